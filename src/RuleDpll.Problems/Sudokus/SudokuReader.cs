using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>Cuts a file at its titles and its one-line puzzles. The lines between are the rows of one or more grids.</summary>
internal static class SudokuReader
{
    public static IReadOnlyList<Sudoku> Read(ProblemText text)
    {
        // The first rows of the run are kept apart, so that no empty line has to look through all of it.
        (List<Sudoku> puzzles, List<SudokuLine> run, List<SudokuLine> rows) = ([], [], []);
        void EndRun(int? title = null)
        {
            puzzles.AddRange(new SudokuGrids(text, title).Read(run));
            run.Clear();
            rows.Clear();
        }

        foreach (SudokuLine line in SudokuSheet.Lines(text))
        {
            if (OneLinePuzzles(text, line) is [_, ..] whole)
            {
                EndRun();
                puzzles.AddRange(whole);
            }
            else if (line.IsTitle)
            {
                EndRun(line.Number);
            }
            else if (line.Text.Trim() == "" && IsOneGrid(rows))
            {
                EndRun();
            }
            else
            {
                run.Add(line);
                if (rows.Count <= SudokuShape.Sizes.Max() && !line.IsRule && line.Cells.Length > 0)
                    rows.Add(line);
            }
        }
        EndRun();
        return puzzles.Count > 0
            ? puzzles.ToImmutableArray()
            : throw text.Error(0, "there is no puzzle; write one as a line of 81 cells or as rows, with . for an empty cell");
    }

    /// <summary>A puzzle from its cells, which are spread over one line or over a line for each row.</summary>
    public static Sudoku Build(ProblemText text, SudokuShape shape, IReadOnlyList<SudokuLine> lines)
    {
        string[] cells = [.. lines.SelectMany(line => line.Cells)];
        var digits = SudokuDigits.Of(shape.Size, cells, spaced: lines.All(line => line.IsSpaced) || cells.Any(cell => cell.Length > 1));
        int Digit(string cell, int place) =>
            digits.Read(cell)
            ?? throw text.Error(
                lines[place * lines.Count / cells.Length].Number,
                $"{shape.CellName(place)} is {Characters.Quote(cell)}; a {shape.Size}×{shape.Size} puzzle has "
                    + $"{digits.Show(1)} to {digits.Show(shape.Size)}, and . for an empty cell"
            );
        return new(shape, digits, [.. cells.Select(Digit)]);
    }

    private static Sudoku[] OneLinePuzzles(ProblemText text, SudokuLine line)
    {
        Sudoku Of(SudokuLine whole) => Build(text, SudokuShape.Of(SudokuShape.SizeFor(whole.Cells.Length)), [whole]);
        Sudoku OfSigns(string signs) => Of(SudokuLine.Of(line.Number, signs));
        if (line.Puzzles is [_, ..] words)
            return [.. words.Select(OfSigns)];
        if (!line.IsBlankedPuzzle)
        {
            return SudokuShape.SizeFor(line.Cells.Length) > 4 && !line.IsTitle && !line.IsRule && !line.IsBare && !line.Text.Contains('|')
                ? [Of(line)]
                : [];
        }

        if (line.Text.Length < 81)
            text.Warn(line.Number, $"this line has {line.Text.Length} characters; the rest of its 81 cells are taken as empty");
        return [OfSigns(line.Text.PadRight(81)[..81].Replace(' ', '.'))];
    }

    private static bool IsOneGrid(List<SudokuLine> rows) =>
        rows.Count >= 4
        && rows.All(row => row.Cells.Length == rows.Count)
        && rows.Count(row => row.IsBare) * 2 < rows.Count
        && !rows[0].IsBare;
}
