namespace RuleDpll.Coursework.Reading;

/// <summary>A line of an answer without its markup, or a part of one. Cells end in tabs.</summary>
internal readonly record struct PlainLine(int Number, string Text);

/// <summary>Rewrites, as one step on each line, the tables in which a step is no row of its own words.</summary>
internal static class Tables
{
    private const int FewestColumns = 3;

    public static List<PlainLine> Unfolded(List<PlainLine> lines, Lexicon lexicon) => ByColumns(lines, lexicon) ?? ByValues(lines, lexicon);

    private static string[] Cells(string text) => text.Split('\t', StringSplitOptions.TrimEntries);

    private static bool IsBlank(string cell) => cell is "" or "-" or "–" or "—" or "?" or "_" or ".";

    /// <summary>
    /// A column for each step, with a row for each rule. There a learnt clause is followed by the literal that it forces,
    /// which is the backjump.
    /// </summary>
    private static List<PlainLine>? ByColumns(List<PlainLine> lines, Lexicon lexicon)
    {
        (int Number, string[] Cells)[] rows =
        [
            .. lines.Where(line => line.Text.AsSpan().Count('\t') >= FewestColumns).Select(line => (line.Number, Cells(line.Text))),
        ];
        (int Number, string[] Cells)[] rules = [.. rows.Where(row => lexicon.RuleOf(row.Cells[0]) is not null && row.Cells.Any(IsBlank))];
        if (
            rules.Length < 2
            || rules.DistinctBy(row => lexicon.RuleOf(row.Cells[0])).Count() < rules.Length
            || !rows.Any(row => row.Cells is [_, "1", "2", "3", ..])
        )
        {
            return null;
        }

        (var steps, bool jumps) = (new List<PlainLine>(), false);
        for (int column = 1; column < rows.Max(row => row.Cells.Length); column++)
        {
            foreach ((int number, string[] cells) in rows.Where(row => column < row.Cells.Length && !IsBlank(row.Cells[column])))
            {
                string cell = cells[column];
                bool learns = cell.StartsWith("learn", StringComparison.OrdinalIgnoreCase);
                if (!learns && lexicon.RuleOf(cells[0]) is null)
                    continue;
                steps.Add(
                    new(
                        number,
                        learns || cell.EndsWith("SAT", StringComparison.OrdinalIgnoreCase)
                            ? cell
                            : $"{(jumps ? "backjump" : cells[0])} {cell}"
                    )
                );
                jumps = learns;
            }
        }
        return steps;
    }

    /// <summary>A column for each variable, and a row of truth values for each state.</summary>
    private static List<PlainLine> ByValues(List<PlainLine> lines, Lexicon lexicon)
    {
        static bool IsValue(string cell) => cell.ToLowerInvariant() is "t" or "f" or "true" or "false" or "1" or "0";
        static string[] Words(string text) => text.Contains('\t') ? Cells(text) : text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        string[]? names = null;
        for (int place = 0; place < lines.Count; place++)
        {
            if (
                names is null
                && !(
                    place + 1 < lines.Count
                    && lines[place + 1].Text.AsSpan().TrimStart() is ['T' or 'F' or 't' or 'f' or '0' or '1' or '-', ..]
                )
            )
            {
                continue;
            }
            string[] cells = Words(lines[place].Text);
            if (
                cells.Length > 1
                && cells.Length == lexicon.Formula.Vocabulary.Count
                && cells.Select(name => name == "" ? null : lexicon.VariableOf(name)).OfType<Variable>().Distinct().Count() == cells.Length
            )
            {
                bool heads =
                    place + 1 < lines.Count
                    && Words(lines[place + 1].Text).Take(cells.Length).ToArray() is var below
                    && below.Any(IsValue)
                    && below.All(cell => IsValue(cell) || IsBlank(cell));
                (names, lines[place]) = heads ? (cells, lines[place] with { Text = "" }) : (null, lines[place]);
            }
            else if (names is not null && cells.Take(names.Length).All(cell => IsValue(cell) || IsBlank(cell)) && cells.Any(IsValue))
            {
                string values = string.Join(
                    ", ",
                    names.Zip(cells).Where(pair => IsValue(pair.Second)).Select(pair => $"{pair.First} = {pair.Second}")
                );
                lines[place] = lines[place] with { Text = $"⟹ {values}\t{string.Join('\t', cells.Skip(names.Length))}" };
            }
        }
        return lines;
    }
}
