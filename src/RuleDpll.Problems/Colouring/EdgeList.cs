using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>
/// Reads edges by the names of their ends: a pair to a row, or a vertex with a colon and its neighbours. A lone name is a vertex.
/// </summary>
internal static class EdgeList
{
    private static readonly string[] Links = ["<->", "-->", "->", "--", "↔", "→", "—", " - ", " – "];

    public static Graph Read(ProblemText text, bool lenient)
    {
        (int Number, string Text)[] lines = [.. text.Lines.Select(line => (line.Number, ProblemText.WithoutComment(line.Text)))];
        // Totals are written in their own way, and so have no say in which layout this is.
        if (Array.FindAll(lines, line => !Totals.IsPlainLabel(line.Text)) is not [_, ..] voters)
            voters = lines;
        bool Most(Func<string, bool> holds) => 2 * voters.Count(line => holds(line.Text)) >= voters.Length;
        SheetRow[] Split(Func<string, IEnumerable<string>> cells) =>
            [
                .. lines.Select(line => new SheetRow(
                    line.Number,
                    [.. cells(line.Text).Select(cell => Names.Clean(cell).Trim('"')).Where(cell => cell != "")]
                )),
            ];

        // One line with a colon may be a title.
        bool adjacency = Most(HasOwner) && (voters.Length == 1 || voters.Skip(1).Any(line => HasOwner(line.Text)));
        bool linked = !adjacency && Most(line => Links.Any(line.Contains) && !HasCells(line));
        bool sheet =
            lines.Any(line => HasCells(line.Text))
            && (text.File.Separator is not null || Most(line => HasCells(line) || Words(line).Count() <= 1));
        SheetRow[] rows =
            adjacency ? Adjacent(lines)
            : linked ? Split(line => line.TrimEnd(';').Split(Links, StringSplitOptions.None))
            : sheet ? text.Rows()
            : Most(line => Words(line).Count() == 1 && line.Split('-', '–').Length == 2) ? Split(line => line.Split('-', '–'))
            : Split(Words);
        rows = Totals.WithoutUnused(Array.FindAll(rows, row => !row.IsEmpty), row => row.Cells, text.Warn);
        rows = new EdgeHeading(rows, inColumns: !adjacency && !linked).Skip(text);
        if (rows is [])
            throw text.Error(0, "there is no graph; write an edge as the names of its ends, one edge a line");
        if (!adjacency && !linked)
            rows = Pairs(text, rows);
        RefuseUnsplit(text, rows);
        // In "a: b c" the first name is joined to each other one, and in "a -- b -- c" each to the next.
        return Build(text, rows, lenient, (row, place) => adjacency ? row[0] : row[place - 1]);
    }

    private static bool HasOwner(string line) =>
        line.Contains(": ") || line.EndsWith(':') || (line.Count(':') == 1 && !line.Any(" \t".Contains));

    private static bool HasCells(string line) => line.TrimEnd(',', ';').Any(",;\t|".Contains);

