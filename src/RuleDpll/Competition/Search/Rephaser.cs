namespace RuleDpll.Competition.Search;

/// <summary>Resets the saved values in turn to the best trail, to what local search makes of that, and to all true or all false.</summary>
internal sealed unsafe class Rephaser(Database db, Phases phases, Tuning tuning)
{
    private int rounds;

    /// <summary>At level 0.</summary>
    public void Run(long searched)
    {
        long ticks = 100_000 + (searched * 15 / 100);
        switch (rounds++ % 3)
        {
            case 0:
                phases.TakeBest();
                break;
            // A walk that is shorter than its setting up is not worth that.
            case 1 when tuning.Has(Technique.Walk) && ticks > 4L * db.Arena.End:
                Walk(ticks);
                break;
            default:
                phases.TakeFirst(inverted: rounds % 2 == 1);
                break;
        }
        phases.Retarget();
        db.Count(Technique.Rephase);
    }

    private void Walk(long ticks)
    {
        using var search = new LocalSearch(db.Variables, ((ulong)(uint)tuning.Seed << 32) + (ulong)rounds);
        var values = new ReadOnlySpan<sbyte>(db.Trail.Values, 2 * db.Variables);
        foreach (int clause in db.Arena)
        {
            if (!db.Arena[clause]->IsLearnt)
                search.Add(db.Arena[clause]->Codes, values);
        }
        for (int code = 0; code < values.Length; code++)
        {
            foreach (int partner in db.Watchers[code].Partners.Span)
            {
                if (partner > code)
                    search.Add([code, partner], values);
            }
        }
        search.Start(phases.Saved);
        search.Run(ticks, db.Cancellation);
        search.Best.CopyTo(phases.Saved);
        db.Ticks += ticks;
        db.Count(Technique.Walk);
    }
}
