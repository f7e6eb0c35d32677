using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RuleDpll.Watched;

/// <summary>
/// Unit propagation. Each clause watches its first two literals, and after propagation a watch is false only if
/// the clause holds a true literal of the same level or an earlier one. So a clause can become a unit or false only
/// when a watch becomes false; and going back, which unassigns the watch no later than that literal, moves nothing.
/// </summary>
internal sealed class TwoWatches(Assignment trail, ClauseArena arena, WatchLists watches) : Propagator(trail, arena, watches)
{
    /// <summary>Is told each false code once its watch list has been visited.</summary>
    public Action<int>? Visited { get; set; }

    public override bool Attach(int clause)
    {
        Span<int> codes = Arena[clause];
        int open = 0;
        for (int i = 0; i < codes.Length && open < 2; i++)
        {
            if (IsFalse(codes[i]))
                continue;
            (codes[open], codes[i]) = (codes[i], codes[open]);
            open++;
        }
        Watch(clause);
        if (open == 1 && Trail.Values[codes[0]] == 0)
            Trail.Assign(codes[0], clause);
        return open > 0;
    }

    /// <summary>Watches the first two literals as they stand.</summary>
    public void Watch(int clause)
    {
        if (Arena[clause] is not [int first, int second, .. var rest])
            return;
        Watches.Add(first, new(second, rest.IsEmpty ? ~clause : clause));
        Watches.Add(second, new(first, rest.IsEmpty ? ~clause : clause));
    }

    public void Unwatch(int clause)
    {
        if (Arena[clause] is not [int first, int second, ..])
            return;
        Watches.Remove(first, clause);
        Watches.Remove(second, clause);
    }

    public override int Propagate()
    {
        int conflict = NoConflict;
        while (conflict == NoConflict && Trail.Propagated < Trail.Count)
        {
            int falsified = Trail.Codes[Trail.Propagated++] ^ 1;
            conflict = Visit(falsified);
            Visited?.Invoke(falsified);
        }
        return conflict;
    }

    public override bool InvariantHolds() =>
        Watched()
            .All(clause =>
                clause.Watching.SequenceEqual(clause.Codes[..2].Order())
                && clause
                    .Watching.Where(IsFalse)
                    .All(watch =>
                        clause.Codes.Any(code => Trail.Values[code] == Assignment.True && Trail.LevelOf(code) <= Trail.LevelOf(watch))
                    )
            );

    // Most of a search is spent here, so values and clauses are read without bounds checks. Every index is a
    // code or an offset that the engine itself made.
    private int Visit(int falsified)
    {
        ref sbyte values = ref MemoryMarshal.GetArrayDataReference(Trail.Values);
        ref int data = ref MemoryMarshal.GetArrayDataReference(Arena.Data);
        Span<Watch> list = Watches[falsified];
        int kept = 0,
            next = 0,
            conflict = NoConflict;
        while ((uint)next < (uint)list.Length)
        {
            Watch watch = list[next++];
            ref Watch slot = ref Unsafe.Add(ref MemoryMarshal.GetReference(list), kept++);
            slot = watch;
            int forced = watch.Blocker,
                clause = watch.Clause;
            sbyte value = Unsafe.Add(ref values, forced);
            if (value == Assignment.True)
                continue;

            if (clause < 0)
            {
                clause = ~clause;
            }
            else
            {
                ref int header = ref Unsafe.Add(ref data, clause);
                ref int codes = ref Unsafe.Add(ref header, ClauseArena.Header);
                forced = codes ^ Unsafe.Add(ref codes, 1) ^ falsified;
                value = Unsafe.Add(ref values, forced);
                if (value == Assignment.True)
                {
                    slot = new(forced, clause);
                    continue;
                }
                if (FindWatch(ref header, ref values) is > 0 and int place)
                {
                    int replacement = Unsafe.Add(ref codes, place);
                    (codes, Unsafe.Add(ref codes, 1), Unsafe.Add(ref codes, place)) = (forced, replacement, falsified);
                    Watches.Add(replacement, new(forced, clause));
                    // Adding may have moved the pool.
                    list = MemoryMarshal.CreateSpan(ref Watches.Pool[Watches.Lists[falsified].Start], list.Length);
                    kept--;
                    continue;
                }
            }

            if (value == Assignment.False)
            {
                conflict = clause;
                list[next..].CopyTo(list[kept..]);
                break;
            }
            Trail.Assign(forced, clause);
        }
        Watches.Lists[falsified].Count -= next - kept;
        return conflict;
    }

    /// <summary>
    /// The place of an unwatched literal that is not false, or 0. Going round from the last one keeps long clauses linear.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindWatch(ref int header, ref sbyte values)
    {
        ref int resume = ref Unsafe.Add(ref header, ClauseArena.Resume);
        ref int codes = ref Unsafe.Add(ref header, ClauseArena.Header);
        for (int place = resume, size = Unsafe.Add(ref header, ClauseArena.Size); place < size; place++)
        {
            if (Unsafe.Add(ref values, Unsafe.Add(ref codes, place)) != Assignment.False)
                return resume = place;
        }
        for (int place = 2, end = resume; place < end; place++)
        {
            if (Unsafe.Add(ref values, Unsafe.Add(ref codes, place)) != Assignment.False)
                return resume = place;
        }
        return 0;
    }
}
