using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace RuleDpll.Text;

/// <summary>What the characters of keyboards, slides and word processors stand for.</summary>
internal static class Characters
{
    private const string Windows1252From80 = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ";

    /// <summary>White space, and the invisible marks that come along with pasted text.</summary>
    public static bool IsSpace(char c) =>
        char.IsWhiteSpace(c) || c is (>= '\u200B' and <= '\u200F') or (>= '\u2060' and <= '\u2064') or '\uFEFF' or '\u00AD';

    public static bool IsDash(char c) => c is '-' or (>= '\u2010' and <= '\u2015') or '−' or '－';

    public static bool IsNegation(char c) => IsDash(c) || c is '¬' or '~' or '!' or '∼' or '˜' or '￢' or '⌐' or '\uF0D8';

    public static bool IsQuote(char c) => c is '"' or '“' or '”' or '„' or '‘' or '`' or '«' or '»';

    public static bool IsUnprintable(char c) => char.IsControl(c) || char.GetUnicodeCategory(c) == UnicodeCategory.Format;

    /// <summary>UTF-8 where the bytes are that, and else Windows-1252, in which old editors save ¬ and dashes.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Mended(bytes) ?? new([.. bytes.ToArray().Select(Windows1252)]);

    /// <summary>The plain letter or digit for a subscript, or for one that an equation editor has styled.</summary>
    public static Rune Plain(Rune rune) =>
        rune.Value switch
        {
            >= '₀' and <= '₉' => new('0' + rune.Value - '₀'),
            'ℎ' => new('h'),
            >= 0x1D400 and <= 0x1D6A3 when (rune.Value - 0x1D400) % 52 is var place => new(place < 26 ? 'A' + place : 'a' + place - 26),
            >= 0x1D6FC and <= 0x1D714 => new('α' + rune.Value - 0x1D6FC),
            >= 0x1D7CE and <= 0x1D7FF => new('0' + ((rune.Value - 0x1D7CE) % 10)),
            _ => rune,
        };

    /// <summary>Text that is safe to put on a terminal.</summary>
    public static string Printable(ReadOnlySpan<char> text) =>
        new([
            .. text.ToArray()
                .Select(c =>
                    IsSpace(c) ? ' '
                    : IsUnprintable(c) ? '\uFFFD'
                    : c
                ),
        ]);

    /// <summary>A user's word in quotes for a message, cut short if it is long.</summary>
    public static string Quote(ReadOnlySpan<char> word) => word.Length > 40 ? $"'{Printable(word[..40])}…'" : $"'{Printable(word)}'";

    /// <summary>Such as "1 clause" or "4,210 clauses".</summary>
    public static string Counted(long count, string noun) =>
        string.Create(CultureInfo.InvariantCulture, $"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static char Windows1252(byte b) => b is >= 0x80 and < 0xA0 ? Windows1252From80[b - 0x80] : (char)b;

    /// <summary>UTF-8 into which an old editor has put some bytes of its own; or null if those are not the fewer.</summary>
    private static string? Mended(ReadOnlySpan<byte> bytes)
    {
        (var text, int lead) = (new StringBuilder(), 0);
        while (!bytes.IsEmpty)
        {
            bool valid = Rune.DecodeFromUtf8(bytes, out Rune rune, out int length) == System.Buffers.OperationStatus.Done;
            text.Append(valid ? rune : new Rune(Windows1252(bytes[0])));
            lead +=
                !valid ? -1
                : rune.IsAscii ? 0
                : 1;
            bytes = bytes[(valid ? length : 1)..];
        }
        return lead > 0 ? text.ToString() : null;
    }
}
