using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>The lines of a file of puzzles, less what stands around the grids: comments, totals and long gaps.</summary>
internal static class SudokuSheet
{
    // More empty lines than the largest grid and the gap after it have can only be a gap.
    private const int LongestGap = 64;

    private const string Variants =
        "killer cage cages diagonal diagonals jigsaw irregular hyper hypersudoku windoku thermo thermometer kropki arrow sandwich "
        + "knight antiknight antiking consecutive nonconsecutive samurai disjoint";

    public static IEnumerable<SudokuLine> Lines(ProblemText text)
    {
        (int gap, int totals, bool warned) = (0, 0, false);
        foreach ((int number, string written) in Completed(text).Numbered)
        {
            if (ProblemText.IsComment(written.TrimStart()) || Spreadsheet.IsDeclaration(written))
                continue;
            if ((gap = string.IsNullOrWhiteSpace(written) ? gap + 1 : 0) > LongestGap)
                continue;
            var line = SudokuLine.Of(number, written);
            if (!warned && VariantIn(line.Text) is { } variant)
            {
                warned = true;
                text.Warn(number, $"{Characters.Quote(variant)} is not obeyed; only the rules of rows, columns and boxes hold");
            }
            var row = new SheetRow(number, line.Cells);
            if (line.IsCsv && row.Width > 4 && row[row.Width - 1] is { Length: > 1 } last && Totals.IsLabel(last))
            {
                text.Warn(number, Totals.SkippedColumn(last));
                totals = row.Width - 1;
                if (row.Cells.Take(totals).All(cell => cell == ""))
                    continue;
            }
            else if (line.IsCsv && Totals.LabelOf(row) is not null && !line.IsTitle)
            {
                text.Warn(number, "this row is taken as totals, and skipped");
                continue;
            }
            yield return line.IsCsv && totals > 0 && line.Cells.Length > totals ? line with { Cells = line.Cells[..totals] } : line;
        }
    }

    private static string? VariantIn(string line) =>
        line.Any(char.IsLetter)
            ? line.Split([' ', '\t', ',', ';', ':', '-', '(', ')', '[', ']', '='], StringSplitOptions.RemoveEmptyEntries) is var words
            && words.Zip(words.Skip(1)).Any(pair => (pair.First + pair.Second).IsOneOf("sudokux xsudoku"))
                ? "Sudoku X"
                : words.FirstOrDefault(word => word.Length > 3 && word.IsOneOf(Variants))
            : null;

    /// <summary>A workbook ends at its last clue, so the last rows or columns of a grid may be missing from it.</summary>
    private static TextFile Completed(ProblemText text)
    {
        if (text.File is not { Separator: { } tab, Lines: { Length: <= 9 } lines })
            return text.File;
        string[][] rows = [.. lines.Select(line => line.Split(tab))];
        if (rows.Any(row => row.Any(cell => cell is not ([] or [>= '1' and <= '9']))))
            return text.File;
        int width = rows[0].Length,
            needed = rows.SelectMany(row => row).Select(cell => cell is [var c] ? c - '0' : 0).Append(width).Append(rows.Length).Max(),
            size = needed <= 4 ? 4
            : needed <= 6 ? 6
            : 9;
        if (width > size || (width == rows.Length && width == needed && SudokuShape.Sizes.Contains(width)))
            return text.File;
        text.Warn(1, $"the clues do not reach every edge of a grid; it is taken as {size}×{size}, from cell A1");
        string Row(int row) =>
            string.Join(
                tab,
                Enumerable
                    .Range(0, size)
                    .Select(column => rows.ElementAtOrDefault(row)?.ElementAtOrDefault(column))
                    .Select(cell => cell is null or "" ? "." : cell)
            );
        return text.File with { Lines = [.. Enumerable.Range(0, size).Select(Row)] };
    }
}
