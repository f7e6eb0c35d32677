using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>Reads a run of rows as grids of one size. <c>title</c> is the line that cut the run short, if one did.</summary>
internal sealed class SudokuGrids(ProblemText text, int? title)
{
    public IEnumerable<Sudoku> Read(List<SudokuLine> run)
    {
        SudokuLine[] solid = [.. run.Where(line => !line.IsBare && !line.IsRule)];
        if (solid is [])
            return [];
        if (solid.All(IsSmallPuzzle))
        {
            return [.. solid.Select(line => SudokuReader.Build(text, SudokuShape.Of(4), [line.Text.Length == 16 ? line.WithDots : line]))];
        }

        bool marked = solid.Any(line => line.IsCsv || line.Cells.Any(cell => cell.All(SudokuDigits.IsEmptyMark)));
        bool full =
            SudokuShape.Sizes.Contains(solid[0].Cells.Length)
            && solid.All(line => line.Cells.Length == solid[0].Cells.Length)
            && solid.Length % solid[0].Cells.Length == 0;
        if (!marked && !full && Drawn(run) is { } drawn)
            return drawn;

        // A number above a grid is its title or its size.
        solid = solid is [{ Cells.Length: < 4 }, { Cells.Length: >= 9 }, ..] ? solid[1..] : solid;
        solid = IsHeading(solid, run) ? solid[1..] : solid;
        return Marked(run, solid, WidthOf(solid));
    }

    /// <summary>Sixteen cells are a row of a large grid, unless no line of the run has a digit above 4.</summary>
    private static bool IsSmallPuzzle(SudokuLine line) =>
        line.Cells.Length == 16
            ? line.Cells.All(cell => new SudokuDigits(4, null).Read(cell) is not null)
            : line.Text.Length == 16 && line.Text.All(c => c is ' ' or (>= '1' and <= '4'));

    /// <summary>The cells of every row. That is what most rows have, unless only the longest fit a grid.</summary>
    private int WidthOf(SudokuLine[] rows)
    {
        static bool Fits(int size) => SudokuShape.Sizes.Contains(size);
        int usual = rows.CountBy(row => row.Cells.Length).MaxBy(alike => (alike.Value, Fits(alike.Key))).Key,
            longest = rows.Max(row => row.Cells.Length),
            width = longest == rows.Length && Fits(longest) ? longest : usual;
        string Has(SudokuLine row) => $"has {Characters.Counted(row.Cells.Length, "cell")}";
        if (width is < 4 or > 32 && rows.First(row => row.Cells.Length == width) is var odd)
        {
            throw text.Error(odd.Number, $"this line {Has(odd)}; a puzzle on one line has 81 (or 16, 256, 625), and a row has 4 to 25");
        }

        foreach (SudokuLine ragged in rows.Where(row => row.Cells.Length != width))
            throw text.Error(ragged.Number, $"this row {Has(ragged)}, and others have {width}");
        return width;
    }

    private static bool IsSequence(IEnumerable<string> cells) =>
        cells.Select(cell => cell.ToUpperInvariant()).ToArray() is { Length: >= 4 } all
        && (
            all.Index().All(cell => cell.Item == $"{cell.Index}")
            || all.Index().All(cell => cell.Item == $"{cell.Index + 1}")
            || all.Index().All(cell => cell.Item == $"{(char)('A' + cell.Index)}")
        );

    /// <summary>
    /// Whether the first row numbers or letters the columns. 1 to 9 is a row of clues unless the grid is whole without it.
    /// </summary>
    private bool IsHeading(SudokuLine[] rows, List<SudokuLine> run)
    {
        ImmutableArray<string> names = rows[0].Cells.RemoveAll(cell => cell == "");
        if (rows.Length == 1 || !IsSequence(names))
            return false;
        if (rows.Length % names.Length == 1 || (names.Length <= 9 && names[0] != "1"))
            return true;
        bool wholeWithEmptyRows =
            rows.Length <= names.Length
            && rows.Any(row => row.Cells.Take(names.Length).Contains(""))
            && run.Count(line => line.IsCsv && line.Number > rows[0].Number) >= names.Length;
        if (wholeWithEmptyRows)
            text.Warn(rows[0].Number, "this row is taken as a header, and skipped");
        return wholeWithEmptyRows;
    }

