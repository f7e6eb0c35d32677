using System.Runtime.CompilerServices;

namespace RuleDpll.Watched;

/// <summary>
/// A clause in a watch list. While the blocker is true the clause needs no visit. A clause of two literals is
/// stored complemented, and its blocker is its other literal, so it never needs one.
/// </summary>
internal readonly record struct Watch(int Blocker, int Clause);

/// <summary>
/// For each code, the clauses that watch it, all in one pool. A list starts with room for every input clause that
/// holds its code, so only learning ever makes one move.
/// </summary>
internal sealed class WatchLists
{
    internal Watch[] Pool;
    internal (int Start, int Count, int Capacity)[] Lists;
    private int used;

    public WatchLists(ClauseTable table)
    {
        Lists = new (int, int, int)[2 * table.VariableCount];
        for (int clause = 0; clause < table.Count; clause++)
        {
            foreach (int code in table[clause])
                Lists[code].Capacity++;
        }
        for (int code = 0; code < Lists.Length; used += Lists[code++].Capacity)
            Lists[code].Start = used;
        Pool = GC.AllocateUninitializedArray<Watch>(used);
    }

    public Span<Watch> this[int code] => Pool.AsSpan(Lists[code].Start, Lists[code].Count);

    public void Grow(int variables) => Array.Resize(ref Lists, 2 * variables);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int code, Watch watch)
    {
        ref (int Start, int Count, int Capacity) list = ref Lists[code];
        if (list.Count == list.Capacity)
            Move(ref list);
        Pool[list.Start + list.Count++] = watch;
    }

    public void Remove(int code, int clause)
    {
        Span<Watch> list = this[code];
        int place = 0;
        while (list[place].Clause != clause && list[place].Clause != ~clause)
            place++;
        list[(place + 1)..].CopyTo(list[place..]);
        Lists[code].Count--;
    }

    /// <summary>Drops the watches of every clause from an offset on.</summary>
    public void RemoveFrom(int offset)
    {
        for (int code = 0; code < Lists.Length; code++)
        {
            Span<Watch> list = this[code];
            int kept = 0;
            foreach (Watch watch in list)
            {
                if (Math.Max(watch.Clause, ~watch.Clause) < offset)
                    list[kept++] = watch;
            }
            Lists[code].Count = kept;
        }
    }

    // Lists only double, so the holes that they leave never add up to more than they hold.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Move(ref (int Start, int Count, int Capacity) list)
    {
        int capacity = Math.Max(4, 2 * list.Capacity);
        Pool = Pool.WithRoomFor((long)used + capacity);
        Array.Copy(Pool, list.Start, Pool, used, list.Count);
        (list.Start, list.Capacity) = (used, capacity);
        used += capacity;
    }
}
