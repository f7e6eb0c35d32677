using System.Globalization;
using RuleDpll.Text;

namespace RuleDpll.Formats;

/// <summary>Reads words, literals and clauses from one line of a trace or one option.</summary>
internal ref struct LiteralScanner(ReadOnlySpan<char> line, Vocabulary vocabulary, string source, long number)
{
    private readonly ReadOnlySpan<char> line = line;

    public int Offset { get; set; }

    /// <summary>The first name on the line that the formula does not have, and where it stands.</summary>
    public (string Name, int Offset)? Unknown { get; private set; }

    /// <summary>The next character that is no space, or # at the end of the line as at a comment.</summary>
    public char Peek()
    {
        while (Offset < line.Length && (line[Offset] == ' ' || Characters.IsSpace(line[Offset])))
            Offset++;
        return Offset < line.Length ? line[Offset] : '#';
    }

    public bool Skip(char c)
    {
        bool found = Peek() == c;
        Offset += found ? 1 : 0;
        return found;
    }

    /// <summary>Skips a word, in any letter case, if it is next.</summary>
    public bool Skip(string word)
    {
        int before = Offset;
        if (ReadWord().Equals(word, StringComparison.OrdinalIgnoreCase))
            return true;
        Offset = before;
        return false;
    }

    public ReadOnlySpan<char> ReadWord()
    {
        Peek();
        int start = Offset;
        while (Offset < line.Length && !EndsWord(line[Offset]))
            Offset++;
        // A full stop ends a sentence, unless the formula has it in a name.
        if (line[start..Offset] is [_, .., '.'] word && vocabulary.Find(word) is null)
            Offset--;
        return line[start..Offset];
    }

    public Literal ReadLiteral()
    {
        bool negative = false;
        for (; Characters.IsNegation(Peek()); Offset++)
            negative = !negative;

        int start = Offset;
        ReadOnlySpan<char> word = ReadWord();
        if (word.IsEmpty)
            throw Error(start, "expected a literal");
        Variable variable =
            int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value)
            && value is > 0 and <= Limits.Variables
                ? new(value)
                : vocabulary.Find(word) ?? FindAsTyped(word, start);
        return negative ? variable.Negative : variable.Positive;
    }

    /// <summary>
    /// A clause in brackets, such as <c>{-1, 2}</c> or <c>(p ∨ ¬q)</c>, or else the literals up to the end or to <c>to</c>.
    /// </summary>
    public Clause ReadClause(List<Literal> scratch)
    {
        int start = Offset;
        char close = Peek() switch
        {
            '{' => '}',
            '(' => ')',
            '[' => ']',
            '#' => throw Error(start, "expected a clause such as {-1, 2}"),
            _ => '#',
        };
        if (Skip('∅') || Skip('□') || Skip('⊥'))
            return Clause.Empty;

        start = Offset;
        Offset += close == '#' ? 0 : 1;
        scratch.Clear();
        while (Peek() != close && !(close == '#' && IsNext("to")))
        {
            if (Peek() == '#')
                throw Error(start, $"this '{line[start]}' is never closed");
            if (Peek() == '0' && Skip("0") && Peek() is var next && (next == close || IsNext("to")))
                break;
            scratch.Add(ReadLiteral());
            _ = Skip(',') || Skip('∨') || Skip('|');
        }
        Offset += close == '#' ? 0 : 1;
        return Clause.Adopt([.. scratch]);
    }

    public readonly InputException Error(int offset, string message) => new(Diagnostic.At(source, number, line, offset, message));

    /// <summary>A list of literals, with DIMACS's closing 0 allowed.</summary>
    public static ImmutableArray<Literal> ReadAll(string text, Vocabulary vocabulary, string source)
    {
        var scanner = new LiteralScanner(text, vocabulary, source, 0);
        ImmutableArray<Literal>.Builder literals = ImmutableArray.CreateBuilder<Literal>();
        while (scanner.Peek() != '#' && text.AsSpan(scanner.Offset).Trim() is not "0")
        {
            literals.Add(scanner.ReadLiteral());
            scanner.Skip(',');
        }
        return scanner.Unknown is var (name, offset)
            ? throw scanner.Error(offset, new Violation.UnknownVariable(name).ToString())
            : literals.ToImmutable();
    }

    /// <summary>Whether a name reads back as itself. A trace gives the number for any other.</summary>
    public static bool CanRead(string name) => !name.Any(EndsWord) && !Characters.IsNegation(name[0]);

    private static bool EndsWord(char c) =>
        !char.IsAsciiLetterOrDigit(c)
        && (c is ',' or ';' or '{' or '}' or '(' or ')' or '[' or ']' or '#' or '|' or '∨' || Characters.IsSpace(c));

    private readonly bool IsNext(string word)
    {
        LiteralScanner ahead = this;
        return ahead.Skip(word);
    }

    // x₁ in a trace is the x1 that it was in the formula. An unknown name makes the step wrong, not unreadable.
    private Variable FindAsTyped(ReadOnlySpan<char> word, int start)
    {
        string name = word.ToString();
        if (vocabulary.Find(string.Concat(name.EnumerateRunes().Select(Characters.Plain))) is { } variable)
            return variable;
        Unknown ??= (name, start);
        return new(1);
    }
}
