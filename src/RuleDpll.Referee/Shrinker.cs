using System.Diagnostics;

namespace RuleDpll.Refereeing;

/// <summary>
/// Delta debugging: tries smaller formulas, and keeps each on which the solver shows the same kind of fault. When no
/// single change helps it shuffles, because a fault of the search often hides behind the order of the input.
/// </summary>
internal sealed class Shrinker(Player player, Ruling.Faulty first, TimeSpan timeout, CancellationToken cancellation)
{
    private const int Shuffles = 60,
        SmallEnough = 8,
        MostMerged = 16;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Dice dice = new(0, 0);
    private Cnf current = new(0, []);
    private Ruling.Faulty ruling = first;

    // Every formula on which a solver hangs costs the whole limit, so hangs get a shorter one.
    private TimeSpan Limit => ruling.Kind == FaultKind.Hang && timeout.TotalSeconds > 2 ? TimeSpan.FromSeconds(2) : timeout;

    private bool IsOver => cancellation.IsCancellationRequested || clock.Elapsed.TotalSeconds > Math.Max(30, 3 * timeout.TotalSeconds);

    public (Formula Formula, Ruling.Faulty Ruling) Shrink(Formula formula)
    {
        current = Cnf.Of(formula);
        Descend();
        (Cnf best, Ruling.Faulty bestRuling) = (current, ruling);
        for (int shuffles = 0; shuffles < Shuffles && best.Clauses.Length > SmallEnough && !IsOver; shuffles++)
        {
            if (!Try(best.Scrambled(dice)))
                continue;
            Descend();
            if ((current.Clauses.Length, current.Size).CompareTo((best.Clauses.Length, best.Size)) < 0)
                (best, bestRuling, shuffles) = (current, ruling, 0);
        }
        return (best.ToFormula(), bestRuling);
    }

    private void Descend()
    {
        for (int size = int.MaxValue; current.Size < size && !IsOver; )
        {
            size = current.Size;
            DropClauses();
            DropVariables();
            DropLiterals();
            if (current.Compacted() is var compact && compact.Variables < current.Variables)
                Try(compact);
        }
    }

    private void DropClauses()
    {
        for (int chunk = (current.Clauses.Length + 1) / 2; chunk > 0; chunk /= 2)
        {
            for (int start = 0; start < current.Clauses.Length && !IsOver; )
            {
                start += Try(current with { Clauses = [.. current.Clauses.Take(start), .. current.Clauses.Skip(start + chunk)] })
                    ? 0
                    : chunk;
            }
        }
    }

    /// <summary>Gives a variable a value, or in a small formula makes it equal to another literal.</summary>
    private void DropVariables()
    {
        foreach (int variable in current.Used().TakeWhile(_ => !IsOver))
        {
            Cnf Given(int l) =>
                current with
                {
                    Clauses = [.. current.Clauses.Where(c => !c.Contains(l)).Select(c => c.Where(other => other != -l).ToArray())],
                };
            Cnf Merged(int l) =>
                current with
                {
                    Clauses =
                    [
                        .. current
                            .Clauses.Select(c =>
                                c.Select(other =>
                                        other == variable ? l
                                        : other == -variable ? -l
                                        : other
                                    )
                                    .Distinct()
                                    .ToArray()
                            )
                            .Where(c => !(c.Contains(l) && c.Contains(-l))),
                    ],
                };
            int[] used = current.Used();
            if (
                !used.Contains(variable)
                || Try(Given(variable))
                || Try(Given(-variable))
                || used.Length > MostMerged
                || current.Clauses.Length <= SmallEnough
            )
            {
                continue;
            }

            _ = used.Where(other => other < variable)
                .SelectMany(other => new[] { Merged(other), Merged(-other) })
                .Any(merged => merged.Size < current.Size && Try(merged));
        }
    }

    private void DropLiterals()
    {
        for (int clause = 0; clause < current.Clauses.Length && !IsOver; clause++)
        {
            for (int place = current.Clauses[clause].Length - 1; place >= 0; place--)
            {
                int[][] clauses = [.. current.Clauses];
                clauses[clause] = [.. clauses[clause][..place], .. clauses[clause][(place + 1)..]];
                Try(current with { Clauses = clauses });
            }
        }
    }

    // A cancellation only ends the shrinking: the fault has been found, and is still worth its report.
    private bool Try(Cnf candidate)
    {
        try
        {
            var smaller = new Case("", candidate.ToFormula());
            if (
                IsOver
                || Judge.Rule(smaller, player(smaller.Formula, Limit, cancellation), Limit, cancellation) is not Ruling.Faulty fault
                || fault.Kind != ruling.Kind
            )
            {
                return false;
            }

            (current, ruling) = (candidate, fault);
            return true;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }
}
