using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>Tells the title and header of an edge list from its first edges. Chiefly, they name nothing that another row does.</summary>
internal sealed class EdgeHeading(SheetRow[] rows, bool inColumns)
{
    private const int LongestHeading = 6;
    private const string TitleWords = "graph edges list map borders network";
    private const string WeightWords = "weight weights w cost length distance km value label";
    private const string EndWords =
        "from to source target src dst dest destination origin node vertex first second left right head tail start end u v";

    private readonly ILookup<string, int> uses = rows.SelectMany(row => row.Cells.Select(name => (name, row.Line)))
        .Where(use => use.name != "")
        .ToLookup(use => use.name, use => use.Line, StringComparer.OrdinalIgnoreCase);

    /// <summary>The rows that are the graph. Under a header, they keep only the two columns of the ends.</summary>
    public SheetRow[] Skip(ProblemText text)
    {
        SheetRow[] top = [.. rows.SkipLast(1).Take(LongestHeading).TakeWhile(row => IsAlone(row) || row.Width != 2)];
        int header = inColumns ? Array.FindIndex(top, IsHeader) : -1;
        int titles = header >= 0 ? header : top.TakeWhile((row, place) => IsTitle(row, rows[place + 1])).Count();
        if (titles > 0)
            text.SkipTitle(rows[0].Line);
        if (header >= 0)
            return Under(text, rows[header], rows[(header + 1)..]);
        if (inColumns && rows[titles..] is [{ Width: 2 } first, _, ..] body && Doubt(first, body[1..]) is { } doubt)
            text.Warn(first.Line, $"this line is taken as an edge; {doubt}");
        return rows[titles..];
    }

    private static SheetRow[] Under(ProblemText text, SheetRow header, SheetRow[] body)
    {
        (int from, int to) =
            Ends(header) is [int one, int other, ..] ? (one, other)
            : header.Width > 2 && (header[0] == "" || Names.IsIdentifier(header[0])) ? (1, 2)
            : (0, 1);
        foreach (int column in Enumerable.Range(0, header.Width).Where(column => column != from && column != to))
        {
            string name = header[column];
            if (name.IsOneOf(WeightWords))
                EdgeList.WarnOfZero(text, body, column);
            else if (name != "" && !Names.IsRemark(name) && !Names.IsIdentifier(name) && body.Any(row => row[column] != ""))
                text.Warn(header.Line, $"the column {Characters.Quote(name)} is not used; each row is one edge");
        }
        return [.. body.Select(row => row.Width > header.Width ? row : row with { Cells = [row[from], row[to]] })];
    }

    private static int[] Ends(SheetRow header) =>
        [.. Enumerable.Range(0, header.Width).Where(column => Stem(header[column]).IsOneOf(EndWords))];

    /// <summary>"Exam 1", "exam_b" and "examB" without their last part.</summary>
    private static string Stem(string name) =>
        name is [.., '1' or '2'] or [.., ' ' or '_', 'a' or 'b'] or [.., ' ' or '_' or (>= 'a' and <= 'z'), 'A' or 'B']
            ? name[..^1].TrimEnd(' ', '_')
            : name;

    private bool IsAlone(SheetRow row) => row.Cells.All(name => uses[name].All(line => line == row.Line));

    private string? Doubt(SheetRow first, SheetRow[] rest) =>
        IsAlone(first) && first[0].Length > 2 && !rest.Any(IsAlone) ? "if it is a header, write from and to in it"
        : first[1] == $"{rest.Length}" && first[0] == $"{uses.Count(name => name.Max() > first.Line)}"
            ? "if it counts the vertices and edges, delete it"
        : null;

    private bool IsHeader(SheetRow row)
    {
        if (row.Width < 2 || !IsAlone(row) || EdgeList.IsNumber(row[0]))
            return false;
        (string from, string to) = (Stem(row[0]), Stem(row[1]));
        string[] below = [.. uses.Where(name => name.Max() > row.Line).Select(name => name.Key)];
        bool namesIds = row.Width > 2 && Names.IsIdentifier(row[0]) && !EdgeList.IsNumber(row[2]);
        if (namesIds || rows.All(other => other.Line <= row.Line || EdgeList.IsNumber(other[0])))
            return true;
        // "node1,node2" above "node3,node4" is an edge, and so is "u v" above "w x".
        return from == to
            ? from.Length > 2 && !below.Any(name => name.StartsWith(from, StringComparison.Ordinal))
            : (Ends(row).Length >= 2 && (from.Length > 1 || !uses.Contains("w")))
                || ((from + to).IsOneOf("ab xy") && below.Length > 2 && below.All(name => name.Length > 2))
                || to.IsOneOf("neighbour neighbor neighbours neighbors borders");
    }

    private bool IsTitle(SheetRow row, SheetRow next)
    {
        bool apart = next.Line > row.Line + 1;
        if (row.Width == 1)
            return IsAlone(row) && row[0].Length > 3 && next.Width > 1;
        if (row.Width > 2)
            return inColumns && (IsAlone(row) || apart || row.Width > 3) && (!EdgeList.IsNumber(row[2]) || next.Width == 2);

        // Two words are an edge, unless one says what the file is, or they stand apart above rows that do not.
        bool restIsClose = rows.Length > 3 && rows[^1].Line - next.Line == rows.Length - 2;
        bool describes = row[0].EndsWith(':') || row.Cells.Any(word => word.IsOneOf(TitleWords));
        return inColumns && (describes || (apart && restIsClose && row[0].Length + row[1].Length > 6));
    }
}
