using System.Collections.Concurrent;
using RuleDpll.Coursework.Judging;
using RuleDpll.Coursework.Marking;
using RuleDpll.Coursework.Reading;

namespace RuleDpll.Coursework;

/// <summary>Marks answers to one task. Any number of threads may use it at once.</summary>
public sealed class Grader
{
    internal const int LongestAnswer = 4 << 20;

    private const int MostLines = 50_000,
        LongestLine = 50_000;

    private readonly Formula formula;
    private readonly Course course;
    private readonly Lexicon lexicon;
    private readonly ConcurrentDictionary<(Calculus, Purity), (Desk Start, Lazy<int> KeyLength)> starts = new();

    /// <exception cref="OptionException">A setting of the course has no meaning in its calculus.</exception>
    public Grader(Formula formula, Course? course = null)
    {
        ArgumentNullException.ThrowIfNull(formula);
        (this.formula, this.course) = (formula, course ?? Course.Default);
        if (this.course.Calculus is not null)
            Desk.Checked(formula, this.course);
        lexicon = new(formula, this.course);
    }

    /// <summary>Marks an answer in any notation that is known. Text that is none earns 0, and throws nothing.</summary>
    public Grade Grade(string answer, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(answer);
        return answer.Length > LongestAnswer
            ? TooLarge
            : GradeLines(answer.TrimStart('\uFEFF').ReplaceLineEndings("\n").Split('\n'), cancellation);
    }

    internal static Grade TooLarge => Coursework.Grade.Refused("the answer is larger than the limit of 4 MiB");

    internal Grade GradeLines(IReadOnlyList<string> lines, CancellationToken cancellation)
    {
        if (lines.Count > MostLines || lines.Any(line => line.Length > LongestLine))
            return Coursework.Grade.Refused("the answer is past the limit of 50,000 lines, or of 50,000 characters in a line");
        var paper = Paper.Read(lines, lexicon, course.Calculus);
        if (paper.Items.IsEmpty)
            return Coursework.Grade.Refused("no step was found: expected lines such as 'unit p', or a chain of states");

        // Another calculus can only help where steps had to be inferred, or are judged by its strategy.
        Calculus[] calculi = (course.Calculus ?? paper.Calculus) is { } stated ? [stated] : CalculusGuess.For(paper);
        Grade? best = null;
        int fewest = int.MaxValue;
        foreach (Calculus calculus in calculi)
        {
            // Simplified clause sets show only the clauses that are not yet true.
            Purity purity = course.Purity
                ?? paper.Purity
                ?? (paper.States.Any(state => state.Formulas is [[_, _, ..]]) ? Purity.Open : Purity.All);
            (Desk start, Lazy<int> keyLength) = starts.GetOrAdd((calculus, purity), Start);
            bool mayHelp = false;
            foreach (ImmutableArray<Entry> entries in Pairing.Readings(paper))
            {
                Progress marking = new Marker(entries, cancellation).Mark(start);
                int mistakes = marking.Mistakes + (marking.Desk.IsOver ? 0 : 1);
                if (mistakes < fewest)
                    (best, fewest) = (GradeOf(marking, keyLength), mistakes);
                if (fewest == 0)
                    break;
                mayHelp |=
                    marking.OffStrategy > 0
                    || marking.Marks.Any(mark => mark.Mistake == Mistake.RuleNotAllowed)
                    || entries.Any(entry => entry is { Rule: null, Fault: null } or { State.Listed.IsEmpty: false });
            }
            if (fewest == 0 || !mayHelp)
                break;
        }
        return best ?? throw new InvalidOperationException("There is always a calculus and a reading.");
    }

    private static Grade GradeOf(Progress marking, Lazy<int> keyLength)
    {
        string? shortfall = marking.Desk.IsOver ? null : $"the derivation stops early, short of an answer: {Situation.Of(marking.Desk)}";
        ImmutableArray<StepMark> marks = [.. marking.Marks.Reverse()];
        if (shortfall is not null && marks is [.., var last])
        {
            marks = marks.SetItem(
                marks.Length - 1,
                last with
                {
                    Message = last.Message == "" ? shortfall : $"{last.Message}; and {shortfall}",
                }
            );
        }
        return new(Scoring.Of(marking, () => keyLength.Value), marks, shortfall);
    }

    private (Desk, Lazy<int>) Start((Calculus Calculus, Purity Purity) rules)
    {
        var start = Desk.Start(formula, course, rules.Calculus, rules.Purity);
        return (start, new(() => Scoring.Distance(start), LazyThreadSafetyMode.PublicationOnly));
    }
}
