using RuleDpll.Formats;

namespace RuleDpll.Rendering.Playing;

/// <summary>A step that is illegal: as it was written, why, and the line that it stands on if it was read.</summary>
internal sealed record Fault(string Text, Violation Reason, long Line);

/// <summary>One step, with all that it left unsaid filled in, and the states on both sides. A wrong step changes nothing.</summary>
/// <param name="Number">From 1.</param>
/// <param name="Step">The step.</param>
/// <param name="Before">The state that it acts on.</param>
/// <param name="After">The state that it leaves.</param>
/// <param name="Conflict">The false clause, if this is the first step to deal with a conflict.</param>
/// <param name="Fault">What is wrong with the step, if anything is.</param>
internal sealed record Frame(long Number, Step Step, Stage Before, Stage After, Clause? Conflict = null, Fault? Fault = null)
{
    public Literal? Literal => Step.Operands().Literal;

    /// <summary>The clause that the step names, or that forces its unit under the five rules.</summary>
    public Clause? Clause => Step.Operands().Clause ?? (Step is Step.Unit ? After.Trail[^1].Reason : null);

    /// <summary>Whether the step gives its literal a value.</summary>
    public bool Assigns => Fault is null && Literal is not null && Step is not (Step.Split or Step.Explain);

    /// <summary>Whether the step leaves the branch in which a clause is false.</summary>
    public bool Closes => Fault is null && Step is Step.Fail or Step.Backtrack or Step.Backjump;
}
