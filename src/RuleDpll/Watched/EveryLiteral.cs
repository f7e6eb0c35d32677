namespace RuleDpll.Watched;

/// <summary>Plain backtracking: when a literal becomes false, every clause that holds it is looked at. Nothing is inferred.</summary>
internal sealed class EveryLiteral(Assignment trail, ClauseArena arena, WatchLists watches) : Propagator(trail, arena, watches)
{
    public override bool Attach(int clause)
    {
        foreach (int code in Arena[clause])
            Watches.Add(code, new(code, clause));
        return !AllFalse(clause);
    }

    public override int Propagate()
    {
        while (Trail.Propagated < Trail.Count)
        {
            foreach (Watch watch in Watches[Trail.Codes[Trail.Propagated++] ^ 1])
            {
                if (AllFalse(watch.Clause))
                    return watch.Clause;
            }
        }
        return NoConflict;
    }

    public override bool InvariantHolds() =>
        Watched().All(clause => clause.Watching.Length == clause.Codes.Length && !clause.Codes.All(IsFalse));

    private bool AllFalse(int clause)
    {
        foreach (int code in Arena[clause])
        {
            if (!IsFalse(code))
                return false;
        }
        return true;
    }
}
