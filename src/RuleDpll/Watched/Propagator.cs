namespace RuleDpll.Watched;

/// <summary>How an algorithm finds out what an assignment does to the clauses. None has anything to undo.</summary>
internal abstract class Propagator(Assignment trail, ClauseArena arena, WatchLists watches)
{
    public const int NoConflict = -1;

    public Assignment Trail { get; } = trail;

    public ClauseArena Arena { get; } = arena;

    public WatchLists Watches { get; } = watches;

    /// <summary>Starts to follow a clause of the input, at level 0. False if the clause is false already.</summary>
    public abstract bool Attach(int clause);

    /// <summary>Follows the new part of the trail to its end, or to the false clause that it returns.</summary>
    public abstract int Propagate();

    /// <summary>Whether the watches are as they must be after a propagation that found no conflict. For tests.</summary>
    public abstract bool InvariantHolds();

    protected bool IsFalse(int code) => Trail.Values[code] == Assignment.False;

    /// <summary>Each watched clause, with the codes that watch it.</summary>
    protected IEnumerable<(int[] Codes, int[] Watching)> Watched() =>
        from code in Enumerable.Range(0, Watches.Lists.Length)
        from watch in Watches[code].ToArray()
        group code by Math.Max(watch.Clause, ~watch.Clause) into clause
        select (Arena[clause.Key].ToArray(), clause.ToArray());
}
