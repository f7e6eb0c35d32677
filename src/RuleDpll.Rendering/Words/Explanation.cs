using RuleDpll.Rendering.Playing;
using RuleDpll.Watched;

namespace RuleDpll.Rendering.Words;

/// <summary>One plain sentence for a step.</summary>
internal static class Explanation
{
    private const int MostWatched = 12;

    public static Phrase Of(Frame frame, Wording w)
    {
        static string Value(Literal l) => l.IsPositive ? "true" : "false";
        Phrase Named(Clause? c) =>
            c is null ? "A clause"
            : w.NumberOf(c) is { } number ? $"Clause {number}"
            : w.Say($"The clause {c}");
        Clause? isFalse = frame.Closes ? frame.Before.FalseClause : null;
        bool rewrites = frame.Before is Stage.Rewriting;
        return frame.Step switch
        {
            Step.Unit(var l, _) when frame.Clause is null => w.Say(
                $"The split added {Clause.Of(l)}, so {l.Variable} is {Value(l)} in this branch."
            ),
            Step.Unit(var l, _) => w.Say($"{Named(frame.Clause)} has only {l} left, so {l.Variable} must be {Value(l)}."),
            Step.Pure(var l) => w.Say(
                $"No clause {(rewrites ? "that is left holds" : "needs")} {!l}, so making {l.Variable} {Value(l)} does no harm."
            ),
            Step.Split(var l) => w.Say($"Try {l.Variable} {Value(l)} first, and {Value(!l)} if that fails."),
            Step.Decide(var l) => w.Say($"Guess that {l.Variable} is {Value(l)}, which opens level {frame.After.Level}."),
            Step.Backtrack({ } l) => w.Say($"{Named(isFalse)} is false, so the last guess was wrong and {l.Variable} must be {Value(l)}."),
            Step.Backjump(var l, var by, var to) => w.Say(
                $"The clause {by} follows from the formula and forces {l} at level {to}, so the later levels are undone."
            ),
            Step.Learn(var c) => w.Say($"The clause {c} follows from the formula, so it can be kept for later."),
            Step.Forget(var c) => w.Say($"{Named(c)} follows from the other clauses, so it can go."),
            Step.Restart => "Every value is taken back, and the clauses are kept.",
            Step.Conflict(var c) => w.Say($"{Named(c)} has no literal left, so the analysis starts from it."),
            Step.Explain(var l, var by) => w.Say($"{Named(by)} forced {l}, so its other literals take the place of {!l}."),
            Step.Fail when frame.After.Answer == Answer.Unknown => w.Say(
                $"{Named(isFalse)} has no literal left, so this branch is closed."
            ),
            Step.Fail => w.Say($"{Named(isFalse)} has no literal left and there is nothing else to try, so the formula has no model."),
            _ => rewrites
                ? "No clause is left, so the values so far are a model."
                : "Every clause has a true literal, so the values so far are a model.",
        };
    }

    /// <summary>The watches that a step's literal moved, and where all watches then stand if there are few.</summary>
    public static IEnumerable<Phrase> Watches(Formula formula, WatchLog log, long step, Wording w)
    {
        ImmutableArray<WatchMove> moves = log.MovesAfter(step);
        if (!moves.IsEmpty)
        {
            IEnumerable<Phrase> each = moves.Select(move => w.Say($"{Wording.Numbered(move.Clause + 1)} from {move.From} to {move.To}"));
            yield return "watches move: " + Wording.Some(each, MostWatched, moves.Length);
        }
        if (formula.Count <= MostWatched && (step == 0 || !moves.IsEmpty))
        {
            yield return "watched: "
                + Phrase.Join(
                    " ",
                    Enumerable
                        .Range(0, formula.Count)
                        .Select(clause =>
                            Wording.Set(
                                formula
                                    .AsWritten(clause)
                                    .Select(l => w.Of(l).Marked(log.WatchedAfter(step, clause).Contains(l) ? Mark.Watched : Mark.None))
                            )
                        )
                );
        }
    }
}
