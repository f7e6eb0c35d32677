using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;

namespace RuleDpll.Tests.Support;

/// <summary>A small formula as plain numbers, with a truth table that owes nothing to the product.</summary>
public sealed record Cnf(int Variables, int[][] Clauses)
{
    public Formula Formula => Formula.Parse(ToString());

    public Answer Answer => Models().Any() ? Answer.Satisfiable : Answer.Unsatisfiable;

    public IEnumerable<int[]> Models(params int[] assumed) =>
        Enumerable
            .Range(0, 1 << Variables)
            .Select(bits => Enumerable.Range(1, Variables).Select(v => ((bits >> (v - 1)) & 1) == 1 ? v : -v).ToArray())
            .Where(model => assumed.All(model.Contains) && IsSatisfiedBy(model));

    public bool IsSatisfiedBy(int[] model) => Clauses.All(clause => clause.Any(model.Contains));

    public bool IsSatisfiedBy(Model model) => IsSatisfiedBy(Numbers(model));

    public int[] SomeLiterals(Random random, int most) =>
        Variables == 0
            ? []
            : [.. Enumerable.Range(0, random.Next(most + 1)).Select(_ => random.Next(1, Variables + 1) * ((2 * random.Next(2)) - 1))];

    public static int[] Numbers(Model model) => [.. model.Literals.Select(literal => literal.ToDimacs())];

    public static Cnf Of(Formula formula) =>
        new(formula.Vocabulary.Highest, [.. formula.Clauses.Select(clause => clause.Literals.Select(l => l.ToDimacs()).ToArray())]);

    public override string ToString() =>
        $"p cnf {Variables} {Clauses.Length}\n{string.Concat(Clauses.Select(clause => string.Join(' ', clause.Append(0)) + "\n"))}";
}

/// <summary>A small formula whose variables have scattered and perhaps very large numbers.</summary>
public sealed record SparseCnf(Cnf Dense, int[] Numbers)
{
    public Formula Formula => Formula.Parse(ToString());

    public int Renamed(int literal) => Math.Sign(literal) * Numbers[Math.Abs(literal) - 1];

    public override string ToString() =>
        new Cnf(Numbers.DefaultIfEmpty().Max(), [.. Dense.Clauses.Select(clause => clause.Select(Renamed).ToArray())]).ToString();
}

public static class Generators
{
    /// <summary>Half are ragged, to reach the edge cases; half are dense with no short clause, to need a real search.</summary>
    public static Arbitrary<Cnf> Formulas() =>
        Arb.From(
            Gen.OneOf(
                from variables in Gen.Choose(0, 6)
                from count in Gen.Choose(0, 10)
                from clauses in Clause(variables, Gen.Frequency((1, Gen.Constant(0)), (30, Gen.Choose(1, 4)))).ArrayOf(count)
                select new Cnf(variables, clauses),
                from variables in Gen.Choose(4, 9)
                from count in Gen.Choose(2 * variables, 7 * variables)
                from clauses in Clause(variables, Gen.Choose(3, 4)).ArrayOf(count)
                select new Cnf(variables, clauses)
            ),
            Shrink
        );

    /// <summary>Half are a few short clauses that clash at once, so that their proofs are a few bytes long.</summary>
    public static Arbitrary<SparseCnf> SparseFormulas() =>
        Arb.From(
            from dense in Gen.OneOf(
                Formulas().Generator,
                from variables in Gen.Choose(1, 4)
                from count in Gen.Choose(2, 8)
                from clauses in Clause(variables, Gen.Choose(1, 2)).ArrayOf(count)
                select new Cnf(variables, clauses)
            )
            from highest in Gen.Elements(20, 90, 90, 300, 20_000, 3_000_000, 100_000_000 - 9)
            from numbers in Gen.Choose(1, highest).ArrayOf(dense.Variables)
            select new SparseCnf(dense, [.. numbers.Concat(Enumerable.Range(highest + 1, 9)).Distinct().Take(dense.Variables)]),
            sparse => Shrink(sparse.Dense).Select(dense => sparse with { Dense = dense })
        );

    /// <summary>For the choices that a property makes as it goes.</summary>
    public static Arbitrary<Seed> Seeds() => Arb.From(Gen.Choose(0, int.MaxValue - 1).Select(value => new Seed(value)));

    private static Gen<int[]> Clause(int variables, Gen<int> width) =>
        variables == 0
            ? Gen.Constant(Array.Empty<int>())
            : width.SelectMany(count => Gen.Choose(1, variables).SelectMany(v => Gen.Elements(v, -v)).ArrayOf(count));

    private static IEnumerable<Cnf> Shrink(Cnf cnf) =>
        cnf
            .Clauses.Select((_, i) => cnf with { Clauses = Without(cnf.Clauses, i) })
            .Concat(
                from i in Enumerable.Range(0, cnf.Clauses.Length)
                from j in Enumerable.Range(0, cnf.Clauses[i].Length)
                select cnf with
                {
                    Clauses = [.. cnf.Clauses[..i], Without(cnf.Clauses[i], j), .. cnf.Clauses[(i + 1)..]],
                }
            );

    private static T[] Without<T>(T[] items, int place) => [.. items[..place], .. items[(place + 1)..]];
}

public sealed record Seed(int Value)
{
    public Random Random => new(Value);
}

/// <summary>A property that sees the same cases on every run, unless <c>RULEDPLL_SEED</c> or <c>RULEDPLL_CASES</c> is set.</summary>
[AttributeUsage(AttributeTargets.Method)]
public sealed class SeededAttribute : PropertyAttribute
{
    public SeededAttribute(int cases = 300) =>
        (Replay, MaxTest, Arbitrary, QuietOnSuccess) = (
            $"({1962 + (long)Chance.Seed},2007)",
            Chance.Cases(cases),
            [typeof(Generators)],
            true
        );
}

/// <summary>What the environment says about the random tests.</summary>
public static class Chance
{
    public static int Seed { get; } = Setting("RULEDPLL_SEED") ?? 0;

    public static int Cases(int usual) => Setting("RULEDPLL_CASES") ?? usual;

    /// <summary>For a test that draws its own cases: the given seed, unless the environment asks for fresh ones.</summary>
    public static Random Random(int seed) => new(unchecked(seed + (Seed * 1_000_003)));

    private static int? Setting(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } text
            ? int.Parse(text, System.Globalization.NumberStyles.None, System.Globalization.CultureInfo.InvariantCulture)
            : null;
}
