using RuleDpll.Solving;

namespace RuleDpll.Auto;

/// <summary>One way to decide a formula, which can be paused so that others get their turn.</summary>
internal interface IWorker : IDisposable
{
    /// <summary>
    /// The work so far. Setting up counts as done already, so a worker with a small share starts late on a large formula.
    /// </summary>
    long Ticks { get; }

    /// <summary>Goes on for about so many ticks, and answers unknown if they were not enough. Null if it has nothing left to do.</summary>
    Outcome? Run(long ticks);
}
