using System.Globalization;
using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>
/// Totals in a context. Where they are all 0 or 1 they look like marks, and only adding up tells them from an object or attribute.
/// </summary>
internal static class ContextTotals
{
    public static SheetRow[] Rows(ProblemText text, SheetRow[] rows)
    {
        Dictionary<int, int> sums = rows.Where(row => Totals.LabelOf(row) is null)
            .SelectMany(row => Enumerable.Range(0, row.Cells.Length).Where(column => ContextSheet.Mark(row[column]) == true))
            .CountBy(column => column)
            .ToDictionary();
        bool IsObject(SheetRow row, string label)
        {
            (int Index, string Item)[] cells = [.. row.Cells.Index().Where(cell => cell.Item != label)];
            bool addsUp = cells.All(cell => (ContextSheet.Mark(cell.Item) == true ? 1 : 0) == sums.GetValueOrDefault(cell.Index));
            bool closes = row.Line == rows[^1].Line && (Totals.IsPlainLabel(label) || label.IsOneOf("sum"));
            bool marks = cells.All(cell => ContextSheet.Mark(cell.Item) is not null) && !label.Any(char.IsAsciiDigit);
            return rows.Length == 1 || (marks && !addsUp && !closes);
        }
        return Totals.Without(rows, IsObject, text.Warn);
    }

    public static int[] Columns(ProblemText text, SheetRow header, SheetRow[] rows, int[] columns)
    {
        int[] plain = Array.FindAll(columns, column => !Totals.IsLabel(header[column]));
        if (plain.Length == columns.Length)
            return columns;
        string[] sums =
        [
            .. rows.Select(row => plain.Count(column => ContextSheet.Mark(row[column]) == true).ToString(CultureInfo.InvariantCulture)),
        ];
        // A workbook that a program wrote has no values for its formulas, so its totals are empty.
        bool IsTotal(int column) =>
            Totals.IsLabel(header[column])
            && (rows.Any(row => row[column] != "") || Totals.IsPlainLabel(header[column]))
            && rows.All(row => row[column] == "" || Totals.IsFigure(row[column]))
            && (
                rows.Any(row => ContextSheet.Mark(row[column]) is null)
                || rows.All(row => row[column] == "")
                || rows.Select(row => row[column]).SequenceEqual(sums)
            );
        int[] totals = Array.FindAll(columns, IsTotal);
        foreach (int column in totals)
            text.Warn(header.Line, Totals.SkippedColumn(header[column]));
        return [.. columns.Except(totals)];
    }
}
