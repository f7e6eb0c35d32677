using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace RuleDpll.Refereeing;

/// <summary>Runs one shard's cases in order, on some threads. The result is that of one thread: the fault with the lowest number.</summary>
internal sealed class Campaign(Player player, Cases cases, RefereeOptions options, CancellationToken cancellation)
{
    private readonly ConcurrentDictionary<long, (Case? Case, Ruling Ruling)> rulings = [];
    private long next = -1;
    private volatile bool stopped;
    private ExceptionDispatchInfo? failure;

    public (Report Report, (Case, Ruling.Faulty)? Fault) Run()
    {
        Thread[] threads = [.. Enumerable.Range(0, options.Jobs).Select(_ => new Thread(Work) { IsBackground = true })];
        Array.ForEach(threads, thread => thread.Start());
        Array.ForEach(threads, thread => thread.Join());

        (Case? Case, Ruling Ruling)[] ordered = [.. rulings.OrderBy(entry => entry.Key).Select(entry => entry.Value)];
        int faulty = Array.FindIndex(ordered, entry => entry.Ruling is Ruling.Faulty);
        if (faulty < 0)
            failure?.Throw();
        Ruling[] counted = [.. ordered.Take(faulty < 0 ? ordered.Length : faulty + 1).Select(entry => entry.Ruling)];
        var report = new Report
        {
            Runs = counted.Length,
            Satisfiable = counted.Count(ruling => ruling is Ruling.Right(Answer.Satisfiable)),
            Unsatisfiable = counted.Count(ruling => ruling is Ruling.Right(Answer.Unsatisfiable)),
            Undecided = counted.Count(ruling => ruling is Ruling.Right(Answer.Unknown)),
            TimeOuts = counted.Count(ruling => ruling is Ruling.TimedOut),
        };
        return (report, faulty >= 0 && ordered[faulty] is ({ } found, Ruling.Faulty fault) ? (found, fault) : null);
    }

    private void Work()
    {
        try
        {
            for (
                long number;
                !stopped && (number = (Interlocked.Increment(ref next) * options.Shards) + (options.Shard % options.Shards)) < cases.Count;

            )
            {
                cancellation.ThrowIfCancellationRequested();
                Case current = cases[number];
                Ruling ruling = Judge.Rule(current, player(current.Formula, options.Timeout, cancellation), options.Timeout, cancellation);
                rulings[number] = (ruling is Ruling.Faulty ? current : null, ruling);
                if (ruling is Ruling.Faulty)
                    stopped = true;
                options.Progress?.Report(Math.Min(1, (double)(number + options.Shards) / cases.Count));
            }
        }
        catch (Exception thrown)
        {
            failure ??= ExceptionDispatchInfo.Capture(thrown);
            stopped = true;
        }
    }
}
