using System.Text;

namespace RuleDpll.Text;

/// <summary>A row of a spreadsheet, and the line on which it starts. Its cells are unquoted and trimmed.</summary>
internal sealed record SheetRow(int Line, ImmutableArray<string> Cells)
{
    /// <summary>The cells up to the last that holds anything: spreadsheets pad rows with empty ones.</summary>
    public int Width => Cells.AsSpan().LastIndexOfAnyExcept("") + 1;

    public bool IsEmpty => Cells.All(cell => cell == "");

    /// <summary>A cell, which is empty past the row's end.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}

/// <summary>
/// CSV as spreadsheets save it. The separator is the one that a <c>sep=</c> line names, or else the one that splits the
/// most rows. It is judged on all rows, since the first may be a title.
/// </summary>
internal static class Spreadsheet
{
    // Where two fit as well the earlier wins: a comma is the likeliest to be part of a cell.
    private const string Separators = "\t;,|";

    /// <summary>The rows that hold anything.</summary>
    public static ImmutableArray<SheetRow> Rows(TextFile file)
    {
        Reading reading = Split(file, SeparatorOf(file) ?? ',');
        return reading.Unclosed is { } line
            ? throw file.Error(line, "a quote opens a cell here and is never closed")
            : reading.Rows.RemoveAll(row => row.IsEmpty);
    }

    /// <summary>Null if no row has two cells.</summary>
    public static char? SeparatorOf(TextFile file) =>
        file.Separator
        ?? Declared(file)?.Separator
        ?? Separators
            .Where(separator => file.Lines.Any(line => line.Contains(separator)))
            .Select(separator => (Separator: separator, Fit: Split(file, separator).Fit))
            .Where(candidate => candidate.Fit.Split > 0)
            .OrderByDescending(candidate => (candidate.Fit.Split - (2 * candidate.Fit.Faults), candidate.Fit.Alike))
            .Select(candidate => (char?)candidate.Separator)
            .FirstOrDefault();

    /// <summary>Whether a line is Excel's <c>sep=;</c>.</summary>
    public static bool IsDeclaration(string line) => DeclaredBy(line) is not null;

    /// <summary>Text without the spaces, visible or not, at its ends.</summary>
    public static string Trim(ReadOnlySpan<char> text)
    {
        while (text is [var first, ..] && Characters.IsSpace(first))
            text = text[1..];
        while (text is [.., var last] && Characters.IsSpace(last))
            text = text[..^1];
        return text.ToString();
    }

    private static (int Line, char Separator)? Declared(TextFile file) =>
        file.Numbered.FirstOrDefault(line => Trim(line.Text) != "") is (var number, { } text) && DeclaredBy(text) is { } separator
            ? (number, separator)
            : null;

    private static char? DeclaredBy(string line) =>
        line.TrimStart(' ', '"') is { Length: > 4 } text
        && text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase)
        && !char.IsLetterOrDigit(text[4])
        && text[5..].All(c => c == text[4] || c is '"' or ' ')
            ? text[4]
            : null;

    private static Reading Split(TextFile file, char separator)
    {
        var rows = new List<SheetRow>();
        var cell = new StringBuilder();
        int faults = 0;
        for (int place = Declared(file)?.Line ?? 0; place < file.Lines.Length; place++)
        {
            if (file.Lines[place] == "")
                continue;
            (int first, string line, List<string> cells, bool faulty) = (place + 1, file.Lines[place], [], false);
            for (int at = 0; at <= line.Length; at++)
            {
                while (at < line.Length && line[at] != separator && Characters.IsSpace(line[at]))
                    at++;
                bool quoted = at < line.Length && line[at] == '"';
                for (bool open = quoted; open; )
                {
                    int close = line.IndexOf('"', at + 1);
                    cell.Append(line.AsSpan((at + 1)..(close < 0 ? line.Length : close)));
                    if (close < 0 && ++place == file.Lines.Length)
                        return new([.. rows], faults + 1, first);
                    (line, at) = close < 0 ? (file.Lines[place], -1) : (line, close + 1);
                    if (open = close < 0 || (at < line.Length && line[at] == '"'))
                        cell.Append(close < 0 ? '\n' : '"');
                }

                int end = line.IndexOf(separator, at) is >= 0 and int found ? found : line.Length;
                faulty |= quoted ? !line.AsSpan(at..end).IsWhiteSpace() : line.AsSpan(at..end).Contains('"');
                cells.Add(Trim(cell.Append(line.AsSpan(at..end)).ToString()));
                cell.Clear();
                at = end;
            }
            rows.Add(new(first, [.. cells]));
            faults += faulty ? 1 : 0;
        }
        return new([.. rows], faults, null);
    }

    /// <summary>The rows under one separator. A fault is a row with a quote inside a cell, as a wrong separator leaves it.</summary>
    private sealed record Reading(ImmutableArray<SheetRow> Rows, int Faults, int? Unclosed)
    {
        public (int Split, int Alike, int Faults) Fit
        {
            get
            {
                int[] counts = [.. Rows.Where(row => row.Cells.Length > 1).CountBy(row => row.Cells.Length).Select(group => group.Value)];
                return (counts.Sum(), counts.DefaultIfEmpty().Max(), Faults);
            }
        }
    }
}
