namespace RuleDpll.Checking;

/// <summary>
/// The checker's own unit propagation, with two watches. What the clauses force alone stays assigned between
/// questions, even after a clause is dropped: callers drop only clauses that the rest imply.
/// </summary>
internal sealed class Propagator(int variables)
{
    private readonly List<HeldClause>?[] watchers = new List<HeldClause>?[2 * variables];
    private readonly bool[] isTrue = new bool[2 * variables];
    private readonly int[] placeOf = new int[variables];
    private readonly List<(int Code, HeldClause? Reason)> trail = [];
    private int propagated,
        held,
        unswept;

    public int Length => trail.Count;

    public (int Code, HeldClause? Reason) this[int place] => trail[place];

    public bool IsTrue(int code) => isTrue[code];

    public int PlaceOf(int code) => placeOf[code >> 1];

    public void Assign(int code, HeldClause? reason)
    {
        isTrue[code] = true;
        placeOf[code >> 1] = trail.Count;
        trail.Add((code, reason));
    }

    public void Truncate(int length)
    {
        for (; trail.Count > length; trail.RemoveAt(trail.Count - 1))
            isTrue[trail[^1].Code] = false;
        propagated = Math.Min(propagated, length);
    }

    /// <summary>Watches the clause and assigns what it forces. False if the clause is false.</summary>
    public bool Add(HeldClause clause)
    {
        int[] codes = clause.Codes;
        codes.AsSpan().Sort((a, b) => Lateness(b).CompareTo(Lateness(a)));
        held++;
        if (codes.Length > 1)
        {
            (watchers[codes[0]] ??= []).Add(clause);
            (watchers[codes[1]] ??= []).Add(clause);
        }
        if (codes.Length == 0 || isTrue[codes[0] ^ 1])
            return false;
        if (!isTrue[codes[0]] && (codes.Length == 1 || isTrue[codes[1] ^ 1]))
            Assign(codes[0], clause);
        return true;
    }

    public void Drop(HeldClause clause)
    {
        clause.Gone = true;
        if (++unswept < --held + watchers.Length)
            return;
        HeldClause.Sweep(watchers);
        unswept = 0;
    }

    /// <summary>Assigns until nothing is forced, or returns a false clause.</summary>
    public HeldClause? Propagate()
    {
        HeldClause? conflict = null;
        while (conflict is null && propagated < trail.Count)
        {
            int falsified = trail[propagated++].Code ^ 1;
            if (watchers[falsified] is not { } list)
                continue;
            int kept = 0;
            for (int i = 0; i < list.Count; i++)
            {
                HeldClause clause = list[i];
                if (clause.Gone || (conflict is null && MovesWatch(clause, falsified)))
                    continue;
                list[kept++] = clause;
                int first = clause.Codes[0];
                if (conflict is null && isTrue[first ^ 1])
                    conflict = clause;
                else if (conflict is null && !isTrue[first])
                    Assign(first, clause);
            }
            list.RemoveRange(kept, list.Count - kept);
        }
        return conflict;
    }

    // Leaves the other watch in front. If it returns false, that is true or every other literal is false.
    private bool MovesWatch(HeldClause clause, int falsified)
    {
        int[] codes = clause.Codes;
        (codes[0], codes[1]) = (codes[0] ^ codes[1] ^ falsified, falsified);
        for (int i = 2; i < codes.Length && !isTrue[codes[0]]; i++)
        {
            if (isTrue[codes[i] ^ 1])
                continue;
            (codes[1], codes[i]) = (codes[i], falsified);
            (watchers[codes[1]] ??= []).Add(clause);
            return true;
        }
        return false;
    }

    private int Lateness(int code) => isTrue[code ^ 1] ? PlaceOf(code) : int.MaxValue;
}
