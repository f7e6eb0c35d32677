using RuleDpll.Formats;

namespace RuleDpll;

/// <summary>One application of a rule. The cases below are the whole family.</summary>
public abstract record Step
{
    private Step(Rule rule) => Rule = rule;

    public Rule Rule { get; }

    /// <summary>The step in the trace notation, with numbers for variables.</summary>
    public sealed override string ToString() => TraceWriter.Format(this, Vocabulary.Empty);

    /// <summary>A clause forces the literal. The five rules name no clause; elsewhere it is optional.</summary>
    public sealed record Unit(Literal Literal, Clause? By = null) : Step(Rule.Unit);

    public sealed record Pure(Literal Literal) : Step(Rule.Pure);

    /// <summary>Tries the literal, and if that fails its negation.</summary>
    public sealed record Split(Literal Literal) : Step(Rule.Split);

    public sealed record Decide(Literal Literal) : Step(Rule.Decide);

    /// <summary>Flips the last decision. The literal, if given, is the new value.</summary>
    public sealed record Backtrack(Literal? Literal = null) : Step(Rule.Backtrack);

    /// <summary>Keeps the first <paramref name="To"/> levels, by default as few as let the clause force the literal.</summary>
    public sealed record Backjump(Literal Literal, Clause By, int? To = null) : Step(Rule.Backjump);

    public sealed record Learn(Clause Clause) : Step(Rule.Learn);

    public sealed record Forget(Clause Clause) : Step(Rule.Forget);

    public sealed record Restart() : Step(Rule.Restart);

    /// <summary>Takes up a false clause for analysis.</summary>
    public sealed record Conflict(Clause Clause) : Step(Rule.Conflict);

    /// <summary>Resolves the conflict clause with a reason for the literal, which is in M.</summary>
    public sealed record Explain(Literal Literal, Clause? By = null) : Step(Rule.Explain);

    public sealed record Fail() : Step(Rule.Fail);

    public sealed record Sat() : Step(Rule.Sat);
}
