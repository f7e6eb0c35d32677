namespace RuleDpll.Tests.Support;

public static class Helpers
{
    public static string Root { get; } = FindRoot(AppContext.BaseDirectory);

    /// <summary>Every search gets a limit, so that a bug fails a test and does not hang the run.</summary>
    public static CancellationToken Limit => new CancellationTokenSource(TimeSpan.FromMinutes(3)).Token;

    public static Literal L(int number) => Literal.FromDimacs(number);

    public static Clause C(params int[] numbers) => Clause.FromDimacs(numbers);

    public static Formula F(string text) => Formula.Parse(text);

    public static LiteralList Ls(params int[] numbers) => [.. numbers.Select(L)];

    public static string Trace(Derivation derivation)
    {
        var writer = new StringWriter();
        TraceWriter.Write(derivation, writer);
        return writer.ToString();
    }

    public static string Steps(Derivation derivation) =>
        string.Join("; ", derivation.Steps.Select(step => TraceWriter.Format(step, derivation.Formula.Vocabulary)));

    public static (Solution Solution, string Trace) Traced(Formula formula, SolveOptions options)
    {
        var writer = new StringWriter();
        return (Solver.SolveTraced(formula, writer, options, Limit), writer.ToString());
    }

    public static void AssertVerified(Answer answer, Verdict verdict) => Assert.Equal(new Verdict.Verified(answer), verdict);

    public static T Pick<T>(this Random random, IReadOnlyList<T> items) => items[random.Next(items.Count)];

    public static T[] Shuffled<T>(this Random random, IEnumerable<T> items) => [.. items.OrderBy(_ => random.Next())];

    public static Formula Pigeons(int pigeons, int holes) =>
        Formula.Of([
            .. Enumerable.Range(0, pigeons).Select(p => Clause.FromDimacs(Enumerable.Range((p * holes) + 1, holes))),
            .. from h in Enumerable.Range(1, holes)
            from p in Enumerable.Range(0, pigeons)
            from q in Enumerable.Range(0, p)
            select C(-((p * holes) + h), -((q * holes) + h)),
        ]);

    /// <summary>Three distinct variables to a clause, at the density where such formulas are hardest.</summary>
    public static Formula Uniform(int variables, int seed)
    {
        var random = new Random(seed);
        return Formula.Of(
            Enumerable
                .Range(0, variables * 426 / 100)
                .Select(_ =>
                    Clause.FromDimacs(random.Shuffled(Enumerable.Range(1, variables)).Take(3).Select(v => random.Next(2) == 0 ? v : -v))
                )
        );
    }

    private static string FindRoot(string directory) =>
        File.Exists(Path.Join(directory, "RuleDpll.sln")) ? directory : FindRoot(Directory.GetParent(directory)!.FullName);
}
