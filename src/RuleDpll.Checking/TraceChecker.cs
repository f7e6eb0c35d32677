using RuleDpll.Formats;

namespace RuleDpll.Checking;

/// <summary>The state of one calculus, changed in place as its steps are replayed.</summary>
internal interface IReplay
{
    Answer Answer { get; }

    /// <summary>Takes the step, or says why not. After a violation the state is of no further use.</summary>
    Violation? Take(Step step);
}

/// <summary>Replays steps one at a time, and keeps none of them.</summary>
internal static class TraceChecker
{
    /// <summary>With no calculus given, the steps must all belong to one, and by default that is the five rules.</summary>
    public static Verdict Check(
        Formula formula,
        Calculus? stated,
        Purity purity,
        IEnumerable<TraceLine> trace,
        CancellationToken cancellation
    )
    {
        using IEnumerator<TraceLine> rest = trace.GetEnumerator();
        var ahead = new Queue<TraceLine>();
        Calculus calculus = stated
            ?? LookAhead(rest, ahead, formula.Table.VariableCount)
            ?? Fitting(formula, purity, [.. ahead], cancellation);
        IReplay replay =
            calculus == Calculus.Rewrite ? new RewriteReplay(formula.Table) : new TransitionReplay(formula, purity, cancellation);

        long number = 0,
            lastLine = 0;
        for (bool usedPure = false; ahead.Count > 0 || rest.MoveNext(); )
        {
            cancellation.ThrowIfCancellationRequested();
            (Step step, lastLine, string? unknown) = ahead.Count > 0 ? ahead.Dequeue() : rest.Current;
            number++;
            if (stated is null && calculus != Calculus.Rewrite && !usedPure && TraceReader.Needs(step) is { } needed && needed > calculus)
            {
                calculus = needed;
            }

            usedPure |= step is Step.Pure;

            Violation? violation =
                replay.Answer != Answer.Unknown ? new Violation.AlreadyFinished(replay.Answer)
                : !calculus.Has(step.Rule) ? new Violation.RuleNotInCalculus(step.Rule, calculus)
                : unknown is not null ? new Violation.UnknownVariable(unknown)
                : replay.Take(step);
            if (violation is not null)
            {
                return new Verdict.Rejected(violation)
                {
                    Step = unknown is null ? step : null,
                    StepNumber = number,
                    Line = lastLine,
                };
            }
        }
        return replay.Answer == Answer.Unknown
            ? new Verdict.Rejected(new Violation.Unfinished()) { Line = lastLine }
            : new Verdict.Verified(replay.Answer);
    }

    /// <summary>
    /// The calculus of steps that the five rules and M ‖ F both have: the five rules, unless only the other verifies them.
    /// </summary>
    public static Calculus Fitting(Formula formula, Purity purity, IReadOnlyList<TraceLine> trace, CancellationToken cancellation)
    {
        bool Verifies(Calculus calculus) => Check(formula, calculus, purity, trace, cancellation) is Verdict.Verified;
        return !Verifies(Calculus.Rewrite) && Verifies(Calculus.Classical) ? Calculus.Classical : Calculus.Rewrite;
    }

    // Until a step shows the calculus, each legal one assigns a variable or ends the trace: so the queue stays short.
    private static Calculus? LookAhead(IEnumerator<TraceLine> rest, Queue<TraceLine> ahead, int variables)
    {
        while (ahead.Count <= variables + 1 && rest.MoveNext())
        {
            ahead.Enqueue(rest.Current);
            if (TraceReader.Needs(rest.Current.Step) is { } needed)
                return needed == Calculus.Rewrite ? needed : Calculus.Classical;
        }

        return null;
    }
}
