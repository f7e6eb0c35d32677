using static System.FormattableString;

namespace RuleDpll.Bench;

/// <summary>Each command on an input and on one ten times as large. A cost that follows the job gives a ratio near 10.</summary>
internal static class GrowthTables
{
    public static void Print()
    {
        string folder = Directory.CreateTempSubdirectory().FullName,
            input = Path.Join(folder, "input");
        string[] variants = ["exercise", "-o", Path.Join(folder, "set"), "--force", "--students", input];
        (string Work, int Size, Func<int, string> Text, string[] Arguments)[] rows =
        [
            ("`solve --count`, free variables", 1_000_000, n => $"p cnf {n} 1\n1 0\n", ["solve", input, "--count"]),
            ("`solve --count`, separate clauses", 50_000, n => Lines(n, i => $"{(2 * i) - 1} {2 * i} 0"), ["solve", input, "--count"]),
            ("`derive`, links of a chain", 10_000, Chain, ["derive", input]),
            ("`derive --core`, links of a chain", 10_000, Chain, ["derive", input, "--core"]),
            ("`sudoku`, empty lines", 100_000, n => new string('\n', n) + "1.....2..3.....4\n", ["sudoku", input]),
            ("`colour`, edges of a path", 10_000, n => Lines(n, i => $"v{i} v{i + 1}"), ["colour", input]),
            ("`match`, couples", 1000, Couples, ["match", input]),
            ("`exercise`, students", 100, Students, variants),
            (
                "`exercise --course nieuwenhuis --need backjump=1 --skip-level`, students",
                100,
                Students,
                [.. variants, "--course", "nieuwenhuis", "--need", "backjump=1", "--skip-level"]
            ),
        ];
        try
        {
            Console.WriteLine("| work | size | ms | ms at ten times the size | ratio |\n|---|--:|--:|--:|--:|");
            foreach ((string work, int size, Func<int, string> text, string[] arguments) in rows)
            {
                double Time(int count)
                {
                    File.WriteAllText(input, text(count));
                    Finished run = Programs.Ours(arguments);
                    return run.Code is 0 or 10 ? run.Time.TotalMilliseconds : double.NaN;
                }

                (double small, double large) = (Time(size), Time(10 * size));
                Console.WriteLine(Invariant($"| {work} | {size:N0} | {small:N0} | {large:N0} | {large / small:F1} |"));
            }
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string Lines(int count, Func<int, string> line) => string.Concat(Enumerable.Range(1, count).Select(i => line(i) + "\n"));

    private static string Chain(int links) => $"p cnf {links + 1} {links + 2}\n1 0\n{Lines(links, i => $"-{i} {i + 1} 0")}-{links + 1} 0\n";

    private static string Couples(int count) =>
        $"[left]\n{Lines(count, i => $"a{i} + b{i}: x{i}+y{i}")}[right]\n{Lines(count, i => $"x{i}: a{i}\ny{i}: b{i}")}";

    private static string Students(int count) => Lines(count, i => $"Student {i}");
}
