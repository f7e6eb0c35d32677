namespace RuleDpll.Competition.Search;

/// <summary>Sorts for the short lists of each conflict, where the library's sort spends its time on mispredicted branches.</summary>
internal static unsafe class Sorting
{
    private const int Short = 40;

    public static void Ascending(Span<int> numbers)
    {
        if (numbers.Length > Short)
            numbers.Sort();
        else
            Insert(numbers);
    }

    /// <summary>By the high halves, a byte at a time. The result is in one of the two spans, and is returned.</summary>
    public static Span<ulong> ByHighHalf(Span<ulong> keys, Span<ulong> spare)
    {
        if (keys.Length <= Short)
        {
            Insert(keys);
            return keys;
        }

        ulong differing = 0;
        foreach (ulong key in keys)
            differing |= key ^ keys[0];
        int* starts = stackalloc int[256];
        for (int shift = 32; shift < 64 && differing >> shift != 0; shift += 8)
        {
            new Span<int>(starts, 256).Clear();
            foreach (ulong key in keys)
                starts[(byte)(key >> shift)]++;
            for (int digit = 0, sum = 0; digit < 256; digit++)
                (starts[digit], sum) = (sum, sum + starts[digit]);
            foreach (ulong key in keys)
                spare[starts[(byte)(key >> shift)]++] = key;
            Span<ulong> sorted = spare;
            spare = keys;
            keys = sorted;
        }
        return keys;
    }

    private static void Insert<T>(Span<T> items)
        where T : unmanaged, System.Numerics.IComparisonOperators<T, T, bool>
    {
        fixed (T* first = items)
        {
            for (T* next = first + 1; next < first + items.Length; next++)
            {
                T item = *next;
                T* place = next;
                for (; place > first && place[-1] > item; place--)
                    *place = place[-1];
                *place = item;
            }
        }
    }
}
