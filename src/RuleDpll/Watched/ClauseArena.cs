namespace RuleDpll.Watched;

/// <summary>
/// All clauses in one array, each known by its offset, so that visiting one touches a single cache line.
/// A clause is its size, the place where the last search for a watch stopped, and then its codes.
/// </summary>
internal sealed class ClauseArena(int capacity)
{
    public const int Size = 0,
        Resume = 1,
        Header = 2;

    internal int[] Data = GC.AllocateUninitializedArray<int>(capacity);

    public int Length { get; private set; }

    public Span<int> this[int clause] => Data.AsSpan(clause + Header, Data[clause + Size]);

    public int Add(ReadOnlySpan<int> codes)
    {
        int clause = Length;
        Data = Data.WithRoomFor((long)clause + Header + codes.Length);
        Length += Header + codes.Length;
        (Data[clause + Size], Data[clause + Resume]) = (codes.Length, 2);
        codes.CopyTo(this[clause]);
        return clause;
    }

    public int After(int clause) => clause + Header + Data[clause + Size];

    /// <summary>Keeps only these clauses from an offset on, given in ascending order, and returns their new offsets.</summary>
    public int[] Compact(int from, ReadOnlySpan<int> kept)
    {
        int[] moved = new int[kept.Length];
        Length = from;
        for (int i = 0; i < kept.Length; i++)
        {
            Span<int> whole = Data.AsSpan(kept[i]..After(kept[i]));
            whole.CopyTo(Data.AsSpan(moved[i] = Length));
            Length += whole.Length;
        }
        return moved;
    }
}

internal static class Growth
{
    /// <summary>The array, or a copy of twice the size if it is shorter than this.</summary>
    public static T[] WithRoomFor<T>(this T[] array, long length)
    {
        if (length > Array.MaxLength)
            throw new InsufficientMemoryException("The formula is too large for one array.");
        if (length > array.Length)
            Array.Resize(ref array, (int)Math.Clamp(2L * array.Length, length, Array.MaxLength));
        return array;
    }
}
