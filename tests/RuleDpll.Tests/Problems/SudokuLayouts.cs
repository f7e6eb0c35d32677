namespace RuleDpll.Tests.Problems;

/// <summary>The ways in which people write one 9×9 puzzle.</summary>
internal sealed record SudokuLayouts(string Puzzle)
{
    private string[] Rows => [.. Puzzle.Chunk(9).Select(row => new string(row))];

    public Dictionary<string, string> All =>
        new()
        {
            ["zeros"] = Puzzle.Replace('.', '0'),
            ["blanks"] = Puzzle.Replace('.', ' '),
            ["blanks, cut at the end"] = Puzzle.Replace('.', ' ').TrimEnd(),
            ["a name and a rating"] = $"Puzzles of the week\n\n00a1 {Puzzle} 7.2 # hard",
            ["a table with solutions"] = $"solution;quiz\n\"{new string('1', 81)}\";\"{Puzzle.Replace('.', '0')}\"",
            ["one row of CSV"] = Spaced(Puzzle, ","),
            ["rows on one line"] = string.Join(' ', Rows),
            ["a word processor's dots"] = Puzzle.Replace("...", "…"),
            ["rows"] = "Grid 01\r\n" + Each(row => row.Replace('.', '0') + "\r"),
            ["a size above"] = "9\n" + Each(row => Spaced(row, " ")),
            ["dashes"] = Each(row => row.Replace('.', '-')),
            ["underscores"] = Each(row => Spaced(row, " ").Replace('.', '_')),
            ["crosses"] = "```\n" + Each(row => row.Replace('.', 'x')) + "```",
            ["blank rows"] = Each(row => row.Replace('.', ' ')),
            ["spaced blank rows"] = Each(row => Spaced(row, " ").Replace('.', ' ').TrimEnd()),
            ["bands"] = Banded(row => Boxed(row, " ", "  "), ""),
            ["bars"] = Banded(row => Boxed(row, "", "|"), "---+---+---"),
            ["a frame"] = Framed(row => $"| {Boxed(row, " ", " | ")} |", "+-------+-------+-------+"),
            ["a frame with blanks"] = Framed(row => $"║ {Boxed(row, " ", " │ ").Replace('.', ' ')} ║", "╟───────┼───────┼───────╢"),
            ["bars with blanks"] = Banded(row => Boxed(row, " ", " | ").Replace('.', ' ').TrimEnd(), "------+-------+------"),
            ["a cell for each"] = Each(row => $"| {Spaced(row, " | ").Replace('.', ' ')} |\n|---|---|---|---|---|---|---|---|---|"),
            ["coordinates"] =
                "  1 2 3 4 5 6 7 8 9\n" + string.Join('\n', Rows.Select((row, place) => $"{(char)('A' + place)} {Spaced(row, " ")}")),
            ["lists"] = "[\n" + Each(row => $"  [{Spaced(row, ", ").Replace('.', '0')}],") + "]",
            ["CSV"] = Each(row => Csv(row, ",")),
            ["tabs"] = Each(row => Csv(row, "\t")),
            ["quoted"] = Each(row => $"\"{Csv(row, "\";\"")}\""),
            ["a title"] = "sep=;\nMonday, hard;;;;;;;;\n;;;;;;;;\n" + Each(row => Csv(row, ";")) + ";;;;;;;;\n",
            ["a margin"] = Each(row => $",{Spaced(row, ",")},"),
            ["a last separator"] = Each(row => $"{Csv(row, ",")},"),
            ["empty rows between"] = Banded(row => Spaced(row, ",").Replace('.', '0'), ",,,,,,,,"),
            ["named columns"] = "c1,c2,c3,c4,c5,c6,c7,c8,c9\n" + Each(row => Csv(row, ",")),
            ["lettered columns"] = "A,B,C,D,E,F,G,H,I\n" + Each(row => Csv(row, ",")),
            ["numbered columns"] = "1,2,3,4,5,6,7,8,9\n" + Each(row => Csv(row, ",")),
            ["a data frame"] =
                ",0,1,2,3,4,5,6,7,8\n"
                + string.Join('\n', Rows.Select((row, place) => $"{place},{string.Join(',', row.Select(c => c == '.' ? "" : $"{c}.0"))}")),
        };

    private static string Spaced(string row, string gap) => string.Join(gap, row.ToCharArray());

    private static string Csv(string row, string separator) => Spaced(row, separator).Replace(".", "");

    private static string Boxed(string row, string gap, string bar) => string.Join(bar, row.Chunk(3).Select(box => string.Join(gap, box)));

    private string Each(Func<string, string> show) => string.Concat(Rows.Select(row => show(row) + "\n"));

    private string Banded(Func<string, string> show, string rule) =>
        string.Join(rule + "\n", Rows.Chunk(3).Select(band => string.Concat(band.Select(row => show(row) + "\n"))));

    private string Framed(Func<string, string> show, string rule) => $"{rule}\n{Banded(show, rule)}{rule}\n";
}
