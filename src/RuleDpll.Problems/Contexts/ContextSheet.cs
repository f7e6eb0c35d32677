using System.Globalization;
using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>A context as a spreadsheet: a header of attributes, and an object on each row.</summary>
internal static class ContextSheet
{
    private const string Labels = "name names object objects id item #";

    /// <summary>Whether a cell says that the object has the attribute; or null if it says neither.</summary>
    public static bool? Mark(string cell) =>
        cell.ToLowerInvariant() switch
        {
            "x" or "1" or "true" or "yes" or "y" or "t" or "×" or "✓" or "✔" or "wahr" or "vrai" => true,
            "" or "0" or "false" or "no" or "n" or "f" or "." or "-" or "–" or "falsch" or "faux" => false,
            var word
                when double.TryParse(word.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
                    && number is 0 or 1 => number == 1,
            _ => null,
        };

    public static FormalContext Read(ProblemText text)
    {
        SheetRow[] all = text.Rows();
        if (all is [])
            throw text.Error(0, "there is no context; write a header of attributes, and an object on each row");
        int top = HeaderOf(all);
        if (top > 0)
            text.SkipTitle(all[0].Line);
        // With no objects, the column of their names is as empty as a margin.
        (SheetRow header, SheetRow[] rows) = (top + 1 < all.Length ? all[top] : text.Rows(keptMargin: 1)[top], all[(top + 1)..]);
        rows = ContextTotals.Rows(text, rows);

        // R leaves out the header's cell above the names.
        if (
            header[0] != ""
            && !header[0].IsOneOf(Labels)
            && rows.Any(row => row.Width > header.Cells.Length)
            && rows.All(row => row.Cells.Length == header.Cells.Length + 1)
        )
        {
            header = header with { Cells = header.Cells.Insert(0, "") };
        }

        foreach (SheetRow row in rows.Where(row => row.Cells.Length < header.Width || row.Width > header.Width))
        {
            throw text.Error(
                row.Line,
                $"this row has {Characters.Counted(row.Width > header.Width ? row.Width : row.Cells.Length, "cell")}, "
                    + $"and the header has {header.Width}"
            );
        }

        int names = NameColumn(header, rows);
        int[] columns =
        [
            .. Enumerable
                .Range(0, header.Width)
                .Where(column => column != names && !IsAside(header[column], rows.Select(row => row[column]))),
        ];
        columns = ContextTotals.Columns(text, header, rows, columns);
        if (columns is [])
        {
            throw text.Error(header.Line, "there are no attributes; the header names them, with commas, semicolons or tabs between");
        }

        foreach (int column in columns.Where(column => header[column] == ""))
            throw text.Error(header.Line, $"column {column + 1} has no attribute's name");

        ContextRow Row(SheetRow row, int place)
        {
            bool Has(int attribute) =>
                Mark(row[columns[attribute]])
                ?? throw text.Error(
                    row.Line,
                    $"{Characters.Quote(row[columns[attribute]])} under {Characters.Quote(header[columns[attribute]])} is no mark; "
                        + $"write x, 1 or true, or else nothing, 0 or false"
                );
            return new(
                names < 0 || row[names] == "" ? $"object {place + 1}" : row[names],
                Bits.Of(columns.Length, Enumerable.Range(0, columns.Length).Where(Has)),
                row.Line
            );
        }
        return new(
            text.File.Source,
            ContextReader.Attributes(text, columns.Select(column => (header.Line, header[column]))),
            [.. rows.Select(Row)]
        );
    }

    private static bool IsAside(string header, IEnumerable<string> cells) =>
        header == "" ? cells.All(cell => cell == "") : Names.IsRemark(header) && !cells.Any(cell => cell != "" && Mark(cell) is not null);

    /// <summary>The fullest row above the first marks. A title, or a row of group names, has fewer cells.</summary>
    private static int HeaderOf(SheetRow[] rows)
    {
        static int Filled(SheetRow row) => row.Cells.Skip(1).Count(cell => cell != "");
        static bool IsMarks(SheetRow row) => 2 * row.Cells.Skip(1).Count(cell => cell != "" && Mark(cell) is not null) > Filled(row);
        int first = Math.Max(0, Array.FindIndex(rows, row => Filled(row) > 0));
        return rows.Index()
            .Skip(first)
            .TakeWhile(row => row.Index == first || !IsMarks(row.Item) || row.Item[0] == "")
            .MaxBy(row => Filled(row.Item))
            .Index;
    }

    /// <summary>The first column, unless it holds marks. Then it is one that holds none, or else -1.</summary>
    private static int NameColumn(SheetRow header, SheetRow[] rows)
    {
        bool marks = rows.All(row => Mark(row[0]) is not null) && rows.Length > 0;
        if (header[0] == "" || header[0].IsOneOf(Labels) || !marks)
            return 0;
        int[] others =
        [
            .. Enumerable
                .Range(1, header.Width - 1)
                .Where(column => header[column].IsOneOf(Labels) || rows.All(row => Mark(row[column]) is null)),
        ];
        return others is [var only] ? only
            : rows.All(row => row[0] is [>= 'a' and <= 'z']) && rows.DistinctBy(row => row[0]).Count() == rows.Length ? 0
            : -1;
    }
}
