using RuleDpll.Choosing;
using RuleDpll.Watched;

namespace RuleDpll.Proving;

/// <summary>The live clauses of an arena with their ids in a proof, found by offset or by their codes in any order.</summary>
internal sealed class ClauseIndex(ClauseArena arena)
{
    // Clauses with the same hash are chained, newest first.
    private Dictionary<int, (int Id, int Next)> entries = [];
    private readonly Dictionary<long, int> newest = [];
    private bool[] marked = [];

    public int IdOf(int clause) => entries[clause].Id;

    public void Add(int clause, int id)
    {
        long hash = Hash(arena[clause]);
        entries[clause] = (id, newest.GetValueOrDefault(hash, -1));
        newest[hash] = clause;
    }

    /// <summary>Takes out one clause with these distinct codes, if there is one.</summary>
    public (int Clause, int Id)? Remove(ReadOnlySpan<int> codes)
    {
        long hash = Hash(codes);
        for (int clause = newest.GetValueOrDefault(hash, -1), before = -1; clause >= 0; (before, clause) = (clause, entries[clause].Next))
        {
            if (!AreSame(codes, arena[clause]))
                continue;
            entries.Remove(clause, out (int Id, int Next) entry);
            if (before >= 0)
                entries[before] = (entries[before].Id, entry.Next);
            else if (entry.Next >= 0)
                newest[hash] = entry.Next;
            else
                newest.Remove(hash);
            return (clause, entry.Id);
        }
        return null;
    }

    /// <summary>Moves the live clauses together, and returns their new offsets.</summary>
    public int[] Compact()
    {
        int[] kept = [.. entries.Keys];
        Array.Sort(kept);
        (Dictionary<int, (int Id, int Next)> old, int[] moved) = (entries, arena.Compact(0, kept));
        entries = new(kept.Length);
        newest.Clear();
        for (int i = 0; i < kept.Length; i++)
            Add(moved[i], old[kept[i]].Id);
        return moved;
    }

    private static long Hash(ReadOnlySpan<int> codes)
    {
        ulong hash = 0;
        foreach (int code in codes)
            hash += Scores.Mix((ulong)code);
        return (long)hash;
    }

    private bool AreSame(ReadOnlySpan<int> one, ReadOnlySpan<int> other)
    {
        bool same = one.Length == other.Length;
        foreach (int code in one)
            (marked = marked.WithRoomFor(code + 1L))[code] = true;
        foreach (int code in other)
            same &= code < marked.Length && marked[code];
        foreach (int code in one)
            marked[code] = false;
        return same;
    }
}
