using System.Collections.Immutable;

namespace RuleDpll.Bench;

/// <summary>The baseline: the five rules as the paper writes them, with the whole set rebuilt at each step.</summary>
internal static class NaiveRewriter
{
    public static IEnumerable<Step> Steps(Formula formula)
    {
        for (
            ImmutableStack<ImmutableHashSet<Clause>> open =
            [
                [.. formula.Clauses],
            ];
            !open.IsEmpty;

        )
        {
            open = open.Pop(out ImmutableHashSet<Clause> f);
            Step step = Choose(f);
            yield return step;
            open = step switch
            {
                Step.Unit(var l, _) => open.Push(Given(f, l)),
                Step.Pure(var l) => open.Push(Given(f, l)),
                Step.Split(var l) => open.Push(f.Add(Clause.Of(!l))).Push(f.Add(Clause.Of(l))),
                Step.Fail => open,
                _ => [],
            };
        }
    }

    private static Step Choose(ImmutableHashSet<Clause> f)
    {
        if (f.Contains(Clause.Empty) || f.IsEmpty)
            return f.IsEmpty ? new Step.Sat() : new Step.Fail();
        if (f.Where(c => c.Count == 1).Min(c => (Literal?)c.Literals[0]) is { } unit)
            return new Step.Unit(unit);
        HashSet<Literal> occurring = [.. f.SelectMany(c => c.Literals)];
        return occurring.Where(l => !occurring.Contains(!l)).Min(l => (Literal?)l) is { } pure
            ? new Step.Pure(pure)
            : new Step.Split(occurring.Min());
    }

    private static ImmutableHashSet<Clause> Given(ImmutableHashSet<Clause> f, Literal l) =>
        [.. f.Where(c => !c.Contains(l)).Select(c => c.Contains(!l) ? Clause.Of(c.Literals.Remove(!l)) : c)];
}
