using System.Globalization;

namespace RuleDpll.Problems;

/// <summary>How a puzzle writes its digits: as numbers, or as one sign each from an alphabet.</summary>
internal sealed record SudokuDigits(int Size, string? Alphabet)
{
    private const string Signs = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXY";

    public int Width => Alphabet is null && Size > 9 ? 2 : 1;

    public static bool IsEmptyMark(char c) => c is '.' or '0' or '-' or '_' or '*' or '?' or 'x' or 'X';

    /// <summary>
    /// Large grids come in 1 to 16, in 1 to G, in A to P and in 0 to F. A 0 is a digit only where it cannot be an empty cell.
    /// </summary>
    public static SudokuDigits Of(int size, IReadOnlyList<string> cells, bool spaced)
    {
        bool Has(char sign) => cells.Any(cell => cell is [var c] && char.ToUpperInvariant(c) == sign);
        bool letters = size > 9 && cells.Any(cell => cell is [var c] && char.IsAsciiLetter(c) && !IsEmptyMark(c));
        bool fromZero =
            letters
            && Has('0')
            && !Has(Signs[size])
            && (cells.Any(cell => cell is "." or "" or "-" or "_") || cells.Chunk(size).All(row => row.Count(cell => cell == "0") == 1));
        return new(
            size,
            size <= 9 || (spaced && !letters) ? null
                : letters && !"123456789".Any(Has) ? Signs.Substring(10, size)
                : Signs.Substring(fromZero ? 0 : 1, size)
        );
    }

    /// <summary>The digit from 1, or 0 for an empty cell, or null for anything else.</summary>
    public int? Read(string cell) =>
        cell is [var c] && Alphabet?.IndexOf(char.ToUpperInvariant(c)) is >= 0 and int place ? place + 1
        : cell.Length <= 2 && cell.All(IsEmptyMark) ? 0
        : Alphabet is null
        && decimal.TryParse(
            cell,
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture,
            out decimal number
        )
        && decimal.IsInteger(number)
        && number <= Size
            ? (int)number
        : null;

    public string Show(int digit) => digit == 0 ? "." : Alphabet?[digit - 1].ToString() ?? digit.ToString(CultureInfo.InvariantCulture);
}
