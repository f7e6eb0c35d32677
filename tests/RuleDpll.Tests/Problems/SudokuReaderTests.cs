using RuleDpll.Problems;

namespace RuleDpll.Tests.Problems;

public class SudokuReaderTests
{
    // Its fourth row and its last column have no clue, which is what makes blanks hard to read.
    private const string Puzzle = "53..7....6..195....98....6..........4..8.3...7...2.....6....28....419.......8..7.";

    private static readonly Dictionary<string, string> Layouts = new SudokuLayouts(Puzzle).All;

    public static TheoryData<string> Names => [.. Layouts.Keys];

    public static IEnumerable<int> Pattern(int size, int boxWidth) =>
        Enumerable
            .Range(0, size * size)
            .Select(cell => 1 + (((boxWidth * (cell / size % (size / boxWidth))) + (cell / size / (size / boxWidth)) + cell) % size));

    [Theory, MemberData(nameof(Names))]
    public void Every_layout_gives_the_same_puzzle(string layout) => Assert.Equal([Puzzle], Read(Layouts[layout]));

    [Theory]
    [InlineData("zeros", "\n"), InlineData("rows", ""), InlineData("dashes", ""), InlineData("a frame", "\n"), InlineData("bands", "\n")]
    [
        InlineData("a frame with blanks", "\n"),
        InlineData("CSV", ""),
        InlineData("CSV", "\n"),
        InlineData("CSV", ",,,,,,,,\n"),
        InlineData("blank rows", "\n")
    ]
    public void A_file_may_hold_many(string layout, string between) =>
        Assert.Equal(Enumerable.Repeat(Puzzle, 9), Read(string.Join(between, Enumerable.Repeat(Layouts[layout], 9))));

    [Theory]
    [
        InlineData("123456789ABCDEFG", '.'),
        InlineData("123456789abcdefg", '0'),
        InlineData("0123456789ABCDEF", '.'),
        InlineData("ABCDEFGHIJKLMNOP", '-')
    ]
    public void Large_grids_keep_their_alphabet(string alphabet, char empty)
    {
        int[] cells = [.. Pattern(16, 4).Select((digit, cell) => cell % 3 == 0 ? 0 : digit)];
        string line = string.Concat(cells.Select(digit => digit == 0 ? empty : alphabet[digit - 1]));
        foreach (
            string text in new[]
            {
                line,
                string.Join('\n', line.Chunk(16).Select(row => new string(row))),
                string.Join('\n', line.Chunk(16).Select(row => string.Join(' ', row))),
            }
        )
        {
            Assert.Equal(cells, Sudoku.Parse(text).Cells);
            Assert.Equal(line.Replace(empty, '.').ToUpperInvariant(), $"{Sudoku.Parse(text)}");
        }
    }

    [Fact]
    public void Sizes_may_change_within_a_file() =>
        Assert.Equal(["1..4..1..1..4..1", Puzzle, "1..4..1..1..4..2"], Read($"1  4  1  1  4  1\n{Puzzle}\n1,,,4\n,,1,\n,1,,\n4,,,2"));

    [Seeded(50)]
    public void No_layout_of_any_puzzle_is_misread(Seed seed)
    {
        Random random = seed.Random;
        (int[] digits, HashSet<int> clues) = (
            random.Shuffled(Enumerable.Range(1, 9)),
            [.. random.Shuffled(Enumerable.Range(0, 81)).Take(random.Next(17, 50))]
        );
        string puzzle = string.Concat(Pattern(9, 3).Select((digit, cell) => clues.Contains(cell) ? $"{digits[digit - 1]}" : "."));
        bool emptyAtEdge = puzzle[..9] == "........." || puzzle[^9..] == ".........";
        Assert.All(new SudokuLayouts(puzzle).All, layout =>
        {
            ReadResult<IReadOnlyList<Sudoku>> read = ProblemText.Read(() => Text.TextFile.Of(layout.Value, layout.Key), SudokuReader.Read);
            if (read.Succeeded || !emptyAtEdge)
                Assert.Equal([puzzle], read.GetValueOrThrow().Select(grid => $"{grid}"));
        });
    }

    [Theory, InlineData(4, 2), InlineData(6, 3), InlineData(6, 2), InlineData(9, 3), InlineData(16, 4), InlineData(25, 5)]
    public void A_printed_grid_reads_back_with_its_boxes(int size, int boxWidth)
    {
        var grid = new Sudoku(
            new(size, boxWidth),
            new(size, null),
            [.. Pattern(size, boxWidth).Select((digit, cell) => cell % 7 == 1 ? 0 : digit)]
        );
        var text = new StringWriter();
        SudokuWriter.WriteGrid(grid, text);
        foreach (Sudoku again in new[] { $"{text}", $"{text}".Replace('.', ' ') }.Select(Sudoku.Parse))
            Assert.Equal((grid.Shape, $"{grid}"), (again.Shape, $"{again}"));
        Assert.Equal($"{grid}", $"{Sudoku.Parse($"{grid}")}");
    }

    [Theory]
    [InlineData("12..\n..1\n2...\n...2", "2: error: this row has 3 cells, and others have 4")]
    [InlineData("1,2,,\n,,1,,\n2,,,\n,,,2", "2: error: this row has 5 cells, and others have 4")]
    [InlineData("12..\n..1.\n2...", "1: error: from here to line 3 there are 3 rows, and a 4×4 puzzle has 4")]
    [InlineData("12..\n..1.\n2.7.\n...2", "3: error: r3c3 is '7'; a 4×4 puzzle has 1 to 4, and . for an empty cell")]
    [InlineData("1,2,3,\n3,n/a,1,\n2,,,\n,,,2", "2: error: r2c2 is 'n/a'")]
    [InlineData(Puzzle + "\n" + Puzzle + "1", "2: error: this line has 82 cells")]
    [InlineData(",,,\n1,2,,\n,,1,\n2,,,3\n,,,", "1: error: an empty row here may or may not belong to the grid")]
    [InlineData("1,2,3\n,,1,2\n2,,1\n,,2", "1: error: this row has 3 cells, and others have 4")]
    [InlineData("1  4\n  1 2\n21  \n4  1", "2: error: the digits of this row and those around it do not line up")]
    [InlineData("Nothing here\n", " error: there is no puzzle")]
    public void A_fault_is_named_with_its_line(string text, string message) =>
        Assert.StartsWith("sudoku:" + message, Assert.Throws<InputException>(() => Sudoku.Parse(text)).Message);

    private static string[] Read(string text) => [.. ProblemText.Parse(text, "sudoku", SudokuReader.Read).Select(puzzle => $"{puzzle}")];
}
