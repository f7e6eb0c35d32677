namespace RuleDpll.Coursework;

public enum StepVerdict
{
    Ok,

    /// <summary>Legal, but not what the strategy demands.</summary>
    OffStrategy,
    Illegal,
    Unreadable,
}

/// <summary>The kinds of mistake that feedback tells apart. Later versions may add to them.</summary>
public enum Mistake
{
    NotPure,
    NotUnit,
    ClauseAlreadyTrue,
    WrongSign,
    WrongReason,
    AlreadyDefined,
    UnknownVariable,
    FlipMarkedAsDecision,
    WrongFlip,
    WrongLevel,
    NotEntailed,
    WrongResolution,
    NoConflict,
    NoDecisionLeft,
    FailWithDecisionLeft,
    SatTooEarly,
    StoppedEarly,
    WrongRuleName,
    RuleNotAllowed,
    WrongState,
    MissingStep,
    WrongAnswer,
    AfterTheEnd,
    RuleOutOfOrder,
    OtherChoice,
    Unreadable,
}

/// <summary>The judgement of one step.</summary>
public sealed record StepMark
{
    private const int LongestLine = 200;

    private readonly string? understood;
    private readonly string written;

    internal StepMark(int line, string? understood, string written, Judging.Fault? fault) =>
        (Line, this.understood, this.written, Mistake, Message) = (line, understood, written, fault?.Mistake, fault?.Message ?? "");

    /// <summary>From 1.</summary>
    public int Line { get; }

    /// <summary>The step as it was understood, or the line itself if it was not.</summary>
    public string Text => understood ?? Written;

    public StepVerdict Verdict =>
        Mistake switch
        {
            null => StepVerdict.Ok,
            Coursework.Mistake.RuleOutOfOrder or Coursework.Mistake.OtherChoice => StepVerdict.OffStrategy,
            Coursework.Mistake.Unreadable => StepVerdict.Unreadable,
            _ => StepVerdict.Illegal,
        };

    /// <summary>What is wrong, with the clause or the countermodel that shows it. Empty if there is nothing to say.</summary>
    public string Message { get; internal init; }

    public Mistake? Mistake { get; }

    /// <summary>The line as the student wrote it.</summary>
    internal string Written =>
        RuleDpll.Text.Characters.Printable(written.Length > LongestLine ? string.Concat(written.AsSpan(0, LongestLine), "…") : written);
}
