using System.Globalization;
using RuleDpll.Text;

namespace RuleDpll.Formats;

/// <summary>What one line of DIMACS is.</summary>
internal static class DimacsLine
{
    private static readonly ImmutableArray<string> Connectives = ["and", "or", "v", "xor", "implies", "iff"];

    // "c 20 variables" is a remark on the file, not a name for variable 20.
    private static readonly ImmutableArray<string> Remarks = ["variables", "vars", "clauses", "literals"];

    public static bool IsComment(ReadOnlySpan<byte> line) => line.TrimStart(" \t"u8) is [(byte)'c' or (byte)'C', ..];

    /// <summary>The line with plain spaces and minus signs for a word processor's, each character in its place.</summary>
    public static string Normalise(ReadOnlySpan<byte> line) =>
        new([
            .. Characters
                .Decode(line)
                .Select(c =>
                    Characters.IsSpace(c) || c == '\x1A' ? ' '
                    : Characters.IsDash(c) ? '-'
                    : c
                ),
        ]);

    public static string[] Words(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Whether it is the problem line of DIMACS or one of its relatives, well formed or not.</summary>
    public static bool IsHeader(string line) =>
        Words(line) is ["p" or "P", string format, .. string[] rest]
        && (
            format.StartsWith("cnf", StringComparison.OrdinalIgnoreCase)
            || format.EndsWith("cnf", StringComparison.OrdinalIgnoreCase)
            || (
                format.All(char.IsAsciiLetter)
                && !Connectives.Contains(format.ToLowerInvariant())
                && rest is [var count, ..]
                && IsInteger(count)
            )
        );

    /// <summary>Whether it starts as a clause does. A single number other than 0 may also be a typed formula.</summary>
    public static bool IsNumbers(string line) =>
        Words(line) switch
        {
            ["0"] => true,
            [var first, var second, ..] words => IsInteger(first) && (IsInteger(second) || words[^1] == "0"),
            _ => false,
        };

    public static bool IsInteger(ReadOnlySpan<char> word) =>
        (word is ['-' or '+', .. var digits] ? digits : word) is { IsEmpty: false } rest && !rest.ContainsAnyExceptInRange('0', '9');

    /// <summary>The variable and the name of a comment <c>c N NAME</c>.</summary>
    public static (int Number, string Name)? Naming(ReadOnlySpan<byte> comment)
    {
        if (comment.Length > 1 << 12 || comment.TrimStart(" \t"u8)[1..].TrimStart(" \t"u8) is not [>= (byte)'1' and <= (byte)'9', ..])
        {
            return null;
        }

        return
            Characters.Decode(comment).Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is ["c" or "C", var digits, var name]
            && int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && !Remarks.Contains(name.ToLowerInvariant())
            ? (number, name)
            : null;
    }

    /// <summary>The counts of the header on the current line.</summary>
    public static (int Variables, int Clauses) ReadHeader(LineReader lines)
    {
        string text = Normalise(lines.Bytes);
        string[] words = Words(text);
        InputException Error(int word, string message) =>
            new(
                lines.At(
                    words.Take(word).Aggregate(0, (from, passed) => text.IndexOf(passed, from, StringComparison.Ordinal) + passed.Length)
                        + 1,
                    message
                )
            );

        int Count(int word, string what, int limit) =>
            word >= words.Length || !words[word].All(char.IsAsciiDigit)
                ? throw Error(word, $"the header needs the number of {what}s here, as in 'p cnf 3 4'")
            : int.TryParse(words[word], NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count <= limit ? count
            : throw Error(word, $"the header declares more than the limit of {Characters.Counted(limit, what)}");

        if (!words[1].Equals("cnf", StringComparison.OrdinalIgnoreCase))
        {
            throw Error(
                1,
                words[1].ToLowerInvariant() switch
                {
                    "wcnf" => "this is weighted MaxSAT ('p wcnf'), not plain CNF",
                    "edge" or "col" => "this is a graph in DIMACS form, not CNF",
                    _ => $"the format {Characters.Quote(words[1])} is not CNF; the header should read as 'p cnf 3 4'",
                }
            );
        }
        (int, int) counts = (Count(2, "variable", Limits.Variables), Count(3, "clause", Limits.Literals));
        return words is [_, _, _, _] or [_, _, _, _, "c" or "C", ..]
            ? counts
            : throw Error(4, "the header should end after its two counts, as in 'p cnf 3 4'");
    }

    /// <summary>Why a word cannot stand among the clauses.</summary>
    public static string Objection(string word, bool startsLine) =>
        word switch
        {
            "a" or "e" when startsLine => "this is a quantifier line of QDIMACS, not plain CNF",
            ['x' or 'X', .. var rest] when startsLine && (rest == "" || IsInteger(rest)) => "this is an XOR line, not plain CNF",
            "h" when startsLine => "this is a hard clause of weighted MaxSAT, not plain CNF",
            "p" or "P" when startsLine => "a header cannot come after another header or a clause",
            ['-', .. var rest] when rest.Length > 0 && rest.All(c => c == '0') => "-0 is no literal",
            _ when IsInteger(word) => $"{Characters.Quote(word)} is past the limit of {Characters.Counted(Limits.Variables, "variable")}",
            _ when word.Contains('\0', StringComparison.Ordinal) => "binary data stands among the clauses",
            _ => $"{Characters.Quote(word)} is not a literal: a clause is whole numbers, ended by 0",
        };
}
