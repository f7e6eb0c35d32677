using RuleDpll.Competition;
using RuleDpll.Proving;
using RuleDpll.Solving;
using RuleDpll.Watched;

namespace RuleDpll.Auto;

/// <summary>
/// Picks the workers for a formula by its shape, and gives them turns. A formula with structure goes to clause
/// learning alone. A random one goes to local search and look-ahead, with a little learning in case its looks deceive.
/// </summary>
internal sealed class AutoEngine(Formula formula, SolveOptions options, Tuning tuning, Tally tally, ILemmaSink? proof) : IEngine
{
    private const int CubesPerThread = 16;
    private const long RoundTicks = 1 << 18;

    private readonly ClauseTable table = formula.Table;

    public Outcome Solve(IReadOnlyList<Literal> assumptions, CancellationToken cancellation)
    {
        int threads = options.Threads;
        bool looks = options.Algorithm == Algorithm.Lookahead;
        RandomShape? shape = looks || tuning.LearnsAlone ? null : RandomShape.Of(table);
        ILemmaSink? sink = proof is not null && (threads > 1 || shape is not null) ? new SharedSink(proof) : proof;
        var pile = new CubePile(formula, assumptions, threads == 1 ? 1 : CubesPerThread * threads, sink, cancellation);
        Exchange? exchange = threads > 1 ? new(threads, table.VariableCount) : null;
        return Team.Race(threads, tally, Search, cancellation);

        Outcome Search(int member, Tally counts, CancellationToken stop)
        {
            using var learning = new LearningWorker(
                table,
                assumptions,
                () => new(table, sink is null ? null : new(sink, table, formula.Vocabulary.Highest + 1 + member, threads), counts, stop),
                db => new(db, TuningOf(member), [.. assumptions.Select(table.CodeOf)], exchange?.PortOf(member, db))
            );
            using var walking = new WalkingWorker(table, assumptions, ((ulong)(uint)tuning.Seed << 32) + (ulong)member, stop);
            using var looking = new LookingWorker(formula, pile, counts, stop);
            return TakeTurns(
                looks ? [(looking, _ => 100)]
                : shape is null ? [(learning, _ => 100)]
                :
                [
                    (walking, rounds => WalkingShare(shape, rounds)),
                    (looking, rounds => 100 - WalkingShare(shape, rounds)),
                    (learning, rounds => rounds < 256 ? 0 : 8),
                ]
            );
        }
    }

    // Listing models needs every variable and clause left in place.
    public IEnumerable<Literal[]> Cubes(IReadOnlyList<Literal> assumptions, Vocabulary projection, CancellationToken cancellation) =>
        new WatchedEngine(formula, options.Algorithm, options.Strategy, tally, trace: null).Cubes(assumptions, projection, cancellation);

    /// <summary>In per cent. A walk that will succeed mostly does so early, unless the formula is beyond any complete search.</summary>
    private static int WalkingShare(RandomShape shape, long rounds) =>
        shape switch
        {
            { Pressure: > 1.15 } => rounds < 2 ? 50 : 5,
            { TreeBits: > 22 } or { Pressure: < 0.95 } => 90,
            _ when rounds < 4 => 70,
            { TreeBits: > 16 } => 25,
            _ => 8,
        };

    /// <summary>
    /// A share is a function of the rounds so far, on all threads. A worker that overran its turn sits out until that is made up.
    /// </summary>
    private Outcome TakeTurns((IWorker Worker, Func<long, int> Share)[] workers)
    {
        long?[] allowances = [.. workers.Select(_ => (long?)0)];
        for (long rounds = 0; Array.Exists(allowances, ticks => ticks is not null); rounds += options.Threads)
        {
            for (int i = 0; i < workers.Length; i++)
            {
                (IWorker worker, Func<long, int> share) = workers[i];
                if ((allowances[i] += RoundTicks * share(rounds) / 100) - worker.Ticks is not (> 0 and long ticks))
                    continue;
                if (worker.Run(ticks) is not { } outcome)
                    allowances[i] = null;
                else if (outcome.Answer != Answer.Unknown)
                    return outcome;
            }
        }
        return Outcome.Unknown;
    }

    private Tuning TuningOf(int member)
    {
        // New variables need numbers that a checker accepts.
        bool numbersLeft = formula.Vocabulary.Highest + ((long)options.Threads * Database.MostNewVariables) < Limits.Variables;
        bool mayAdd = proof is null || (numbersLeft && options.AllowsRat);

        // Variable addition harms about as often as it helps, so some threads do without.
        Technique barred =
            !mayAdd ? Technique.Factor | Technique.Gauss
            : member % 4 == 1 ? Technique.Factor
            : Technique.None;
        return tuning with
        {
            Techniques = tuning.Techniques & ~barred,
            Seed = tuning.Seed + member,
            FirstSign = (byte)(member % 2),
            Bias = (member % 3) switch
            {
                0 => 1,
                1 => 4,
                _ => 0.25,
            },
        };
    }
}
