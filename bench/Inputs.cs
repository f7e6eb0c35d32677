using RuleDpll.Formats;

namespace RuleDpll.Bench;

/// <summary>The formulas that are measured: generated ones, and published ones from the corpus.</summary>
internal static class Inputs
{
    public static Formula Named(string name) => name == "sudoku" ? Sudoku() : Corpus(name);

    public static Formula Corpus(string file) =>
        FormulaReader.ReadFile(PathOf(file)).Value ?? throw new InvalidDataException($"{file} is no formula.");

    public static string PathOf(string file) =>
        Path.Join(Environment.GetEnvironmentVariable("RULEDPLL_CORPUS"), file) is var path && File.Exists(path)
            ? path
            : throw new FileNotFoundException($"{file} is not under RULEDPLL_CORPUS; see docs/development.md.");

    /// <summary>Three variables to a clause, drawn from a window that moves along, as in an unrolled circuit.</summary>
    public static IEnumerable<Clause> Local(int variables, int clauses, int window, int seed = 1)
    {
        var random = new Random(seed);
        for (int clause = 0; clause < clauses; clause++)
        {
            int first = 1 + (int)((long)clause * (variables - window) / clauses);
            yield return Clause.FromDimacs(Enumerable.Range(0, 3).Select(_ => (first + random.Next(window)) * ((2 * random.Next(2)) - 1)));
        }
    }

    /// <summary>A formula whose last two clauses clash, so that a solver has to read all of it and then nothing to do.</summary>
    public static ScratchFile OnlyToRead(int megabytes) =>
        new(Formula.Of(Local(megabytes * 10_000, megabytes * 42_000, window: 5_000).Concat([Clause.FromDimacs(1), Clause.FromDimacs(-1)])));

    /// <summary>The minimal encoding of Lynce and Ouaknine, with the clues of a fixed grid's every third cell.</summary>
    private static Formula Sudoku()
    {
        IEnumerable<int> cells = Enumerable.Range(0, 81),
            digits = Enumerable.Range(1, 9);
        static bool See(int a, int b) => a / 9 == b / 9 || a % 9 == b % 9 || (a / 27 == b / 27 && a % 9 / 3 == b % 9 / 3);
        return Formula.Of([
            .. cells.Select(cell => Clause.FromDimacs(digits.Select(digit => (9 * cell) + digit))),
            .. from a in cells
            from b in cells
            where a < b && See(a, b)
            from digit in digits
            select Clause.FromDimacs(-(9 * a) - digit, -(9 * b) - digit),
            .. cells
                .Where(cell => (cell + (cell / 9)) % 3 == 0)
                .Select(cell => Clause.FromDimacs((9 * cell) + 1 + (((3 * (cell / 9)) + (cell / 27) + cell) % 9))),
        ]);
    }
}

/// <summary>A formula as clean DIMACS on disk, which is also what a peer needs where it refuses the published file.</summary>
internal sealed class ScratchFile : IDisposable
{
    public ScratchFile(Formula formula)
    {
        using var writer = new StreamWriter(Path);
        DimacsWriter.Write(formula, writer);
    }

    public string Path { get; } = System.IO.Path.GetTempFileName();

    public void Dispose() => File.Delete(Path);
}
