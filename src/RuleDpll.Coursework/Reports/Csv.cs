namespace RuleDpll.Coursework.Reports;

internal static class Csv
{
    private const string FormulaSigns = "=+-@\t\r";

    /// <summary>A cell that a spreadsheet would take for a formula gets an apostrophe before it, and so stays text.</summary>
    public static void WriteRow(TextWriter writer, IEnumerable<string> cells) =>
        writer.Write(
            string.Join(
                ',',
                cells
                    .Select(cell => cell.TrimStart(' ') is [var first, ..] && FormulaSigns.Contains(first) ? "'" + cell : cell)
                    .Select(cell => cell.Any(",;\"\n\r\t".Contains) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell)
            ) + "\n"
        );

    public static string Unguarded(string cell) => cell is ['\'', var first, ..] && FormulaSigns.Contains(first) ? cell[1..] : cell;
}
