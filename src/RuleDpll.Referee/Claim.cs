namespace RuleDpll.Refereeing;

/// <summary>What a solver says of a formula. An unknown answer is no fault.</summary>
public sealed record Claim(Answer Answer)
{
    /// <summary>The true literals, if the solver gives a model. It may leave out variables that no clause needs.</summary>
    public LiteralList? Model { get; init; }

    /// <summary>A refutation in any format that the checker reads, if the solver gives one.</summary>
    public ReadOnlyMemory<byte>? Proof { get; init; }
}

/// <summary>How one run of a solver ended. The cases below are the whole family.</summary>
internal abstract record Reply
{
    private Reply() { }

    public sealed record Answered(Claim Claim) : Reply;

    /// <summary>At fault whatever the formula's answer is.</summary>
    public sealed record Misbehaved(FaultKind Kind, string Reason) : Reply;

    public sealed record TimedOut : Reply;
}

/// <summary>Runs a solver on a formula within a time limit. It may be called from several threads at once.</summary>
internal delegate Reply Player(Formula formula, TimeSpan limit, CancellationToken cancellation);
