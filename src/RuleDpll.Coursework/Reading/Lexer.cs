using System.Text;
using RuleDpll.Text;

namespace RuleDpll.Coursework.Reading;

/// <summary>Cuts a line into tokens. Negations, decision marks and values join their variable; other stray signs are dropped.</summary>
internal ref struct Lexer(ReadOnlySpan<char> text, int line, Lexicon lexicon, List<Token> tokens)
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹";

    private ReadOnlySpan<char> rest = text;
    private bool negated,
        marked;

    private readonly Token Last => tokens.Count > 0 ? tokens[^1] : default;

    public static void Read(string text, int line, Lexicon lexicon, List<Token> tokens)
    {
        string plain = Ascii.IsValid(text)
            ? text
            : string.Concat(text.EnumerateRunes().Where(rune => rune.Value != 0x336).Select(Characters.Plain));
        for (var lexer = new Lexer(plain, line, lexicon, tokens); lexer.rest is not ([] or ['#', ..] or ['%', ..] or ['/', '/', ' ', ..]); )
        {
            lexer.Next();
        }
    }

    private void Next()
    {
        char c = rest[0];
        (Sign sign, int length) = SignAt(Near(rest));
        if (WordLength() is > 0 and int letters)
        {
            Word(letters);
            return;
        }

        if (sign != Sign.End && !(sign is Sign.Bar or Sign.Cell && Last.Sign == sign))
        {
            if (sign == Sign.Bar && Last.Sign == Sign.Cell)
                tokens.RemoveAt(tokens.Count - 1);
            if (!(sign == Sign.Cell && Last.Sign == Sign.Bar))
                tokens.Add(new(sign, line, sign is Sign.Open or Sign.Close ? c.ToString() : ""));
        }
        if (sign != Sign.End)
            (negated, marked) = (false, false);
        else if (Characters.IsNegation(c))
            negated = !negated;
        else if (c is '•' or '●' or '∙' or '◆' or '♦')
            marked = true;
        rest = rest[length..];

        // What is set on an arrow, as in ⟹* or ⟹_(Decide), is read as standing behind it.
        if (sign == Sign.Arrow)
            rest = rest.TrimStart("_^*+");
    }

    // No sign is long, and looking further would make a line of dashes slow.
    private static ReadOnlySpan<char> Near(ReadOnlySpan<char> text) => text[..Math.Min(text.Length, 40)];

    private static (Sign, int) SignAt(ReadOnlySpan<char> text) =>
        text switch
        {
            [var c, ..] when (c is '=' or '~' || Characters.IsDash(c)) && text.TrimStart("=~-–—−") is ['>' or '⇒' or '→', ..] tip => (
                Sign.Arrow,
                text.Length - tip.Length + 1
            ),
            ['|', '|', ..] => (Sign.Bar, 2),
            ['\\', '/', ..] => (Sign.Or, 2),
            ['/', '\\', ..] or ['&', '&', ..] => (Sign.And, 2),
            [':', '=', ..] or ['<', '-', ..] => (Sign.Equals, 2),
            ['|', '-', '>', ..] => (Sign.Equals, 3),
            [':', ':', ..] => (Sign.Comma, 2),
            _ => (
                text[0] switch
                {
                    '⟹' or '⇒' or '→' or '⟶' or '⇝' or '↝' or '↪' or '➔' or '⇨' or '⊢' or '\uF0DE' or '\uF0AE' or '\uF0E0' or '\uF0E8' =>
                        Sign.Arrow,
                    '‖' or '∥' or '║' or 'ǁ' or '⊩' => Sign.Bar,
                    '|' or '∣' => Sign.Pipe,
                    '(' or '[' or '{' or '⟨' or '〈' => Sign.Open,
                    ')' or ']' or '}' or '⟩' or '〉' => Sign.Close,
                    ',' => Sign.Comma,
                    ';' => Sign.Semicolon,
                    ':' => Sign.Colon,
                    '.' => Sign.Stop,
                    '∨' or '⋁' or '˅' or '\uF0DA' => Sign.Or,
                    '∧' or '⋀' or '˄' or '&' or '^' or '\uF0D9' => Sign.And,
                    '∪' or '+' => Sign.Union,
                    '∖' or '\\' => Sign.Minus,
                    '=' or '≔' or '↦' or '←' or '≡' => Sign.Equals,
                    '∅' or '⌀' => Sign.Empty,
                    '□' or '◻' or '☐' or '⊥' or '⟂' or '↯' => Sign.Box,
                    '⊤' => Sign.Top,
                    '\t' => Sign.Cell,
                    _ => Sign.End,
                },
                1
            ),
        };

    private readonly int WordLength()
    {
        foreach (string name in lexicon.OddNames)
        {
            if (rest.StartsWith(name) && !(rest.Length > name.Length && Lexicon.IsOfWord(rest[name.Length])))
                return name.Length;
        }
        int length = 0;
        while (
            length < rest.Length
            && ((Lexicon.IsOfWord(rest[length]) && rest[length] != 'ǁ') || (length > 0 && rest[length] is '\u0304' or '\u0305'))
        )
        {
            length++;
        }
        return length;
    }

    private void Word(int length)
    {
        string word = rest[..length].ToString();
        rest = rest[length..];
        if (word.AsSpan().ContainsAny('\u0304', '\u0305'))
            (word, negated) = (string.Concat(word.Where(Lexicon.IsOfWord)), !negated);

        Variable? variable = lexicon.VariableOf(word);
        if (
            variable is null
            && word is [_, .., 'd' or 'D']
            && word[..^1].TrimEnd('_') is [_, ..] stem
            && (stem.Length == 1 ? word[^1] == 'd' : char.IsDigit(stem[^1]) || word[^2] == '_')
        )
        {
            (variable, marked) = lexicon.VariableOf(stem) is { } decided ? (decided, true) : (variable, marked);
        }
        Token token = new(Sign.Word, line, word) { Literal = negated ? variable?.Negative : variable?.Positive, IsNegated = negated };
        if (variable is not null || negated || token.IsLikeLiteral)
            token = token with { IsMarked = Marks() | marked };
        (negated, marked) = (false, false);

        if (variable is not null && Value() is { } value)
        {
            token = token with { Literal = value ? token.Literal : !token.Literal, IsValued = true, IsMarked = token.IsMarked | Marks() };
        }
        if (variable is not null && Last is { Literal: null } before && before.Is("not"))
            tokens[^1] = token with { Literal = !token.Literal, IsNegated = true };
        else
            tokens.Add(variable is null && SignOf(token) is { } sign ? new(sign, line, word) : token);
    }

    private readonly Sign? SignOf(Token word) =>
        word.Text is "Ø" or "ø" or "ε" or "ϵ" ? Sign.Empty
        : word.Text is "v" or "V" or "or" or "OR" && Last.Literal is not null ? Sign.Or
        : null;

    /// <summary>
    /// Skips what is set on a literal: a decision mark or a level, which makes it a decision, or a reason, which does not.
    /// </summary>
    private bool Marks()
    {
        bool found = false;
        while (true)
        {
            (int length, bool decides) = rest switch
            {
                ['ᵈ' or 'ᴰ' or '*' or '†', ..] => (1, true),
                ['•', ..] and ([_] or [_, ' ' or ',' or '\t' or ']' or ')', ..]) => (1, true),
                [var c, ..] when Superscripts.Contains(c) => (1, true),
                ['(', 'd', ')', ..] or [' ', '^', 'd', ..] => (3, true),
                [' ', 'ᵈ', ..] => (2, true),
                ['^', '(' or '{', ..] when Near(rest).IndexOfAny(')', '}') is > 0 and int end => (end + 1, IsMark(rest[2..end].Trim())),
                ['^', 'd', 'e', 'c', ..] => (4, true),
                ['^', not (' ' or '(' or '¬' or '~' or '-'), ..] => (2, IsMark(rest[1..2])),
                ['@', >= '0' and <= '9', ..] => (rest.Length - rest[1..].TrimStart("0123456789").Length, false),
                _ => (0, false),
            };
            if (length == 0)
                return found;
            rest = rest[length..];
            found |= decides;
        }
    }

    private static bool IsMark(ReadOnlySpan<char> text) =>
        text is "d" or "D" or "dec" or "•" or "*" or "Δ" || (!text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9'));

    /// <summary>Reads the value in p = 1, p := false or p ↦ ⊤, if one follows.</summary>
    private bool? Value()
    {
        ReadOnlySpan<char> after = rest.TrimStart(' ');
        if (after.IsEmpty)
            return null;
        (Sign sign, int length) = after.StartsWith("to ") || after.StartsWith("is ") ? (Sign.Word, 2) : SignAt(Near(after));
        if (sign is not (Sign.Equals or Sign.Word or Sign.Arrow))
            return null;

        after = after[length..].TrimStart(' ');
        for (length = 0; length < after.Length && (Lexicon.IsOfWord(after[length]) || (length == 0 && after[0] is '⊤' or '⊥')); )
            length++;
        bool? value = after[..length].ToString().ToLowerInvariant() switch
        {
            "true" => true,
            "false" => false,
            "1" or "t" or "⊤" when sign == Sign.Equals => true,
            "0" or "f" or "⊥" when sign == Sign.Equals => false,
            _ => null,
        };
        rest = value is null ? rest : after[length..];
        return value;
    }
}
