namespace RuleDpll.Rendering;

/// <summary>One row of a derivation as a sequence of states. It holds data; a format decides how that looks.</summary>
internal abstract record SequenceRow
{
    private SequenceRow() { }

    /// <summary>The formula that the derivation starts from.</summary>
    public sealed record Input(ClauseList Formula) : SequenceRow;

    /// <summary>A step of the five rules under so many splits, and the formula that it leaves, if any.</summary>
    public sealed record Rewritten(int Depth, Step Step, ClauseList? Result) : SequenceRow;

    /// <summary>The second formula of a split comes up.</summary>
    public sealed record SecondBranch(int Depth, Literal Unit, ClauseList Formula) : SequenceRow;

    /// <summary>A step on M ‖ F, with the clause behind it filled in, and the state that it leaves.</summary>
    public sealed record Transition(Step Step, Clause? FalseClause, Transitions.TransitionState State) : SequenceRow;

    /// <summary>The answer, if the steps reach one, and the values that make the formula true.</summary>
    public sealed record End(Answer Answer, Model? Model) : SequenceRow;
}

/// <summary>A formula's clauses in the order written; or, if there are too many to read, only their number.</summary>
internal sealed record ClauseList(int Count, ImmutableArray<ImmutableArray<Literal>>? Clauses, bool HasEmptyClause);
