using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>Lists as the rows of a spreadsheet: a name and its choices, under sections or with a column for the side.</summary>
internal sealed class PreferenceSheet(ProblemText text, SheetRow[] rows)
{
    public const int LongestHeading = 6;

    private const string CapacityHeaders = "capacity capacities quota places seats slots spots positions vacancies max kapazität plätze";
    private const string SideHeaders = "side group set type role gender";
    private const string ListHeaders = "choice pref preference rank ranking 1st first option list";

    private readonly int width = rows.Select(row => row.Width).DefaultIfEmpty().Max();
    private readonly bool hasSections = rows.Any(row => row.Width == 1 && PreferenceRows.SectionOf(row[0]) is not null);
    private readonly HashSet<string> owners =
    [
        .. rows.Select(row => row[0]),
        .. rows.Where(row => PreferenceRows.SectionOf(row[0]) is not null).Select(row => row[1]),
    ];

    public PreferenceRow[] Read()
    {
        SheetRow? header = rows.Take(LongestHeading).FirstOrDefault(IsHeader);
        SheetRow[] body = [.. rows.Where(row => !IsHeader(row) && (hasSections || row.Line > (header?.Line ?? 0)))];
        if (!hasSections && header is not null && rows[0] != header)
            text.SkipTitle(rows[0].Line);

        int side = hasSections ? -1 : Column(header, SideHeaders) ?? (StartWithSides(body) ? 0 : -1),
            owner = Column(header, "name") ?? (side == 0 ? 1 : 0);
        // Each section may have a header of its own, as only one side has capacities.
        (Dictionary<int, string> entries, SheetRow? current) = ([], header);
        (Dictionary<int, int> choices, HashSet<int> named) = (Choices(header, [side, owner]), []);
        HashSet<int> lines = [.. body.Select(row => row.Line)];
        foreach (SheetRow row in rows)
        {
            if (!lines.Contains(row.Line))
            {
                if (hasSections && row != current)
                    (current, choices, named) = (row, Choices(row, [side, owner]), []);
                continue;
            }
            int[] filled = [.. Enumerable.Range(0, row.Width).Where(column => row[column] != "" && column != side && column != owner)];
            foreach (int column in filled.Where(column => current is not null && !choices.ContainsKey(column)))
            {
                if (Unused(current![column], row[column]) is { } warning && named.Add(column))
                    text.Warn(current.Line, warning);
            }
            entries[row.Line] = string.Join(
                ", ",
                filled.Where(choices.ContainsKey).OrderBy(column => choices[column]).Select(column => row[column])
            );
        }
        string Entries(SheetRow row) => entries[row.Line];
        if (side < 0)
        {
            return PreferenceRows.UnderSections(
                text,
                [.. body.Select(row => row with { Cells = [row[row.Width == 1 ? 0 : owner], Entries(row)] })],
                colons: false
            );
        }

        if (body is [{ Width: 1 } title, ..])
            text.SkipTitle(title.Line);
        string SideOf(SheetRow row) => PreferenceRows.SectionOf(row[side]) ?? row[side];
        return [.. body.SkipWhile(row => row.Width == 1).Select(row => new PreferenceRow(row.Line, SideOf(row), row[owner], Entries(row)))];
    }

    private static int? Column(SheetRow? header, string words) =>
        header?.Cells.Select(cell => cell.IsOneOf(words)).ToList().IndexOf(true) is >= 0 and int column ? column : null;

    /// <summary>The first column names sides if it has words for them, or only two values, which repeat.</summary>
    private static bool StartWithSides(SheetRow[] body) =>
        body.Where(row => row.Width > 1).Select(row => row[0].ToUpperInvariant()).ToArray() is [_, ..] firsts
        && (firsts.All(cell => PreferenceRows.SectionOf(cell) is not null) || (firsts.Length > 2 && firsts.Distinct().Count() == 2));

    private static bool IsCapacity(string header) => header.Split(' ', '_', '.').Any(word => word.IsOneOf(CapacityHeaders));

    /// <summary>The warning for a cell that is in no list, if it needs one.</summary>
    private static string? Unused(string header, string cell) =>
        IsCapacity(header)
            ? cell == "1"
                ? null
                : $"the column {Characters.Quote(header)} is not used; everybody gets one partner at most"
            : Totals.IsLabel(header)
                ? Totals.SkippedColumn(header)
                : null;

    /// <summary>The columns of the choices, each with its place in a list. If the header numbers them all, that is their order.</summary>
    private Dictionary<int, int> Choices(SheetRow? header, int[] taken)
    {
        string Heading(int column) => header?[column] ?? "";
        string NumberOf(int column) => string.Concat(Heading(column).Where(char.IsAsciiDigit));
        static bool IsAside(string name) => Names.IsRemark(name) || Names.IsIdentifier(name) || IsCapacity(name) || Totals.IsLabel(name);
        int[] columns = [.. Enumerable.Range(0, width).Except(taken).Where(column => !IsAside(Heading(column)))];
        return (columns.All(column => NumberOf(column) != "") ? [.. columns.OrderBy(NumberOf, NaturalOrder.Instance)] : columns)
            .Index()
            .ToDictionary(column => column.Item, column => column.Index);
    }

    /// <summary>A header starts with "name" or "side", or has cells such as "1st choice" or 1, 2, 3 that are nobody's name.</summary>
    private bool IsHeader(SheetRow row)
    {
        if (row.Width < 2)
            return false;
        string[] cells = [.. row.Cells[1..row.Width].Where(cell => !Names.IsRemark(cell))];
        static bool SpeaksOfLists(string cell) => cell.Split(' ', '_').Any(word => word.TrimEnd([.. "0123456789s"]).IsOneOf(ListHeaders));
        return row[0].IsOneOf("name side")
            || (Names.IsIdentifier(row[0]) && row[1].IsOneOf("name side"))
            || cells.Any(cell => SpeaksOfLists(cell) && !owners.Contains(cell))
            || (cells is [_, ..] && cells.Index().All(cell => cell.Item == $"{cell.Index + 1}") && !owners.Contains("1"));
    }
}
