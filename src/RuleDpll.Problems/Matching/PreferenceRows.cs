using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>One list as it was written: whose it is, its entries, and the side that it stands under, if any.</summary>
internal sealed record PreferenceRow(int Line, string? Side, string Owner, string Entries);

/// <summary>Finds the lists in a text with colons, and hands any other to <see cref="PreferenceSheet"/>.</summary>
internal static class PreferenceRows
{
    private const string SideWords = "left right men women man woman residents hospitals students schools";

    public static PreferenceRow[] Read(ProblemText text)
    {
        // A text that went through a spreadsheet has gained separators and quotes.
        static ImmutableArray<string> Halves(string line) =>
            [.. Names.Clean(ProblemText.WithoutComment(line)).TrimEnd(',', ';', ' ').Split(':', 2).Select(half => half.Trim(' ', '"'))];
        SheetRow[] rows = [.. text.Lines.Select(line => new SheetRow(line.Number, Halves(line.Text))).Where(row => !row.IsEmpty)];
        SheetRow[] lists = Array.FindAll(rows, row => Section(row) is null);
        return 2 * lists.Count(row => row.Cells.Length == 2) >= lists.Length
            ? UnderSections(text, WithoutTotals(text, rows), colons: true)
            : new PreferenceSheet(text, WithoutTotals(text, text.Rows())).Read();
    }

    public static string? SectionOf(string text) =>
        text.Trim('"', ':', ' ') switch
        {
            ['[', .. var name, ']'] when !name.Contains('[') => name.Trim(),
            var word when word.IsOneOf(SideWords) => word,
            _ => null,
        };

    /// <summary>Rows of an owner and its entries, or of a section's name alone.</summary>
    public static PreferenceRow[] UnderSections(ProblemText text, SheetRow[] rows, bool colons)
    {
        // Above two sections everything is title. Above the only one, lists are the other side's.
        int sections = rows.Count(row => Section(row) is not null);
        bool IsTitle(SheetRow row) => Section(row) is null && (sections > 1 || (colons ? row.Cells.Length == 1 : row[1] == ""));
        if (rows is [var first, ..] && IsTitle(first))
            text.SkipTitle(first.Line);

        (string? side, List<PreferenceRow> found) = (sections > 0 ? "" : null, []);
        foreach (SheetRow row in rows.SkipWhile(IsTitle))
        {
            if (Section(row) is { } name)
                side = name;
            else if (row.Cells.Length == 1)
                throw text.Error(row.Line, "a list is a name, a colon and the choices, such as 'a: x (y z)'");
            else
                found.Add(new(row.Line, side, row[0], row[1]));
        }
        return [.. found];
    }

    // Anybody whom a list names is a person.
    private static SheetRow[] WithoutTotals(ProblemText text, SheetRow[] rows)
    {
        var labels = new NameIndex(rows.Select(Totals.LabelOf).OfType<string>());
        IEnumerable<string> Named(string cell) =>
            Enumerable
                .Range(0, cell.Length)
                .Where(at => at == 0 || !char.IsLetterOrDigit(cell[at - 1]))
                .Select(at => labels.Match(cell.AsSpan(at)) is var (_, length) ? cell.Substring(at, length) : null)
                .OfType<string>();
        SheetRow? header = rows.Take(PreferenceSheet.LongestHeading).FirstOrDefault(row => row[0].IsOneOf("name side id"));
        return Totals.WithoutUnused(rows, row => row == header ? [] : row.Cells.SelectMany(Named), text.Warn);
    }

    private static string? Section(SheetRow row) => row[1] == "" ? SectionOf(row[0]) : null;
}
