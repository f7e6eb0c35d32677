using System.Text;
using RuleDpll.Text;
using RuleDpll.Typed;

namespace RuleDpll.Problems;

/// <summary>What is done to the names that people give to vertices, persons and attributes.</summary>
internal static class Names
{
    // An accent, then pairs of a letter and its accented form. The native binary has no Unicode tables to do this with.
    private static readonly string[] Accents =
    [
        "\u0300aàeèiìoòuù",
        "\u0301aácćeéiínńoósśuúyýzź",
        "\u0302aâeêiîoôuû",
        "\u0303aãnñoõ",
        "\u0306aăgğий",
        "\u0308aäeëiïoöuüyÿеё",
        "\u030Aaåuů",
        "\u030Ccčdďeěnňrřsštťzž",
        "\u0327cçsş",
        "\u0328aąeę",
    ];

    /// <summary>A name on one line, with single spaces, whole accented letters, and nothing that acts on a terminal.</summary>
    public static string Clean(ReadOnlySpan<char> text)
    {
        var name = new StringBuilder(text.Length);
        foreach (char c in Spreadsheet.Trim(text))
        {
            if (char.IsWhiteSpace(c))
                name.Append(name[^1] == ' ' ? "" : " ");
            else if (c is >= '\u0300' and <= '\u0328' && name.Length > 0 && Accented(name[^1], c) is { } letter)
                name[^1] = letter;
            else
                name.Append(Characters.IsUnprintable(c) && !Characters.IsSpace(c) ? '\uFFFD' : c);
        }
        return name.ToString();
    }

    /// <summary>Whether a word is among some that are given with spaces between them, in any letter case.</summary>
    public static bool IsOneOf(this string word, string words)
    {
        foreach (Range each in words.AsSpan().Split(' '))
        {
            if (words.AsSpan(each).Equals(word, StringComparison.OrdinalIgnoreCase))
                return true;
        }
        return false;
    }

    /// <summary>Whether a header says that its column is for people alone.</summary>
    public static bool IsRemark(string header) => header.IsOneOf("note notes remark remarks comment comments description");

    /// <summary>Whether a header says that its column only tells rows apart.</summary>
    public static bool IsIdentifier(string header) => header.IsOneOf("# id no no. nr nr. key email e-mail timestamp");

    /// <summary>A name as a typed formula can hold it.</summary>
    public static string Identifier(string name)
    {
        string word = string.Concat(name.Select(c => char.IsLetterOrDigit(c) ? c : '_'));
        return word == "" || char.IsDigit(word[0]) || Spellings.OfWord(word) is not null ? "_" + word : word;
    }

    /// <summary>An identifier for each name, all different.</summary>
    public static string[] Identifiers(IEnumerable<string> names)
    {
        var taken = new HashSet<string>();
        string Free(string word, int place) => taken.Add(word) ? word : Free($"{word}_{place + 1}", place);
        return [.. names.Select(Identifier).Select(Free)];
    }

    /// <summary>Such as "a, b and c".</summary>
    public static string Listed(IEnumerable<string> names) =>
        names.ToArray() is [_, _, ..] all ? $"{string.Join(", ", all[..^1])} and {all[^1]}" : string.Concat(names);

    private static char? Accented(char letter, char accent) =>
        Array.Find(Accents, row => row[0] == accent) is { } pairs
        && pairs.IndexOf(char.ToLowerInvariant(letter)) is > 0 and int at
        && at % 2 == 1
            ? char.IsUpper(letter)
                ? char.ToUpperInvariant(pairs[at + 1])
                : pairs[at + 1]
            : null;
}
