using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// For each code, the clauses of a detached database that hold it. Learnt clauses are left out: they follow from
/// the others. The lists take the room of the watches, and until those return, clauses come and go through them.
/// </summary>
internal sealed unsafe class OccurrenceLists
{
    private readonly Database db;
    private readonly ListPool pool;
    private readonly PooledList<int>* lists;
    private readonly int* counts;
    private readonly List<int> rest = [];
    private int applied;

    public OccurrenceLists(Database db)
    {
        db.Detach();
        applied = db.Trail.Count;
        db.Clean();
        (this.db, pool) = (db, db.Pool);
        pool.Reset();
        lists = pool.Zeroed<PooledList<int>>(2 * db.Capacity);
        counts = pool.Zeroed<int>(2 * db.Capacity);
        foreach (int clause in db.Arena)
        {
            foreach (int code in db.Arena[clause]->IsLearnt ? [] : db.Arena[clause]->Codes)
                lists[code].Capacity++;
        }
        for (int code = 0; code < 2 * db.Variables; code++)
            lists[code].Items = pool.Take<int>(lists[code].Capacity);
        foreach (int clause in db.Arena)
        {
            if (!db.Arena[clause]->IsLearnt)
                Connect(clause);
        }
    }

    /// <summary>Is told the variables of each clause that comes or goes.</summary>
    public Action<int>? Changed { get; set; }

    /// <summary>The clauses that were added and that nobody has taken from here yet.</summary>
    public Queue<int> Added { get; } = [];

    /// <summary>Clauses that are removed while the span is in use stay in it.</summary>
    public Span<int> this[int code]
    {
        get
        {
            PooledList<int>* list = lists + code;
            if (list->Count == counts[code])
                return list->Span;
            db.Ticks += list->Count;
            int kept = 0;
            foreach (int clause in list->Span)
            {
                if (!db.Arena[clause]->IsRemoved)
                    list->Items[kept++] = clause;
            }
            list->Count = kept;
            return list->Span;
        }
    }

    public int CountOf(int code) => counts[code];

    public void Add(ReadOnlySpan<int> codes)
    {
        if (db.Derive(codes) is not (>= 0 and int clause))
            return;
        Connect(clause);
        Added.Enqueue(clause);
        Announce(codes);
    }

    public void Remove(int clause)
    {
        db.Remove(clause);
        foreach (int code in db.Arena[clause]->Codes)
            counts[code]--;
        Announce(db.Arena[clause]->Codes);
    }

    /// <summary>Takes a code out of a clause, where the rest follows by propagation.</summary>
    public void Strengthen(int clause, int dropped)
    {
        rest.Clear();
        foreach (int code in db.Arena[clause]->Codes)
        {
            if (code != dropped)
                rest.Add(code);
        }
        Add(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(rest));
        Remove(clause);
    }

    /// <summary>Applies the new units, so that no listed clause has a literal with a value. False if the formula is refuted.</summary>
    public bool ApplyUnits()
    {
        for (; applied < db.Trail.Count && !db.IsRefuted; applied++)
        {
            int unit = db.Trail.Codes[applied];
            foreach (int clause in this[unit])
                Remove(clause);
            foreach (int clause in this[unit ^ 1])
                Strengthen(clause, unit ^ 1);
        }
        return !db.IsRefuted;
    }

    private void Connect(int clause)
    {
        Stored* stored = db.Arena[clause];
        int signature = 0;
        foreach (int code in stored->Codes)
        {
            lists[code].Add(clause, pool);
            counts[code]++;
            signature |= 1 << ((code >> 1) & 31);
        }
        stored->Note = signature;
    }

    private void Announce(ReadOnlySpan<int> codes)
    {
        foreach (int code in Changed is null ? [] : codes)
            Changed!(code >> 1);
    }
}
