using RuleDpll.Competition.Search;

namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// Failed literals: if propagating one literal gives a conflict, analysis gives a unit. Only the roots of the
/// binary implications are tried, since a root fails whenever something that it implies does.
/// </summary>
internal sealed unsafe class Prober(Database db, Analysis analysis)
{
    // Each round goes on where the last one ran out of ticks.
    private int next;

    /// <summary>At level 0.</summary>
    public void Run(long ticks)
    {
        Trail trail = db.Trail;
        long limit = db.Ticks + ticks;
        for (int tried = 0; tried < 2 * db.Variables && db.Ticks < limit && !db.IsRefuted; tried++)
        {
            int code = next = (next + 1) % (2 * db.Variables);
            if (trail.Values[code] != 0 || db.Watchers[code].Partners.Count > 0 || db.Watchers[code ^ 1].Partners.Count == 0)
                continue;
            db.Cancellation.ThrowIfCancellationRequested();
            trail.Decide(code);
            int conflict = db.Propagate();
            if (conflict != Propagation.NoConflict)
            {
                analysis.Run(conflict);
                analysis.Clear();
            }
            trail.BackTo(0);
            if (conflict == Propagation.NoConflict)
                continue;
            db.Count(Technique.Probe);
            db.Derive(analysis.Clause.Span);
            db.PropagateRoot();
        }
    }
}
