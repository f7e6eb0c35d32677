using static RuleDpll.Violation;

namespace RuleDpll.Rewriting;

/// <summary>What a rule makes of the first open formula: the formulas that take its place, or why it does not apply.</summary>
internal readonly record struct Rewrite(ImmutableArray<OpenFormula> Result, Violation? Violation = null)
{
    public static implicit operator Rewrite(Violation violation) => new([], violation);
}

/// <summary>The five rules of Hidayat and Irhasni. F|l is <c>f.Given(l)</c>.</summary>
internal static class RewriteRules
{
    public static Rewrite Apply(OpenFormula f, Step step) =>
        step switch
        {
            Step.Unit { By: not null } => new ReasonNotAllowed(),
            Step.Unit(var l, _) => Unit(f, l),
            Step.Pure(var l) => Pure(f, l),
            Step.Split(var l) => Split(f, l),
            Step.Fail => Fail(f),
            Step.Sat => Sat(f),
            _ => new RuleNotInCalculus(step.Rule, Calculus.Rewrite),
        };

    /// <summary>When {l} ∈ F: F|l.</summary>
    private static Rewrite Unit(OpenFormula f, Literal l) => f.HasUnit(l) ? Becomes(f.Given(l)) : new NoUnitClause(l, f.ShortestWith(l));

    /// <summary>When l occurs in F and ¬l does not: F|l.</summary>
    private static Rewrite Pure(OpenFormula f, Literal l) =>
        f.ShortestWith(!l) is { } witness ? new NotPure(l, witness)
        : f.Occurs(l) ? Becomes(f.Given(l))
        : new LiteralDoesNotOccur(l);

    /// <summary>When l or ¬l occurs in F: F ∪ {{l}}, then F ∪ {{¬l}}.</summary>
    private static Rewrite Split(OpenFormula f, Literal l) =>
        f.Occurs(l) || f.Occurs(!l) ? Becomes(f.WithUnit(l), f.WithUnit(!l)) : new VariableDoesNotOccur(l.Variable);

    /// <summary>When ∅ ∈ F: F is dropped.</summary>
    private static Rewrite Fail(OpenFormula f) => f.HasEmptyClause ? Becomes() : new NoEmptyClause();

    /// <summary>When F = ∅: F stays, and the derivation ends.</summary>
    private static Rewrite Sat(OpenFormula f) => f.IsEmpty ? Becomes(f) : new ClauseRemains(Clause.Of(f.Listed().First()));

    private static Rewrite Becomes(params ImmutableArray<OpenFormula> formulas) => new(formulas);
}
