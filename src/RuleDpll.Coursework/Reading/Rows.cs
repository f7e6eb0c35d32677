using RuleDpll.Text;

namespace RuleDpll.Coursework.Reading;

/// <summary>A line of an answer with the lines that continue it, without its number.</summary>
internal sealed record Row(int Line, string Text, List<Token> Tokens)
{
    public bool Has(Sign sign) => Tokens.Exists(token => token.Sign == sign);

    /// <summary>The words that are no literals.</summary>
    public int Words => Tokens.Count(token => token.IsWord);
}

/// <summary>Finds the rows in an answer's text, whatever it is marked up in.</summary>
internal static class Rows
{
    private const int LongestContinuation = 200;

    public static List<Row> Of(IEnumerable<string> lines, Lexicon lexicon)
    {
        var rows = new List<Row>();
        (int arrowColumn, bool inNote) = (int.MaxValue, false);
        foreach ((int number, string text) in Tables.Unfolded(ClauseLists.Joined(Plain(lines, lexicon), lexicon), lexicon))
        {
            var row = new Row(number, Spreadsheet.Trim(text), []);
            Lexer.Read(text, number, lexicon, row.Tokens);
            if (row.Tokens.TrueForAll(token => token.Sign == Sign.Cell) && row.Text is not ['?', ..])
                continue;

            // Our own text view sets a note, or the rest of a state, to the right of the arrow above.
            bool hasArrow = row.Has(Sign.Arrow),
                isUnder = !hasArrow && Indent(text) > arrowColumn;
            inNote = isUnder && (inNote || IsSentence(row));
            if (inNote)
                continue;
            if (
                !hasArrow
                && row.Tokens.Count > 0
                && rows is [.., var last]
                && number - last.Line < LongestContinuation
                && (isUnder ? !StartsStep(row, lexicon) : Continues(last, row, lexicon))
            )
            {
                last.Tokens.AddRange(row.Tokens);
                continue;
            }

            rows.Add(row);
            if (hasArrow)
                arrowColumn = ArrowColumn(row, text, lexicon);
        }
        Numbering.Remove(rows, lexicon);
        return rows;
    }

    private static List<PlainLine> Plain(IEnumerable<string> lines, Lexicon lexicon) =>
        [
            .. Latex
                .Plain(string.Join('\n', lines.Select(Prepared)), lexicon)
                .Split('\n')
                .SelectMany((line, place) => line.Split(Latex.RowBreak).Select(part => new PlainLine(place + 1, Markdown.Plain(part))))
                .Where(line => !string.IsNullOrWhiteSpace(line.Text)),
        ];

    // The first is a note in our own LaTeX. In a Markdown table, \| is a bar that ends no cell.
    private static string Prepared(string line) =>
        line.StartsWith(@" & & \small ", StringComparison.Ordinal) ? ""
        : line.StartsWith('|') ? line.Replace(@"\|", "‖", StringComparison.Ordinal)
        : line;

    private static bool IsSentence(Row row) => row.Words > 2 && row.Tokens[0].Text is [>= 'A' and <= 'Z', >= 'a' and <= 'z', ..] or "A";

    private static bool StartsStep(Row row, Lexicon lexicon) =>
        lexicon.StartsLabel(row.Tokens[0]) && row.Tokens is not [_, { Sign: Sign.Close }, ..];

    /// <summary>Where the arrow stands behind a label; or would, if the label of a folded run had not pushed it on.</summary>
    private static int ArrowColumn(Row row, string text, Lexicon lexicon)
    {
        Token[] label = [.. row.Tokens.TakeWhile(token => token.Sign != Sign.Arrow)];
        return !label.Any(lexicon.StartsLabel) || text.AsSpan().IndexOfAny('⟹', '=') is not (> 0 and int column) ? int.MaxValue
            : label.Any(token => token.Sign == Sign.Comma) ? Math.Min(column, Indent(text) + "split ¬1".Length)
            : column;
    }

    private static int Indent(string text) => text.Length - text.AsSpan().TrimStart(' ').Length;

    /// <summary>Whether a row was left open, by a bracket or a connective, and the next can be the rest of it.</summary>
    private static bool Continues(Row row, Row next, Lexicon lexicon)
    {
        Token first = next.Tokens[0];
        if (first.Sign is Sign.And || (first.Sign is Sign.Bar && row.Tokens is [.., { Literal: not null }]))
            return true;
        bool isOpen =
            row.Tokens is [.., { Sign: Sign.And or Sign.Or or Sign.Equals }] or [.., { Sign: Sign.Close }, { Sign: Sign.Comma }]
            || row.Tokens.Sum(token => token.Nesting) > 0;
        return isOpen
            && !first.IsWord
            && first.Sign != Sign.Cell
            && !next.Has(Sign.Bar)
            && (first.Sign != Sign.Word || !next.Tokens.Exists(lexicon.StartsLabel));
    }
}
