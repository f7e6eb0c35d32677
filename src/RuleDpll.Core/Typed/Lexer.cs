using System.Globalization;
using System.Text;
using RuleDpll.Formats;
using RuleDpll.Text;

namespace RuleDpll.Typed;

/// <summary>The lines of a typed formula, kept so that any token can be shown in its place.</summary>
internal sealed record TypedText(string Source, IReadOnlyList<string> Lines)
{
    public Diagnostic At(Token token, string message) => Diagnostic.At(Source, token.Line + 1, Lines[token.Line], token.Offset, message);

    public InputException Error(Token token, string message) => new(At(token, message));

    public InputException Expected(string what, Token found) =>
        Error(
            found,
            $"expected {what}, but {(found.Kind == TokenKind.End ? "the formula ends" : "found " + Characters.Quote(found.Text))}"
        );
}

/// <summary>Cuts a typed formula into tokens.</summary>
internal sealed class Lexer(TypedText text)
{
    private const int LongestSign = 4;

    private readonly List<Token> tokens = [];
    private string line = "";
    private int number,
        at;

    /// <summary>All tokens, and then one that marks the end.</summary>
    public List<Token> Read()
    {
        var end = new Token(TokenKind.End, "", 0, 0);
        for (number = 0; number < text.Lines.Count; number++)
        {
            (line, at) = (text.Lines[number], 0);
            while (at < line.Length && line[at] is not ('#' or '%'))
            {
                if (Characters.IsSpace(line[at]) || Characters.IsQuote(line[at]) || IsOuterApostrophe())
                {
                    at++;
                    continue;
                }
                Token token = ReadToken();
                if (token.Kind != TokenKind.Ignored)
                    tokens.Add(token);
                end = end with { Line = number, Offset = at };
            }
        }
        tokens.Add(end);
        return tokens;
    }

    // An apostrophe is a quote only if the line opens with one. Elsewhere it may be a prime, which is refused.
    private bool IsOuterApostrophe() =>
        line[at] is '\'' or '’'
        && line.AsSpan().TrimStart() is ['\'' or '‘', ..]
        && (line.AsSpan(0, at).IsWhiteSpace() || line.AsSpan(at + 1).IsWhiteSpace());

    private Token ReadToken()
    {
        var here = new Token(TokenKind.Name, "", number, at);
        if (IsNamePart(Current()))
            return ReadName(here, new());
        if (line.AsSpan(at) is ['\\', var letter, ..] && char.IsAsciiLetter(letter))
            return ReadCommand(here);

        for (int length = Math.Min(LongestSign, line.Length - at); length > 0; length--)
        {
            string sign = string.Create(length, (line, at), static (chars, from) =>
            {
                for (int i = 0; i < chars.Length; i++)
                    chars[i] = Characters.IsDash(from.line[from.at + i]) ? '-' : from.line[from.at + i];
            });
            if (Spellings.OfSign(sign) is { } kind)
            {
                at += length;
                return here with { Kind = kind, Text = kind is TokenKind.Open or TokenKind.Close ? sign[^1..] : sign };
            }
        }

        string character = Current().ToString();
        return line[at++] switch
        {
            var c when Characters.IsNegation(c) => here with { Kind = TokenKind.Not, Text = character },
            '\\' when at == line.Length || line[at] == ' ' => here with { Kind = TokenKind.Ignored },
            '\'' or '’' or '′' => throw text.Error(here, "a prime may mean negation or a new variable; write ¬p, or a name such as p2"),
            _ => throw text.Error(
                here,
                $"{Characters.Quote(character)} (U+{char.ConvertToUtf32(character, 0):X4}) is no part of a formula"
            ),
        };
    }

    private Token ReadCommand(Token here)
    {
        for (at++; at < line.Length && char.IsAsciiLetter(line[at]); )
            at++;
        string command = line[here.Offset..at];
        return (Spellings.OfSign(command), Spellings.GreekLetter(command[1..])) switch
        {
            (TokenKind.Open, _) => here with { Kind = TokenKind.Open, Text = "{" },
            (TokenKind.Close, _) => here with { Kind = TokenKind.Close, Text = "}" },
            ({ } kind, _) => here with { Kind = kind, Text = command },
            (_, { } letter) => ReadName(here, new StringBuilder().Append(letter)),
            _ => throw text.Error(here, $"the LaTeX command {Characters.Quote(command)} is no connective or letter"),
        };
    }

    private Token ReadName(Token here, StringBuilder name)
    {
        bool barred = false;
        while (at < line.Length)
        {
            Rune rune = Current();
            if (rune.Value is 0x304 or 0x305)
                barred = true;
            else if (rune.Value == '{' && name.Length > 0 && name[^1] == '_' && ReadSubscript(name))
                continue;
            else if (IsNamePart(rune) || Rune.GetUnicodeCategory(rune) == UnicodeCategory.NonSpacingMark)
                name.Append(Characters.Plain(rune));
            else
                break;
            at += rune.Utf16SequenceLength;
        }

        // A bar over a name negates it.
        if (barred)
            tokens.Add(here with { Kind = TokenKind.Not, Text = "¬" });
        string word = name.ToString();
        return word.All(char.IsAsciiDigit) ? here with { Kind = TokenKind.Number, Text = word }
            : char.IsAsciiDigit(word[0])
                ? throw text.Error(here, $"{Characters.Quote(word)} is neither a number nor a name; a name starts with a letter")
            : here with { Kind = Spellings.OfWord(word) ?? TokenKind.Name, Text = word };
    }

    // x_{12} is x_12, and x_{1,2} is x_1_2.
    private bool ReadSubscript(StringBuilder name)
    {
        int close = at + 1;
        while (close < line.Length && (char.IsLetterOrDigit(line[close]) || line[close] is ',' or ' '))
            close++;
        if (close == line.Length || line[close] != '}')
            return false;
        name.Append(line[(at + 1)..close].Replace(" ", "", StringComparison.Ordinal).Replace(',', '_'));
        at = close + 1;
        return true;
    }

    private Rune Current() => Rune.TryGetRuneAt(line, at, out Rune rune) ? rune : Rune.ReplacementChar;

    private static bool IsNamePart(Rune rune) => Rune.IsLetterOrDigit(Characters.Plain(rune)) || rune.Value == '_';
}
