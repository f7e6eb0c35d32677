using System.Runtime.ExceptionServices;
using RuleDpll.Solving;

namespace RuleDpll.Auto;

/// <summary>Runs searches side by side, the first on the calling thread, until one has the answer.</summary>
internal static class Team
{
    /// <summary>A search answers unknown if it leaves the rest to the others.</summary>
    public static Outcome Race(
        int threads,
        Tally tally,
        Func<int, Tally, CancellationToken, Outcome> search,
        CancellationToken cancellation
    )
    {
        if (threads == 1)
            return search(0, tally, cancellation);

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Tally[] tallies = [tally, .. Enumerable.Range(1, threads - 1).Select(_ => new Tally(null))];
        Outcome[] outcomes = [.. tallies.Select(_ => Outcome.Unknown)];
        ExceptionDispatchInfo? failure = null;
        void Run(int member)
        {
            try
            {
                if ((outcomes[member] = search(member, tallies[member], stop.Token)).Answer == Answer.Unknown)
                    return;
            }
            catch (Exception thrown)
            {
                failure ??= thrown is OperationCanceledException ? null : ExceptionDispatchInfo.Capture(thrown);
            }
            stop.Cancel();
        }

        Thread[] others = [.. Enumerable.Range(1, threads - 1).Select(member => new Thread(() => Run(member)) { IsBackground = true })];
        Array.ForEach(others, thread => thread.Start());
        Run(0);
        Array.ForEach(others, thread => thread.Join());
        Array.ForEach(tallies[1..], tally.Add);
        failure?.Throw();
        return Array.FindIndex(outcomes, outcome => outcome.Answer != Answer.Unknown) is >= 0 and int winner
            ? outcomes[winner]
            : throw new OperationCanceledException(cancellation);
    }
}