    /// <summary>Rows in which every cell has a sign or a separator. Labels and empty columns may stand around the grid.</summary>
    private Sudoku[] Marked(List<SudokuLine> run, SudokuLine[] solid, int width)
    {
        int used = solid.Max(line => new SheetRow(line.Number, line.Cells).Width),
            margin = solid.Min(line => line.Cells.TakeWhile(cell => cell == "").Count());
        bool IsLabelled(int size) => size < width && solid.Length % size == 0 && IsSequence(solid.Take(size).Select(line => line.Cells[0]));
        bool Fits(int size) => size <= width && used - size <= (IsLabelled(size) ? 1 : margin);
        int[] sizes = [.. SudokuShape.Sizes.Where(Fits)];
        foreach (int size in sizes)
        {
            int first = IsLabelled(size) && (used > size || solid[0].Cells[0] != "1") ? 1 : Math.Max(0, used - size);
            HashSet<string> signs = [.. solid.SelectMany(line => line.Cells.Skip(first).Take(size))];
            HashSet<int> numbers = [.. solid.Select(line => line.Number)];
            SudokuLine[] rows =
            [
                .. run.Where(line =>
                        numbers.Contains(line.Number)
                        || (line.Cells.Length == width && (line.IsBare || line.IsRule) && line.Cells.All(signs.Contains))
                    )
                    .Select(line => line with { Cells = line.Cells.Slice(first, size) }),
            ];
            if (Grids(rows, size) is not { } grids)
                continue;
            if (first < Math.Min(margin, width - size))
            {
                text.Warn(solid[0].Number, $"there are empty columns on both sides; the grid is taken to start in column {first + 1}");
            }

            return grids;
        }
        throw text.Error(
            solid[0].Number,
            sizes is [int likely, ..]
                ? $"from here to line {solid[^1].Number} there {(solid.Length == 1 ? "is" : "are")} "
                    + $"{Characters.Counted(solid.Length, "row")}, "
                    + $"and a {likely}×{likely} puzzle has {likely}{(title is null ? "" : $"; line {title} is no row")}"
                : $"rows of {width} cells do not divide into boxes; the usual sizes are 4, 6, 9, 16 and 25"
        );
    }

    /// <summary>Rows in which an empty cell is a blank, so that only its place shows it.</summary>
    private Sudoku[]? Drawn(List<SudokuLine> run)
    {
        bool barred = run.Any(line => !line.IsRule && line.Text.Contains('|'));
        SudokuLine[] lines = [.. run.Where(line => !line.IsRule && (!barred || line.Text.Trim() != ""))];
        if (!barred && !lines.Any(line => !line.IsBare && line.Text.Contains(' ')))
            return null;
        var drawing = new SudokuDrawing(text, lines);
        return SudokuShape
            .Sizes.Select(size => drawing.Rows(size) is { } rows ? Grids(rows, size) : null)
            .FirstOrDefault(grids => grids is not null)
            ?? throw text.Error(
                lines.OrderByDescending(line => line.Text.TrimEnd().Length).First().Number,
                "the digits of this row and those around it do not line up as a grid; write . for an empty cell"
            );
    }

    /// <summary>
    /// A row with no sign of a cell may be an empty row of a grid, or a gap. It is the former where that gives evenly spaced grids.
    /// </summary>
    private Sudoku[]? Grids(SudokuLine[] rows, int size)
    {
        static bool IsGap(SudokuLine row) => row.IsBare || row.IsRule;
        (int first, int last) = (Array.FindIndex(rows, row => !IsGap(row)), Array.FindLastIndex(rows, row => !IsGap(row)));
        SudokuLine[][]? Spaced(int start, int gap)
        {
            SudokuLine[][] chunks = [.. rows.Skip(start).Chunk(size + gap).Take(((last - start) / (size + gap)) + 1)];
            return chunks.All(chunk =>
                chunk.Length >= size && chunk.Skip(size).All(IsGap) && (chunks.Length == 1 || 2 * chunk.Take(size).Count(IsGap) < size)
            )
                ? [.. chunks.Select(chunk => chunk[..size])]
                : null;
        }

        SudokuLine[][][] readings =
        [
            .. Enumerable
                .Range(0, first + 1)
                .TakeLast(size)
                .SelectMany(start => Enumerable.Range(0, 4).Select(gap => Spaced(start, gap)))
                .OfType<SudokuLine[][]>(),
        ];
        if (readings.DistinctBy(grids => (grids[0][0].Number, grids[^1][0].Number)).Count() > 1)
        {
            throw text.Error(
                rows[first - (first > 0 ? 1 : 0)].Number,
                "an empty row here may or may not belong to the grid; write . in the cells of one that does"
            );
        }

        SudokuLine[] solid = Array.FindAll(rows, row => !IsGap(row));
        SudokuLine[][]? found = readings.FirstOrDefault() ?? (solid.Length % size == 0 ? [.. solid.Chunk(size)] : null);
        return found is null ? null : [.. found.Select(grid => SudokuReader.Build(text, ShapeOf(grid[0], size), grid))];
    }

    // Only its bars tell whether a 6×6 grid has boxes of 2 by 3 or of 3 by 2.
    private static SudokuShape ShapeOf(SudokuLine row, int size) =>
        row.Text.Trim().Trim('|').Split('|').Length is > 1 and int boxes && boxes < size && size % boxes == 0
            ? new(size, size / boxes)
            : SudokuShape.Of(size);
}