    /// <summary>The words of a line. Quotes keep a name with spaces together.</summary>
    private static IEnumerable<string> Words(string line) =>
        line.TrimEnd(',', ';')
            .Split('"')
            .SelectMany((part, place) => place % 2 == 1 ? [part] : part.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static SheetRow[] Adjacent((int Number, string Text)[] lines)
    {
        string[][] parts = [.. lines.Select(line => line.Text.Split(':', 2).Select(part => Names.Clean(part)).ToArray())];
        HashSet<string> heads = [.. parts.Select(part => part[0])];
        IEnumerable<string> Listed(string rest) =>
            rest.Any(",;".Contains) || heads.Contains(rest)
                ? rest.Split([',', ';'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                : Words(rest);
        return
        [
            .. lines.Zip(parts, (line, part) =>
                new SheetRow(line.Number, [.. part.Skip(1).SelectMany(Listed).Prepend(part[0]).Select(name => name.Trim('"'))])
            ),
        ];
    }

    /// <summary>Rows of one or two names. A third column is a weight only if every edge has one.</summary>
    private static SheetRow[] Pairs(ProblemText text, SheetRow[] rows)
    {
        rows =
        [
            .. rows.Where(row => !row.IsEmpty).Select(row => row is { Width: 2 } && row[0] == "" ? row with { Cells = [row[1]] } : row),
        ];
        bool weighted = rows.All(row => row.Width == 1 || (row.Width == 3 && (IsNumber(row[2]) || row[2] == "{}")));
        foreach (SheetRow row in rows.Where(row => row[0] == "" || (row.Width > 2 && (!weighted || row[1] == ""))))
        {
            throw text.Error(
                row.Line,
                row[0] == "" || row[1] == ""
                    ? "an end of this edge has no name"
                    : $"an edge has two ends, and this row has {row.Width} names; put a name with spaces in quotes"
            );
        }

        WarnOfZero(text, rows, column: 2);
        HashSet<string> ends = [.. rows.Where(row => row.Width > 1).SelectMany(row => row.Cells)];
        int firstEdge = rows.FirstOrDefault(row => row.Width > 1)?.Line ?? int.MaxValue;
        foreach (SheetRow row in rows.Where(row => row.Width == 1 && row.Line > firstEdge && ends.Contains(row[0])))
            throw text.Error(row.Line, $"this edge of {Characters.Quote(row[0])} has no other end");
        return [.. rows.Select(row => row with { Cells = row.Cells[..Math.Min(2, row.Width)] })];
    }

    /// <summary>An edge that lacks the file's separator would pass for a vertex with a space in its name.</summary>
    private static void RefuseUnsplit(ProblemText text, SheetRow[] rows)
    {
        HashSet<string> ends = [.. rows.Where(row => row.Width > 1).SelectMany(row => row.Cells)];
        bool IsUnsplit(string name) => !ends.Contains(name) && name.Split(' ', ',', ';') is [_, _, ..] words && words.All(ends.Contains);
        foreach (SheetRow row in rows.Where(row => row.Width == 1 && IsUnsplit(row[0])))
            throw text.Error(row.Line, "this looks like an edge, but is not written as the others are");
    }

    private static Graph Build(ProblemText text, SheetRow[] rows, bool lenient, Func<SheetRow, int, string> partner)
    {
        (int Line, string From, string To)[] edges =
        [
            .. rows.SelectMany(row => Enumerable.Range(1, row.Width - 1).Select(place => (row.Line, partner(row, place), row[place]))),
        ];
        // Letter case tells vertices apart only in a graph that joins two such, as a and A.
        StringComparer loose = StringComparer.OrdinalIgnoreCase,
            comparer = edges.Any(edge => edge.From != edge.To && loose.Equals(edge.From, edge.To)) ? StringComparer.Ordinal : loose;
        (int Line, string Name)[] spellings =
        [
            .. rows.SelectMany(row => row.Cells.Select(name => (row.Line, Name: name))).DistinctBy(use => use.Name),
        ];
        IGrouping<string, (int Line, string Name)>[] vertices = [.. spellings.GroupBy(use => use.Name, comparer)];
        foreach ((int Line, string Name)[] uses in vertices.Where(vertex => vertex.Count() > 1).Take(5).Select(vertex => vertex.ToArray()))
        {
            text.Warn(uses[1].Line, $"{Characters.Quote(uses[1].Name)} is taken as the same vertex as {Characters.Quote(uses[0].Name)}");
        }

        GraphReader.ReportLoops(text, edges.Where(edge => edge.From == edge.To).Select(edge => (edge.Line, edge.From)), lenient);

        IEnumerable<string> names = vertices.Select(vertex => vertex.Key);
        ImmutableArray<string> ordered = [.. names.All(IsNumber) ? names.Order(NaturalOrder.Instance) : names];
        Dictionary<string, int> places = ordered.Index().ToDictionary(name => name.Item, name => name.Index, comparer);
        return new(ordered, edges.Where(edge => edge.From != edge.To).Select(edge => (places[edge.From], places[edge.To])));
    }

    /// <summary>A weight means nothing to a colouring, but one of 0 may be meant as no edge.</summary>
    public static void WarnOfZero(ProblemText text, SheetRow[] rows, int column)
    {
        if (Array.Find(rows, row => IsNumber(row[column]) && row[column].Trim('0', '.', ',') == "") is { } row)
            text.Warn(row.Line, "weights are not used, so a row with a weight of 0 is an edge like any other");
    }

    public static bool IsNumber(string word) =>
        word.Any(char.IsAsciiDigit) && word.All(c => char.IsAsciiDigit(c) || c is '.' or ',' or '-');
}
