using RuleDpll.Checking;
using RuleDpll.Formats;
using RuleDpll.Rendering.Words;
using RuleDpll.Text;
using RuleDpll.Watched;

namespace RuleDpll.Rendering.Playing;

/// <summary>A derivation to be shown, and what is known about it beyond its steps.</summary>
internal sealed record Script(Derivation Derivation)
{
    /// <summary>Whether the steps are known to be legal, so that no entailment is tested twice.</summary>
    public bool IsTrusted { get; init; }

    /// <summary>The wrong step that came after the derivation's steps.</summary>
    public Fault? Fault { get; init; }

    /// <summary>Sentences on where the derivation came from.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>The watches of the run that took the steps.</summary>
    public WatchLog? Watches { get; init; }

    public Notation Notation { get; init; } = Notation.Usual;

    public Formula Formula => Derivation.Formula;

    /// <summary>Has the checker judge a trace, and keeps its steps up to the first wrong one.</summary>
    /// <exception cref="InputException">A line before that is in no known notation.</exception>
    public static Script Read(Formula formula, LineReader lines, CheckOptions options, CancellationToken cancellation)
    {
        (Calculus? stated, Purity? purity, IEnumerable<TraceLine> read) = TraceReader.Open(lines, formula.Vocabulary);
        (stated, purity) = (options.Calculus ?? stated, options.Purity ?? purity ?? Purity.All);
        var seen = new List<TraceLine>();
        Verdict verdict = TraceChecker.Check(formula, stated, purity.Value, read.Select(Keep), cancellation);

        var wrong = verdict as Verdict.Rejected is { StepNumber: > 0 } rejected ? rejected : null;
        Step[] steps = [.. seen.Select(line => line.Step).Take((int)(wrong?.StepNumber - 1 ?? seen.Count))];

        // With no first line, the steps after a wrong one may be the ones that told the checker the calculus.
        Calculus calculus = stated
            ?? steps.Max(TraceReader.Needs)
            ?? seen.Select(line => TraceReader.Needs(line.Step)).FirstOrDefault(c => c is not null) switch
            {
                null => TraceChecker.Fitting(formula, purity.Value, seen, cancellation),
                Calculus.Rewrite => Calculus.Rewrite,
                _ => Calculus.Classical,
            };
        return new(new Derivation(formula, calculus, steps, calculus == Calculus.Classical ? purity.Value : Purity.All))
        {
            IsTrusted = true,
            Fault = wrong is null
                ? null
                : new(
                    wrong.Step is { } step ? TraceWriter.Format(step, formula.Vocabulary) : seen[steps.Length].Step.Rule.Keyword(),
                    wrong.Reason,
                    wrong.Line
                ),
        };

        TraceLine Keep(TraceLine line)
        {
            seen.Add(line);
            return line;
        }
    }

    /// <summary>
    /// The script with its steps judged now, so that several views need not each judge them; as it is, if they go on past this one.
    /// </summary>
    public Script CheckedUpTo(long lastStep)
    {
        Frame[] frames = IsTrusted ? [] : [.. Frames().TakeWhile(frame => frame.Number - 1 <= lastStep)];
        return IsTrusted || frames.Length > lastStep
            ? this
            : this with
            {
                Derivation = new(
                    Formula,
                    Derivation.Calculus,
                    [.. frames.Where(frame => frame.Fault is null).Select(frame => frame.Step)],
                    Derivation.Purity
                ),
                Fault = frames.LastOrDefault()?.Fault,
                IsTrusted = true,
            };
    }

    /// <summary>Replays the steps as they come. The last frame may be a wrong step.</summary>
    public IEnumerable<Frame> Frames()
    {
        (Stage stage, long number, bool inConflict, Fault? fault) = (Stage.Start(Derivation), 0, false, Fault);
        foreach (Step step in Derivation.Steps)
        {
            if (!IsTrusted && stage.WhyNot(step) is { } violation)
            {
                fault = new(TraceWriter.Format(step, Formula.Vocabulary), violation, Line: 0);
                break;
            }
            Stage after = stage.After(step);
            Clause? conflict =
                inConflict || step is Step.Unit or Step.Pure or Step.Split or Step.Decide or Step.Forget or Step.Restart
                    ? null
                    : (step as Step.Conflict)?.Clause ?? stage.FalseClause;
            var frame = new Frame(++number, Filled(step, after), stage, after, conflict);
            yield return frame;
            (stage, inConflict) = (after, (inConflict || conflict is not null) && !frame.Closes && step is not Step.Restart);
        }
        if (fault is not null)
            yield return new(number + 1, new Step.Fail(), stage, stage, Fault: fault);
    }

    private static Step Filled(Step step, Stage after) =>
        (step, after) switch
        {
            (Step.Unit unit, Stage.Transiting) => unit with { By = after.Trail[^1].Reason },
            (Step.Backtrack, _) => new Step.Backtrack(after.Trail[^1].Literal),
            (Step.Backjump jump, _) => jump with { To = after.Level },
            (Step.Explain { By: null } explain, Stage.Transiting(var state)) => explain with
            {
                By = state.Position.M.ReasonOf(explain.Literal),
            },
            _ => step,
        };
}
