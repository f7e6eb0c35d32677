using RuleDpll.Formats;

namespace RuleDpll.Checking;

/// <summary>What the checker made of a certificate. The cases below are the whole family.</summary>
public abstract record Verdict
{
    private Verdict() { }

    /// <summary>The certificate shows that this is the formula's answer.</summary>
    public sealed record Verified(Answer Answer) : Verdict;

    /// <summary>The first thing wrong with the certificate.</summary>
    public sealed record Rejected(Violation Reason) : Verdict
    {
        /// <summary>The wrong step, if a step is at fault and the formula has its variables.</summary>
        public Step? Step { get; internal init; }

        /// <summary>The place of the wrong step among the steps, from 1; 0 if no step is at fault.</summary>
        public long StepNumber { get; internal init; }

        /// <summary>The line of the certificate, from 1; 0 if it was not text or is empty.</summary>
        public long Line { get; internal init; }
    }

    /// <summary>The certificate is in no notation that the checker reads.</summary>
    public sealed record Unreadable(Diagnostic Error) : Verdict;
}

/// <summary>What a trace is checked under. A value given here overrides the trace's first line.</summary>
public sealed record CheckOptions
{
    public Calculus? Calculus { get; init; }

    public Purity? Purity { get; init; }
}
