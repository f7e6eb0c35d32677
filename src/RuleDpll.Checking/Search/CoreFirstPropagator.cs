using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RuleDpll.Checking.Search;

/// <summary>
/// Unit propagation that prefers the clauses that the refutation needs already, after Heule, Hunt and Wetzler. Every
/// other clause that it uses is one more lemma to check, so it takes one unit from those and goes back to the core.
/// </summary>
internal sealed class CoreFirstPropagator(ClauseStore store)
{
    public const sbyte True = 1,
        False = -1;

    internal sbyte[] Values = [];
    internal (int Reason, int Place)[] Causes = [];
    internal int[] Trail = [];
    internal int Length;

    // For code c, list 2c has the core clauses and list 2c + 1 the rest.
    private (Watch[] Items, int Count)[] lists = [];
    private int coreHead,
        restHead,
        restPlace;

    public void Grow(int codes)
    {
        if (codes <= Values.Length)
            return;
        int old = lists.Length;
        Array.Resize(ref Values, 2 * codes);
        Array.Resize(ref Causes, codes);
        Array.Resize(ref Trail, codes);
        Array.Resize(ref lists, 4 * codes);
        lists.AsSpan(old).Fill(([], 0));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int code, int reason)
    {
        (Values[code], Values[code ^ 1]) = (True, False);
        Causes[code >> 1] = (reason, Length);
        Trail[Length++] = code;
    }

    /// <summary>
    /// Goes back to a trail on which nothing was left to propagate; or, told otherwise, to one that must be visited anew.
    /// </summary>
    public void Truncate(int length, bool settled = true)
    {
        while (Length > length)
            Values[Trail[--Length]] = Values[Trail[Length] ^ 1] = 0;
        (coreHead, restHead, restPlace) = settled ? (length, length, 0) : (0, 0, 0);
    }

    /// <summary>Watches the two literals that stay open longest, and assigns what the clause forces. False if it is false.</summary>
    public bool Attach(int clause)
    {
        Span<int> codes = store[clause];
        for (int watch = 0; watch < Math.Min(2, codes.Length); watch++)
        {
            for (int i = watch + 1; i < codes.Length && Values[codes[watch]] == False; i++)
            {
                if (Values[codes[i]] != False || Causes[codes[i] >> 1].Place > Causes[codes[watch] >> 1].Place)
                    (codes[watch], codes[i]) = (codes[i], codes[watch]);
            }
        }
        Link(clause);
        if (codes.IsEmpty || Values[codes[0]] == False)
            return false;
        if (Values[codes[0]] == 0 && (codes.Length == 1 || Values[codes[1]] == False))
            Assign(codes[0], clause);
        return true;
    }

    /// <summary>Watches the first two literals as they stand.</summary>
    public void Link(int clause)
    {
        if (store[clause] is not [int first, int second, ..])
            return;
        Append(ListOf(first, clause), new(second, clause));
        Append(ListOf(second, clause), new(first, clause));
    }

    public void Unlink(int clause)
    {
        foreach (int code in store[clause] is [_, _, ..] codes ? codes[..2] : [])
        {
            ref (Watch[] Items, int Count) list = ref lists[ListOf(code, clause)];
            Span<int> words = MemoryMarshal.Cast<Watch, int>(list.Items.AsSpan(0, list.Count));
            int place = words.LastIndexOf(clause);
            while (place % 2 == 0)
                place = words[..place].LastIndexOf(clause);
            list.Items[place / 2] = list.Items[--list.Count];
        }
    }

    /// <summary>Returns a false clause, or 0.</summary>
    public int Propagate()
    {
        for (int conflict = 0, start = 0; ; start = 0)
        {
            if (coreHead < Length)
            {
                conflict = Visit(Trail[coreHead++] ^ 1, 0, ref start);
            }
            else if (restHead < Length)
            {
                conflict = Visit(Trail[restHead] ^ 1, 1, ref restPlace);
                restHead += restPlace == 0 ? 1 : 0;
            }
            else
            {
                return 0;
            }
            if (conflict != 0)
                return conflict;
        }
    }

    private int ListOf(int code, int clause) => (2 * code) + (store.Data[clause + ClauseStore.Handle] == 0 ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(int index, Watch watch)
    {
        ref (Watch[] Items, int Count) list = ref lists[index];
        if (list.Count == list.Items.Length)
            Array.Resize(ref list.Items, Math.Max(4, 2 * list.Count));
        list.Items[list.Count++] = watch;
    }

    // The hot loop, with unchecked reads of values and clauses. Outside the core it stops after one unit, and leaves
    // in `from` where to go on; 0 there means that the list is done.
    private int Visit(int falsified, int rest, ref int from)
    {
        ref sbyte values = ref MemoryMarshal.GetArrayDataReference(Values);
        ref int data = ref MemoryMarshal.GetArrayDataReference(store.Data);
        ref (Watch[] Items, int Count) list = ref lists[(2 * falsified) + rest];
        ref Watch items = ref MemoryMarshal.GetArrayDataReference(list.Items);
        (int place, int count, int conflict, from) = (from, list.Count, 0, 0);
        while (place < count)
        {
            ref Watch watch = ref Unsafe.Add(ref items, place++);
            if (Unsafe.Add(ref values, watch.Blocker) == True)
                continue;
            int clause = watch.Clause,
                size = Unsafe.Add(ref data, clause + ClauseStore.Size),
                open = 2;
            ref int codes = ref Unsafe.Add(ref data, clause + ClauseStore.Header);
            int other = codes ^ Unsafe.Add(ref codes, 1) ^ falsified;
            if (Unsafe.Add(ref values, other) == True)
            {
                watch = new(other, clause);
                continue;
            }
            while (open < size && Unsafe.Add(ref values, Unsafe.Add(ref codes, open)) == False)
                open++;
            if (open < size)
            {
                int replacement = Unsafe.Add(ref codes, open);
                (codes, Unsafe.Add(ref codes, 1), Unsafe.Add(ref codes, open)) = (other, replacement, falsified);
                Append((2 * replacement) + rest, new(other, clause));
                watch = Unsafe.Add(ref items, --count);
                place--;
                continue;
            }
            if (Unsafe.Add(ref values, other) == False)
            {
                conflict = clause;
                break;
            }
            Assign(other, clause);
            if (rest == 1)
            {
                from = place;
                break;
            }
        }
        list.Count = count;
        return conflict;
    }

    private readonly record struct Watch(int Blocker, int Clause);
}
