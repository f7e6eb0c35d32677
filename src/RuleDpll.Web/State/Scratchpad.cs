using RuleDpll.Rendering.Playing;
using RuleDpll.Web.Playing;

namespace RuleDpll.Web.State;

/// <summary>
/// Conflict analysis, one resolution at a time: a false clause, and how it came from the one before. In the conflict
/// calculus the resolutions are steps of the derivation; in the others they are the student's rough work.
/// </summary>
internal sealed record Scratchpad(Clause Clause, Scratchpad? Before = null, Literal? On = null, Clause? With = null)
{
    public IEnumerable<Scratchpad> OldestFirst
    {
        get
        {
            var all = new Stack<Scratchpad>();
            for (Scratchpad? pad = this; pad is not null; pad = pad.Before)
                all.Push(pad);
            return all;
        }
    }

    /// <summary>Null unless a backjump could mend a conflict at this step.</summary>
    public static Scratchpad? For(Timeline timeline, int at)
    {
        if (timeline[at] is not { Conflict: { } conflict, Stage.Level: > 0, Answer: Answer.Unknown } || !timeline.Book.Has(Rule.Backjump))
        {
            return null;
        }
        int first = at;
        while (timeline[first] is { Analysed: not null, Frame.Step: not Step.Conflict })
            first--;
        var pad = new Scratchpad(conflict);
        for (int step = first + 1; step <= at; step++)
        {
            if (timeline[step] is { Frame.Step: Step.Explain(var on, var with), Analysed: { } reached })
                pad = new(reached, pad, on, with);
        }
        return pad;
    }

    /// <summary>After resolving with the reason of a literal of the trail; null if that is a decision.</summary>
    public Scratchpad? Resolve(Literal on, Stage stage) =>
        stage.ReasonOf(stage.Trail.First(entry => entry.Literal == on)) is { } reason
            ? new(Clause.Resolve(reason, on), this, on, reason)
            : null;
}
