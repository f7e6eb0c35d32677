using System.Text.Json.Nodes;
using System.Xml.Linq;
using RuleDpll.Problems;

namespace RuleDpll.Tests.Problems;

public class SudokuTests
{
    /// <summary>Every 4×4 solution, by brute force.</summary>
    private static readonly string[] Grids = [.. Completions("")];

    [Seeded]
    public void Every_answer_about_a_small_grid_agrees_with_brute_force(Seed seed)
    {
        Random random = seed.Random;
        string source = random.Pick(Grids);
        string puzzle = string.Concat(
            source.Select(digit =>
                random.Next(16) switch
                {
                    < 5 => digit,
                    5 => (char)('1' + random.Next(4)),
                    _ => '.',
                }
            )
        );
        string[] expected = Solutions(puzzle);
        Algorithm algorithm = random.Pick([Algorithm.Auto, Algorithm.Rules, Algorithm.Dpll, Algorithm.Backjump, Algorithm.Cdcl]);
        SudokuEncoding encoding = random.Pick(Enum.GetValues<SudokuEncoding>());
        SudokuResult result = Sudoku.Parse(puzzle).Solve(algorithm, encoding, Limit);

        string[] found = [.. new[] { result.Solution, result.Another }.OfType<Sudoku>().Select(grid => $"{grid}").Distinct()];
        Assert.Equal(Math.Min(2, expected.Length), found.Length);
        Assert.Subset(expected.ToHashSet(), found.ToHashSet());
        Assert.Equal(expected.Length, Solver.CountModels(Sudoku.Parse(puzzle).Encode(encoding), cancellation: Limit));
        Assert.Equal(expected.Length == 0, Solutions(Only(result.Clash)) is []);
        Assert.All(result.Clash, clue => Assert.Equal(clue.Digit, result.Puzzle[clue.Row, clue.Column]));
        Assert.All(result.Clash, clue => Assert.NotEmpty(Solutions(Only(result.Clash.Remove(clue)))));
    }

    [Seeded]
    public void A_story_has_the_splits_and_failures_of_its_derivation_and_true_reasons(Seed seed)
    {
        Random random = seed.Random;
        string text = string.Concat(
            random
                .Pick(Grids)
                .Select(digit =>
                    random.Next(16) switch
                    {
                        < 3 => digit,
                        3 => '1',
                        _ => '.',
                    }
                )
        );
        SudokuEncoding encoding = random.Pick(Enum.GetValues<SudokuEncoding>());
        Statistics counts = Sudoku.Parse(text).Solve(Algorithm.Rules, encoding, Limit).Statistics;
        string[] story = [.. SudokuStory.Tell(Sudoku.Parse(text), encoding, Limit)];
        Assert.Equal(counts.Decisions, story.Count(line => line.Contains("split ")));
        Assert.Equal(counts.Conflicts, story.Count(line => line.Contains("fail ")));
        // What is forced outside every split holds in every solution.
        foreach (string forced in story.Where(line => line.StartsWith("unit ", StringComparison.Ordinal)))
            Assert.All(Solutions(text), grid => Assert.Equal(forced[14], grid[((forced[8] - '1') * 4) + forced[10] - '1']));
    }

    [Theory, InlineData("minimal", 8829), InlineData("extended", 11988)]
    public void The_encodings_have_the_published_sizes(string encoding, int clauses)
    {
        string dimacs = Run.Of("sudoku", "-e", "53" + new string('.', 79), "--encoding", encoding, "--cnf").Output;
        Assert.Contains($"\np cnf 729 {clauses + 2}\n", dimacs);
        Assert.Equal("{r1c2_3}", F(dimacs).Vocabulary.Show(F(dimacs).Clauses[^1]));
    }

