using ClauseSet = System.Collections.Immutable.ImmutableHashSet<RuleDpll.Clause>;

namespace RuleDpll;

/// <summary>
/// DPLL as five rules on sets of clauses, after Hidayat and Irhasni. This is the specification, and is written to be read:
/// each step rebuilds the whole set. Properties hold the engines and the checker to it, step by step.
/// </summary>
public static class Definition
{
    /// <summary>F|l: the clauses that hold l are dropped, and the others lose ¬l.</summary>
    public static ClauseSet Given(ClauseSet f, Literal l) =>
        [.. f.Where(c => !c.Contains(l)).Select(c => c.Contains(!l) ? Clause.Of(c.Literals.Remove(!l)) : c)];

    /// <summary>The formulas that take the place of F after a step, or null if the step's condition fails.</summary>
    public static ImmutableArray<ClauseSet>? Apply(ClauseSet f, Step step) =>
        step switch
        {
            // When {l} ∈ F: F|l.
            Step.Unit(var l, null) when f.Contains(Clause.Of(l)) => [Given(f, l)],

            // When l occurs in F and ¬l does not: F|l.
            Step.Pure(var l) when Occurs(f, l) && !Occurs(f, !l) => [Given(f, l)],

            // When l or ¬l occurs in F: F ∪ {{l}}, and then F ∪ {{¬l}}.
            Step.Split(var l) when Occurs(f, l) || Occurs(f, !l) => [f.Add(Clause.Of(l)), f.Add(Clause.Of(!l))],

            // When ∅ ∈ F: F is dropped.
            Step.Fail when f.Contains(Clause.Empty) => [],

            // When F = ∅: F stays, and the derivation ends.
            Step.Sat when f.IsEmpty => [f],

            _ => null,
        };

    /// <summary>
    /// The steps that decide F, each on the first of the open formulas. They end on sat if F has a model, and otherwise on
    /// the fail that leaves no formula open.
    /// </summary>
    public static IEnumerable<Step> Derive(ClauseSet f)
    {
        for (ImmutableList<ClauseSet> open = [f]; open is [var first, ..]; )
        {
            Step step = Choose(first);
            yield return step;
            open = step is Step.Sat ? [] : open.RemoveAt(0).InsertRange(0, Apply(first, step) ?? []);
        }
    }

    /// <summary>The first of fail, sat, unit, pure and split that applies, on the least literal.</summary>
    private static Step Choose(ClauseSet f)
    {
        if (f.Contains(Clause.Empty))
            return new Step.Fail();
        if (f.IsEmpty)
            return new Step.Sat();
        if (Least(f.Where(c => c.Count == 1).Select(c => c.Literals[0])) is { } unit)
            return new Step.Unit(unit);
        HashSet<Literal> occurring = [.. f.SelectMany(c => c.Literals)];
        return Least(occurring.Where(l => !occurring.Contains(!l))) is { } pure ? new Step.Pure(pure) : new Step.Split(occurring.Min());
    }

    private static bool Occurs(ClauseSet f, Literal l) => f.Any(c => c.Contains(l));

    private static Literal? Least(IEnumerable<Literal> literals) => literals.Min(l => (Literal?)l);
}
