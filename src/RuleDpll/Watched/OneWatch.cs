namespace RuleDpll.Watched;

/// <summary>
/// Each clause watches one literal, which is true or unassigned. If it becomes false and no other can take its
/// place, the clause is false. One watch cannot tell when a clause becomes a unit, so nothing is inferred.
/// </summary>
internal sealed class OneWatch(Assignment trail, ClauseArena arena, WatchLists watches) : Propagator(trail, arena, watches)
{
    public override bool Attach(int clause)
    {
        foreach (int code in Arena[clause])
        {
            if (IsFalse(code))
                continue;
            Watches.Add(code, new(code, clause));
            return true;
        }
        return false;
    }

    public override int Propagate()
    {
        while (Trail.Propagated < Trail.Count)
        {
            int falsified = Trail.Codes[Trail.Propagated++] ^ 1;
            for (; Watches[falsified] is [.., var last]; Watches.Lists[falsified].Count--)
            {
                if (!Attach(last.Clause))
                    return last.Clause;
            }
        }
        return NoConflict;
    }

    public override bool InvariantHolds() =>
        Watched().All(clause => clause.Watching is [int code] && clause.Codes.Contains(code) && !IsFalse(code));
}
