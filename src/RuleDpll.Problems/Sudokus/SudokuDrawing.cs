namespace RuleDpll.Problems;

/// <summary>Finds the cells of a drawn grid whose empty cells are blank, from where its digits and bars stand.</summary>
internal sealed class SudokuDrawing
{
    private readonly SudokuLine[] lines;
    private readonly int[] bars;

    public SudokuDrawing(ProblemText text, SudokuLine[] lines)
    {
        static int[] BarsOf(SudokuLine line) => [.. line.Text.Index().Where(c => c.Item == '|').Select(c => c.Index)];
        (this.lines, bars) = (
            lines,
            lines.Select(BarsOf).GroupBy(places => string.Join(' ', places)).MaxBy(alike => alike.Count())?.First() ?? []
        );
        foreach (SudokuLine ragged in lines.Where(line => !BarsOf(line).SequenceEqual(bars)))
            throw text.Error(ragged.Number, "the bars of this row do not line up with those of the others");
    }

    /// <summary>The lines with their cells, or null if they are no rows of this size.</summary>
    public SudokuLine[]? Rows(int size)
    {
        bool numbers = size > 9 && !lines.Any(line => line.Text.Any(char.IsLetter));
        (int End, string Sign)[][] signs = [.. lines.Select(line => Signs(line.Text, numbers).ToArray())];
        int[] ends = [.. signs.SelectMany(row => row).Select(sign => sign.End).Distinct().Order()];
        if (
            ends.Length > size
            || Columns(ends, size) is not { } columns
            || columns[^1] >= size
            || columns.Distinct().Count() < columns.Length
        )
        {
            return null;
        }

        return
        [
            .. lines.Zip(signs, (line, row) =>
                line with
                {
                    Cells =
                    [
                        .. Enumerable
                            .Range(0, size)
                            .Select(column => Array.Find(row, sign => columns[ends.IndexOf(sign.End)] == column).Sign ?? ""),
                    ],
                }
            ),
        ];
    }

    private static IEnumerable<(int End, string Sign)> Signs(string text, bool numbers)
    {
        for (int at = 0, start = 0; at < text.Length; at++)
        {
            if (text[at] is ' ' or '|')
            {
                start = at + 1;
            }
            else if (!numbers || at + 1 == text.Length || text[at + 1] is ' ' or '|')
            {
                yield return (at, text[start..(at + 1)]);
                start = at + 1;
            }
        }
    }

    /// <summary>The column of each place where a digit stands. Where some column has none, the cells are taken as evenly spaced.</summary>
    private int[]? Columns(int[] ends, int size)
    {
        if (ends.Length == size)
            return [.. Enumerable.Range(0, size)];
        if (bars is [])
        {
            return ends[^1] < size ? ends
                : ends.All(end => end % 2 == ends[0] % 2) ? [.. ends.Select(end => end / 2)]
                : null;
        }

        // A grid with no frame has a box before its first bar, and one after its last.
        bool framed = lines.All(line => line.Text[..bars[0]].Trim() == "" && line.Text[(bars[^1] + 1)..].Trim() == "") && bars.Length > 1;
        int[] walls = framed ? bars : [-1, .. bars, (2 * bars[^1]) - (bars.Length > 1 ? bars[^2] : -1)];
        int across = size / (walls.Length - 1);
        int Column(int end) =>
            Array.FindLastIndex(walls, wall => wall < end) is var box && box + 1 < walls.Length && walls[box + 1] - walls[box] > 1
                ? (box * across) + (((2 * (end - walls[box])) - 1) * across / (2 * (walls[box + 1] - walls[box] - 1)))
                : size;
        return size % (walls.Length - 1) == 0 ? [.. ends.Select(Column)] : null;
    }
}
