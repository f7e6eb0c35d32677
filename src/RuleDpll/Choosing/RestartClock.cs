using System.Numerics;

namespace RuleDpll.Choosing;

/// <summary>
/// Counts conflicts towards the next restart. Every schedule has gaps without bound, so restarts cannot keep a search from ending.
/// </summary>
internal readonly record struct RestartClock(Restarts Schedule, int Interval, long Done = 0, long Conflicts = 0)
{
    public bool IsDue => Schedule != Restarts.None && Conflicts >= Gap;

    public RestartClock AfterConflict => this with { Conflicts = Conflicts + 1 };

    public RestartClock AfterRestart =>
        new(Schedule, Interval, Done + 1, 0) { Factor = Schedule == Restarts.Luby ? Luby(Done + 2) : Factor * 1.5 };

    private double Factor { get; init; } = 1;

    private double Gap => Interval * Factor;

    /// <summary>An interval alone asks for restarts too.</summary>
    public static RestartClock For(Strategy strategy, Restarts schedule, int interval) =>
        new(strategy.Restarts ?? (strategy.RestartInterval is null ? schedule : Restarts.Luby), strategy.RestartInterval ?? interval);

    /// <summary>The term of 1, 1, 2, 1, 1, 2, 4, … at a place counted from 1.</summary>
    public static long Luby(long place)
    {
        while (!BitOperations.IsPow2(place + 1))
            place -= (1L << BitOperations.Log2((ulong)place)) - 1;
        return (place + 1) / 2;
    }
}
