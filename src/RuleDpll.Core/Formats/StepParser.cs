using System.Globalization;
using RuleDpll.Text;

namespace RuleDpll.Formats;

/// <summary>A step and its line; or, where the step names a variable that the formula lacks, that name too.</summary>
internal readonly record struct TraceLine(Step Step, long Line, string? UnknownName = null);

/// <summary>Reads one line of a trace, as a program or a student writes it.</summary>
internal sealed class StepParser(Vocabulary vocabulary, string source)
{
    private const int LongestRuleName = 24;

    // Keys have no spaces, dashes or underscores: "Unit Propagation" and "unit_propagation" are one name.
    private static readonly Dictionary<string, Rule>.AlternateLookup<ReadOnlySpan<char>> Rules = new (Rule Rule, string Aliases)[]
    {
        (Rule.Unit, "unit unitpropagate unitpropagation unitprop propagate propagation up bcp"),
        (Rule.Pure, "pure pureliteral pl"),
        (Rule.Split, "split splitting branch"),
        (Rule.Decide, "decide decision guess"),
        (Rule.Backtrack, "backtrack flip"),
        (Rule.Backjump, "backjump"),
        (Rule.Learn, "learn"),
        (Rule.Forget, "forget"),
        (Rule.Restart, "restart"),
        (Rule.Conflict, "conflict"),
        (Rule.Explain, "explain"),
        (Rule.Fail, "fail"),
        (Rule.Sat, "sat success"),
    }
        .SelectMany(row => row.Aliases.Split(' ').Select(alias => KeyValuePair.Create(alias, row.Rule)))
        .ToDictionary(StringComparer.OrdinalIgnoreCase)
        .GetAlternateLookup<ReadOnlySpan<char>>();

    private readonly List<Literal> scratch = [];

    public static IReadOnlyDictionary<string, Rule> RuleNames => Rules.Dictionary;

    /// <summary>Null for a blank line or a comment.</summary>
    public TraceLine? Read(ReadOnlySpan<char> line, long number)
    {
        var scanner = new LiteralScanner(line, vocabulary, source, number);
        if (scanner.Peek() == '#')
            return null;

        SkipNumbering(ref scanner, line);
        Rule rule = ReadRule(ref scanner, line);
        scanner.Skip(':');
        Step step = rule switch
        {
            Rule.Unit => new Step.Unit(ReadLiteral(ref scanner), ReadReason(ref scanner)),
            Rule.Pure => new Step.Pure(ReadLiteral(ref scanner)),
            Rule.Split => new Step.Split(ReadLiteral(ref scanner)),
            Rule.Decide => new Step.Decide(ReadLiteral(ref scanner)),
            Rule.Backtrack => new Step.Backtrack(scanner.Peek() is '#' or '.' or ';' ? null : ReadLiteral(ref scanner)),
            Rule.Backjump => new Step.Backjump(
                ReadLiteral(ref scanner),
                ReadReason(ref scanner)
                    ?? throw scanner.Error(scanner.Offset, "backjump needs its clause, as in 'backjump -5 by {-2, -5}'"),
                ReadLevel(ref scanner)
            ),
            Rule.Learn => new Step.Learn(scanner.ReadClause(scratch)),
            Rule.Forget => new Step.Forget(scanner.ReadClause(scratch)),
            Rule.Conflict => new Step.Conflict(scanner.ReadClause(scratch)),
            Rule.Explain => new Step.Explain(ReadLiteral(ref scanner), ReadReason(ref scanner)),
            Rule.Restart => new Step.Restart(),
            Rule.Fail => new Step.Fail(),
            _ => new Step.Sat(),
        };
        _ = scanner.Skip('.') || scanner.Skip(';') || scanner.Skip(',');
        return scanner.Peek() == '#'
            ? new(step, number, scanner.Unknown?.Name)
            : throw scanner.Error(
                scanner.Offset,
                $"the {rule.Keyword()} step should end here; a line holds one step, and # starts a comment"
            );
    }

    // "3.", "3)", "(3)", "3:" or a bare "3".
    private static void SkipNumbering(ref LiteralScanner scanner, ReadOnlySpan<char> line)
    {
        _ = scanner.Skip('(') || scanner.Skip('[');
        while (char.IsAsciiDigit(scanner.Peek()))
            scanner.Offset++;
        if (line[..scanner.Offset].ContainsAnyInRange('0', '9'))
            _ = scanner.Skip('.') || scanner.Skip(')') || scanner.Skip(']') || scanner.Skip(':');
    }

    private static Rule ReadRule(ref LiteralScanner scanner, ReadOnlySpan<char> line)
    {
        scanner.Peek();
        int start = scanner.Offset;
        Span<char> name = stackalloc char[LongestRuleName];
        int length = ReadLetters(line, start, name, 0, out int end);
        if (!Rules.TryGetValue(name[..length], out Rule rule))
        {
            string word = scanner.ReadWord() is { IsEmpty: false } text ? Characters.Quote(text) + " is no rule" : "expected a rule";
            throw scanner.Error(start, $"{word}; the rules are {Keywords.List<Rule>()}");
        }

        // A second word belongs to the name only if a literal follows it: "pure literal" may be about a variable.
        if (
            rule is Rule.Unit or Rule.Pure
            && end + 1 < line.Length
            && char.IsAsciiLetter(line[end + 1])
            && line[end] is ' ' or '-' or '_'
            && Rules.ContainsKey(name[..ReadLetters(line, end + 1, name, length, out int further)])
            && line[further..] is [' ' or '\t' or '(' or ':', .. var rest]
            && rest.TrimStart() is [not '#', ..] operand
            && !operand.StartsWith("by {", StringComparison.Ordinal)
        )
        {
            end = further;
        }
        scanner.Offset = end;
        return rule;
    }

    private static int ReadLetters(ReadOnlySpan<char> line, int start, Span<char> name, int length, out int end)
    {
        for (end = start; end < line.Length && length < name.Length && char.IsAsciiLetter(line[end]); end++)
            name[length++] = line[end];
        return length;
    }

    private static Literal ReadLiteral(ref LiteralScanner scanner)
    {
        bool bracketed = scanner.Skip('(');
        Literal literal = scanner.ReadLiteral();
        return !bracketed || scanner.Skip(')') ? literal : throw scanner.Error(scanner.Offset, "expected ')'");
    }

    private Clause? ReadReason(ref LiteralScanner scanner) => scanner.Skip("by") ? scanner.ReadClause(scratch) : null;

    private static int? ReadLevel(ref LiteralScanner scanner)
    {
        if (!scanner.Skip("to"))
            return null;
        scanner.Skip("level");
        scanner.Peek();
        int start = scanner.Offset;
        return int.TryParse(scanner.ReadWord(), NumberStyles.None, CultureInfo.InvariantCulture, out int level)
            ? level
            : throw scanner.Error(start, "expected a level: 0, 1, 2, …");
    }
}
