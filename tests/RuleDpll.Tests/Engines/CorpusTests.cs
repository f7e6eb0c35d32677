namespace RuleDpll.Tests.Engines;

/// <summary>Published benchmarks, which are not part of the repository: see docs/development.md.</summary>
public class CorpusTests
{
    private const string Corpus = "RULEDPLL_CORPUS",
        Inputs = "RULEDPLL_INPUTS";

    [Needs(Inputs)]
    public void Each_outside_sample_gives_its_result()
    {
        string directory = Environment.GetEnvironmentVariable(Inputs);
        Assert.All(File.ReadLines(Path.Join(directory, "expected.tsv")).Skip(1), row => Core.DimacsTests.AssertRow(directory, row));
    }

    [Needs(Corpus)]
    public void The_easy_tier_is_answered_and_its_traces_verified()
    {
        string[][] rows = [.. File.ReadLines(PathOf("answers.tsv")).Select(line => line.Split('\t')).Where(row => row[4] == "easy")];
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            foreach (Algorithm algorithm in new[] { Algorithm.Rules, Algorithm.Dpll, Algorithm.Backjump, Algorithm.Cdcl })
                Certify(row[0], algorithm, row[3] == "SAT");
        });
    }

    [Needs(Corpus)]
    public void Dpll_tries_as_many_values_as_Table_1_of_Robbins_King_and_Howe()
    {
        (string, long)[] table =
        [
            ("uf100-0126", 248_581),
            ("uf100-015", 210_330),
            ("uuf100-0119", 634_568),
            ("uuf100-0120", 350_866),
            ("flat175-17", 748_377),
        ];
        foreach ((string name, long assignments) in table)
        {
            Statistics counts = Solver.Solve(Read($"papers/{name}.cnf"), new() { Algorithm = Algorithm.Dpll }, Limit).Statistics;
            Assert.Equal(assignments, counts.Decisions + counts.Flips);
        }
    }

    [Needs(Corpus)]
    public void The_learning_traces_of_Table_1_are_verified() =>
        Assert.All(
            ["uf100-0126", "uf100-015", "uuf100-0119", "uuf100-0120", "flat175-17", "flat175-28", "flat200-20", "flat200-39"],
            name => Certify($"papers/{name}.cnf", Algorithm.Cdcl, !name.StartsWith("uuf", StringComparison.Ordinal))
        );

    private static string PathOf(string file) => Path.Join(Environment.GetEnvironmentVariable(Corpus), file);

    private static Formula Read(string file) => FormulaReader.ReadFile(PathOf(file)).GetValueOrThrow();

    private static void Certify(string file, Algorithm algorithm, bool satisfiable)
    {
        Formula formula = Read(file);
        (Solution solution, string trace) = Traced(formula, new() { Algorithm = algorithm });
        Assert.Equal(satisfiable ? Answer.Satisfiable : Answer.Unsatisfiable, solution.Answer);
        AssertVerified(solution.Answer, Checker.CheckText(formula, trace, null, Limit));
        if (satisfiable)
            AssertVerified(Answer.Satisfiable, Checker.Check(formula, solution.Model));
    }
}