    [Needs("RULEDPLL_CORPUS")]
    public void The_published_lists_are_solved_alike_by_auto_and_by_the_five_rules()
    {
        string[] files = Directory.GetFiles(Path.Join(Environment.GetEnvironmentVariable("RULEDPLL_CORPUS"), "sudoku"));
        Sudoku[] puzzles = [.. files.SelectMany(file => Sudoku.ReadFile(file).GetValueOrThrow())];
        Assert.Equal(files.Sum(file => File.ReadAllLines(file).Length), puzzles.Length);
        Assert.All(puzzles, puzzle =>
        {
            SudokuResult quick = puzzle.Solve(cancellation: Limit);
            Assert.True(quick.IsUnique && Obeys($"{quick.Solution}", 9, 3));
            Assert.Equal($"{quick.Solution}", $"{puzzle.Solve(Algorithm.Rules, cancellation: Limit).Solution}");
        });
    }

    [Theory, InlineData(6, 3), InlineData(8, 4), InlineData(12, 4), InlineData(16, 4), InlineData(25, 5)]
    public void Other_sizes_are_solved(int size, int boxWidth)
    {
        var random = new Random(size);
        string puzzle = string.Concat(
            SudokuReaderTests.Pattern(size, boxWidth).Select(digit => random.Next(5) < 3 ? "123456789ABCDEFGHIJKLMNOP"[digit - 1] : '.')
        );
        string solution = Run.Of("sudoku", "-e", puzzle, "--format", "line").Output.TrimEnd();
        Assert.True(Obeys(solution, size, boxWidth) && Keeps(solution, puzzle) && !solution.Contains('.'));
    }

    [Fact]
    public void Each_format_reports_each_kind_of_puzzle()
    {
        const string Three = "1.....2..3.....4\n1...........2..3\n1..1............\n";
        Assert.Equal(
            "no solution: these clues clash in row 1: r1c1 = 1, r1c4 = 1",
            Run.Of("sudoku", "-e", Three, "--format", "line").Output.Split('\n')[2]
        );
        JsonArray puzzles = JsonNode.Parse(Run.Of("sudoku", "-e", Three, "--format", "json", "--stats").Output)["puzzles"].AsArray();
        Assert.Equal(
            [(true, 0), (false, 0), (false, 2)],
            puzzles.Select(puzzle => ((bool)puzzle["unique"], puzzle["clash"].AsArray().Count))
        );
        Assert.Equal(("1243342143122134", 0), ((string)puzzles[0]["solution"], (int)puzzles[0]["splits"]));
        XElement[] drawn = [.. XDocument.Parse(Run.Of("sudoku", "-e", Three, "--format", "svg").Output).Descendants()];
        Assert.Equal((16 + 16 + 2 + 3, 2), (drawn.Count(e => e.Name.LocalName == "text"), drawn.Count(e => e.Name.LocalName == "circle")));
    }

    private static string[] Solutions(string puzzle) => Array.FindAll(Grids, grid => Keeps(grid, puzzle));

    private static bool Keeps(string grid, string puzzle) =>
        grid.Length == puzzle.Length && puzzle.Zip(grid).All(cell => cell.First == '.' || cell.First == cell.Second);

    private static string Only(IEnumerable<SudokuClue> clues) =>
        clues.Aggregate(new string('.', 16), (grid, clue) =>
            grid.Remove((4 * clue.Row) + clue.Column - 5, 1).Insert((4 * clue.Row) + clue.Column - 5, $"{clue.Digit}")
        );

    private static bool Obeys(string grid, int size, int boxWidth) =>
        new Func<int, int>[]
        {
            cell => cell / size,
            cell => cell % size,
            cell => (cell / size / (size / boxWidth) * size) + (cell % size / boxWidth),
        }.All(group => grid.Select((digit, cell) => (digit, group(cell))).Distinct().Count() == grid.Length);

    private static IEnumerable<string> Completions(string start) =>
        !Obeys(start, 4, 2) ? []
        : start.Length == 16 ? [start]
        : "1234".SelectMany(digit => Completions(start + digit));
}
