namespace RuleDpll;

/// <summary>An option has no meaning where it was given. The message says why.</summary>
public sealed class OptionException : ArgumentException
{
    internal OptionException(string option, string reason)
        : base($"{option}: {reason}") { }
}

/// <summary>A step was applied to a state in which it is illegal. Ask <c>WhyNot</c> first to get the reason as a value.</summary>
public sealed class IllegalStepException : InvalidOperationException
{
    internal IllegalStepException(Step step, Violation reason, Vocabulary vocabulary)
        : base($"{Formats.TraceWriter.Format(step, vocabulary)}: {reason.Describe(vocabulary)}") => Reason = reason;

    public Violation Reason { get; }
}
