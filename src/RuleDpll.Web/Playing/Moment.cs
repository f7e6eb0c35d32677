using RuleDpll.Rendering.Playing;

namespace RuleDpll.Web.Playing;

/// <summary>What the page shows after some number of steps.</summary>
/// <param name="Frame">The last step, if there is one.</param>
/// <param name="Stage">The state that it left; after the step that ends a derivation, the one that it ended.</param>
/// <param name="SearchNode">The newest node of the search tree.</param>
/// <param name="Conflict">The false clause that is being analysed, or else the least one.</param>
internal sealed record Moment(Frame? Frame, Stage Stage, SearchNode SearchNode, Clause? Conflict)
{
    public int Number => (int)(Frame?.Number ?? 0);

    public Answer Answer => Frame?.After.Answer ?? Answer.Unknown;

    /// <summary>The clause that the conflict and explain steps have reached.</summary>
    public Clause? Analysed => (Stage as Stage.Transiting)?.State.ConflictClause;

    /// <summary>The clause that justifies the last step.</summary>
    public Clause? Reason => Frame?.Clause ?? (Frame is { Closes: true } ? Frame.Before.FalseClause : null);

    public static Moment Start(Stage stage) => new(null, stage, SearchNode.Root(stage), stage.FalseClause);

    public Moment After(Frame frame)
    {
        Stage stage = frame.After.Answer == Answer.Unknown ? frame.After : frame.Before;
        Clause? conflict =
            frame.Step is Step.Conflict(var taken) ? taken
            : stage is Stage.Transiting { State.ConflictClause: not null } ? Conflict
            : stage.FalseClause;
        return new(frame, stage, SearchNode.After(frame), conflict);
    }
}
