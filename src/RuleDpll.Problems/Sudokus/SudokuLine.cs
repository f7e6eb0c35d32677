using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>One line of a file of puzzles, and what it looks like when it is seen alone.</summary>
internal sealed record SudokuLine(int Number, string Text, ImmutableArray<string> Cells, bool IsCsv)
{
    /// <summary>It has no sign of a cell, so it is either a row with no clue or a gap between rows.</summary>
    public bool IsBare => Cells.All(cell => cell == "");

    /// <summary>It may be a line of a drawing, such as <c>---+---</c>.</summary>
    public bool IsRule => !IsCsv && !Text.Any(char.IsLetterOrDigit) && Text.Any(c => c is '-' or '+' or '=' or '_' or '*' or '~');

    /// <summary>Its cells stand apart, so they may be numbers of two digits.</summary>
    public bool IsSpaced => IsCsv || Words(Text).Length == Cells.Length;

    public bool IsTitle =>
        IsCsv
            ? !IsBare
                && 2 * Cells.Count(cell => cell.Length == 1 || (cell != "" && cell.All(c => char.IsAsciiDigit(c) || c == '.')))
                    <= Cells.Count(cell => cell != "")
            : Text.Zip(Text.Skip(1)).Any(pair => IsLetter(pair.First) && IsLetter(pair.Second))
                && 4 * Cells.Count(cell => !IsLetter(cell[0])) < 3 * Cells.Length
                && !IsRowOfLetters;

    /// <summary>Words that are a whole puzzle each. What else the line has is a name, a rating or the solution.</summary>
    public string[] Puzzles
    {
        get
        {
            string[] grids =
            [
                .. Text.Split([' ', '\t', ',', ';', ':', '|'])
                    .Where(word =>
                        SudokuShape.SizeFor(word.Length) is > 4 and int size && word.All(c => IsCell(c) && (size > 9 || !IsLetter(c)))
                    ),
            ];
            return grids.Length > 1 && Array.FindAll(grids, grid => grid.Any(c => c is '.' or '0')) is [_, ..] open
                ? open
                : [.. grids.Take(1)];
        }
    }

    /// <summary>A 9×9 puzzle on one line with blanks for empty cells. An editor may have cut those at the end.</summary>
    public bool IsBlankedPuzzle =>
        Text.Length >= 60
        && Text.TrimEnd().Contains(' ')
        && Text.TrimEnd().Length is > 0 and <= 81
        && Text.All(c => c is ' ' or (>= '1' and <= '9'))
        && !(Cells.Length is >= 16 and <= 25 && IsSpaced && Cells.Distinct().Count() == Cells.Length);

    /// <summary>The line with each blank as an empty cell.</summary>
    public SudokuLine WithDots => Of(Number, Text.Replace(' ', '.'));

    private bool IsRowOfLetters =>
        Cells.Length >= 10
        && Text.All(c => IsCell(c) || c is ' ' or '|')
        && Words(Text).DistinctBy(word => word.Length).Count() == 1
        && (
            Text.Any(c => c is '.' or '0') || Cells.Where(cell => IsLetter(cell[0])).CountBy(cell => cell).All(letter => letter.Value == 1)
        );

    public static SudokuLine Of(int number, string line)
    {
        string text = string.Concat(ProblemText.WithoutComment(line).Replace("…", "...", StringComparison.Ordinal).Select(Plain))
            .Replace("\"", "", StringComparison.Ordinal);
        if (",;\t".MaxBy(separator => text.Count(c => c == separator)) is var most && text.Count(c => c == most) >= 3)
        {
            return new(
                number,
                text,
                [.. text.Trim(' ', '[', ']', '{', '}').Split(most).Select(cell => cell.Trim().Trim('[', ']', '{', '}'))],
                IsCsv: true
            );
        }

        string[] words = Words(text);
        return new(
            number,
            text,
            words.Length >= 10 && words.All(word => word.Length <= 2) ? [.. words] : [.. string.Concat(words).Select(c => $"{c}")],
            IsCsv: false
        );
    }

    private static string[] Words(string text) =>
        text.Split([' ', '\t', '|', '/', ',', ';', '[', ']'], StringSplitOptions.RemoveEmptyEntries);

    private static bool IsLetter(char c) => char.IsLetter(c) && !SudokuDigits.IsEmptyMark(c);

    private static bool IsCell(char c) => char.IsAsciiLetterOrDigit(c) || SudokuDigits.IsEmptyMark(c);

    private static char Plain(char c) =>
        c switch
        {
            '\t' => c,
            '│' or '┃' or '║' or '┆' or '┊' or '╎' or '¦' or '!' => '|',
            >= '\u2500' and <= '\u257F' => '+',
            >= '０' and <= '９' => (char)(c - '０' + '0'),
            '·' or '•' or '□' => '.',
            _ when Characters.IsDash(c) => '-',
            _ when Characters.IsSpace(c) => ' ',
            _ => c,
        };
}
