using System.Globalization;
using RuleDpll.Text;

namespace RuleDpll.Formats;

/// <summary>One thing that a solver's output says, and the line on which it starts.</summary>
internal abstract record Statement(long Line)
{
    public sealed record Claim(Answer Answer, long Line) : Statement(Line);

    public sealed record Values(ImmutableArray<Literal> Literals, bool Closed, long Line) : Statement(Line);
}

/// <summary>Reads the <c>s</c> and <c>v</c> lines of the SAT Competition, and MiniSat's result file.</summary>
internal static class SolverOutputReader
{
    /// <summary>Looks at the first lines, before the reader is rewound.</summary>
    public static bool Applies(LineReader lines)
    {
        // SAT alone is also a whole trace of the empty formula, so it takes numbers after it to be MiniSat's.
        for (bool afterSat = false; lines.MoveNext(); )
        {
            string[] words = DimacsLine.Words(DimacsLine.Normalise(lines.Bytes[..Math.Min(lines.Bytes.Length, 200)]));
            if (words is ["SAT"] && !afterSat)
            {
                afterSat = true;
            }
            else if (words.Length > 0)
            {
                return afterSat
                    ? words.SkipLast(1).Append(words[0]).All(word => DimacsLine.IsInteger(word))
                    : words[0] is "s" or "v" or "c" or "S" or "V" or "C" || AnswerOf(words) is not null;
            }
        }
        return false;
    }

    public static IEnumerable<Statement> Read(LineReader lines)
    {
        lines.Rewind();
        var literals = new List<Literal>();
        long start = 0;
        while (lines.MoveNext())
        {
            if (DimacsLine.IsComment(lines.Bytes))
                continue;
            string text = DimacsLine.Normalise(lines.Bytes);
            string[] words = DimacsLine.Words(text);
            if (words is ["s" or "S", ..] || AnswerOf(words) is not null)
            {
                yield return new Statement.Claim(
                    AnswerOf(words.Length > 1 ? words[1..] : words)
                        ?? throw new InputException(lines.At(2, "expected SATISFIABLE, UNSATISFIABLE or UNKNOWN")),
                    lines.Number
                );
                continue;
            }
            if (words is ["p" or "P", ..])
                throw new InputException(lines.At(0, "this is a formula, not a certificate; the formula comes first"));

            int offset = 0;
            foreach (string word in words is ["v" or "V", .. var rest] ? rest : words)
            {
                offset = text.IndexOf(word, offset, StringComparison.Ordinal) + word.Length;
                if (
                    !int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number)
                    || Math.Abs((long)number) > Limits.Variables
                )
                {
                    throw new InputException(lines.At(offset - word.Length, $"{Characters.Quote(word)} is not a literal of a model"));
                }

                start = literals.Count == 0 ? lines.Number : start;
                if (number != 0)
                {
                    literals.Add(Literal.FromDimacs(number));
                    continue;
                }
                yield return new Statement.Values([.. literals], Closed: true, start);
                literals.Clear();
            }
        }
        if (literals.Count > 0)
            yield return new Statement.Values([.. literals], Closed: false, start);
    }

    public static Answer? AnswerOf(string[] words) =>
        (words is [var word] ? word.ToUpperInvariant() : "") switch
        {
            "SATISFIABLE" => Answer.Satisfiable,
            "UNSATISFIABLE" => Answer.Unsatisfiable,
            "UNKNOWN" or "INDET" or "INDETERMINATE" => Answer.Unknown,
            _ => words switch
            {
                ["SAT"] => Answer.Satisfiable,
                ["UNSAT"] => Answer.Unsatisfiable,
                _ => null,
            },
        };
}
