namespace RuleDpll.Checking.Search;

/// <summary>
/// Every clause of a formula and its proof, in one array and known by offset. The live ones are chained by a hash of
/// their literals, because a deletion names its clause by those, in any order.
/// </summary>
internal sealed class ClauseStore
{
    /// <summary>The words before a clause's codes. The handle is 0 until the refutation needs the clause.</summary>
    public const int Size = 0,
        Handle = 1,
        Chain = 2,
        Header = 3;

    /// <summary>Offset 0 is no clause.</summary>
    internal int[] Data = new int[1 << 12];

    private int[] buckets = new int[1 << 8];
    private int length = 1,
        live;
    private int[] sorted = [];

    public Span<int> this[int clause] => Data.AsSpan(clause + Header, Data[clause + Size]);

    /// <summary>The codes are sorted and distinct.</summary>
    public int Add(ReadOnlySpan<int> codes)
    {
        int clause = length;
        long needed = (long)length + Header + codes.Length;
        if (needed > Data.Length)
            Grow(needed);
        (length, Data[clause + Size], Data[clause + Handle]) = ((int)needed, codes.Length, 0);
        codes.CopyTo(this[clause]);
        if (++live > buckets.Length)
            Rehash();
        Link(clause);
        return clause;
    }

    /// <summary>
    /// Takes a live clause with these sorted codes out of its chain, one that is not to be kept if there is one; or returns 0.
    /// </summary>
    public int Take(ReadOnlySpan<int> codes, Func<int, bool> keeps, bool evenIfKept, out bool wasKept)
    {
        wasKept = false;
        for (ref int link = ref BucketOf(codes); link != 0; link = ref Data[link + Chain])
        {
            int clause = link;
            if (!IsSame(clause, codes) || (keeps(clause) && (wasKept = true) && !evenIfKept))
                continue;
            (link, live) = (Data[clause + Chain], live - 1);
            return clause;
        }
        return 0;
    }

    // Watching reorders a clause, so the hash ignores order and the comparison sorts a copy.
    private ref int BucketOf(ReadOnlySpan<int> codes)
    {
        ulong hash = 0;
        foreach (int code in codes)
            hash += ulong.RotateLeft((ulong)(code + 1) * 0x9E3779B97F4A7C15, 31) * 0xBF58476D1CE4E5B9;
        return ref buckets[(int)(hash >> 33) & (buckets.Length - 1)];
    }

    private bool IsSame(int clause, ReadOnlySpan<int> codes)
    {
        if (this[clause].SequenceEqual(codes) is var same && (same || Data[clause + Size] != codes.Length))
            return same;
        sorted = sorted.Length < codes.Length ? new int[2 * codes.Length] : sorted;
        this[clause].CopyTo(sorted);
        return sorted.AsSpan(0, sorted.AsSpan(0, codes.Length).SortDistinct()).SequenceEqual(codes);
    }

    // Pages that are never written cost no memory, but each outgrown array does: so it grows seldom and by much.
    private void Grow(long needed)
    {
        int[] larger = GC.AllocateUninitializedArray<int>(
            needed < Array.MaxLength ? (int)Math.Min(Array.MaxLength, 8 * needed) : throw new InsufficientMemoryException()
        );
        Data.AsSpan(0, length).CopyTo(larger);
        Data = larger;
    }

    private void Link(int clause)
    {
        ref int bucket = ref BucketOf(this[clause]);
        (Data[clause + Chain], bucket) = (bucket, clause);
    }

    private void Rehash()
    {
        int[] old = buckets;
        buckets = new int[2 * old.Length];
        foreach (int first in old)
        {
            for (int clause = first, next; clause != 0; clause = next)
            {
                next = Data[clause + Chain];
                Link(clause);
            }
        }
    }
}
