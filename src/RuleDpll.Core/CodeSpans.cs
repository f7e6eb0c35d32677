namespace RuleDpll;

/// <summary>Set operations on a clause held as a run of literal codes.</summary>
internal static class CodeSpans
{
    /// <summary>Sorts in place, moves the distinct codes to the front and returns their number.</summary>
    public static int SortDistinct(this Span<int> codes)
    {
        if (codes.Length > 12)
            codes.Sort();
        else
            InsertionSort(codes);

        int count = 0;
        foreach (int code in codes)
        {
            if (count == 0 || codes[count - 1] != code)
                codes[count++] = code;
        }
        return count;
    }

    /// <summary>The same in every process, unlike <see cref="HashCode"/>.</summary>
    public static int Hash(this ReadOnlySpan<int> codes)
    {
        ulong hash = 1;
        foreach (int code in codes)
            hash = (ulong.RotateLeft(hash, 29) ^ (uint)code) * 0x9E3779B97F4A7C15;
        return (int)(hash >> 32);
    }

    /// <summary>Whether sorted codes hold a literal and its negation.</summary>
    public static bool IsTautology(this ReadOnlySpan<int> sorted)
    {
        for (int i = 1; i < sorted.Length; i++)
        {
            if (sorted[i] == (sorted[i - 1] ^ 1))
                return true;
        }
        return false;
    }

    // Most clauses have two or three literals, where the library's sort spends its time getting started.
    private static void InsertionSort(Span<int> codes)
    {
        for (int i = 1; i < codes.Length; i++)
        {
            int code = codes[i],
                place = i;
            for (; place > 0 && codes[place - 1] > code; place--)
                codes[place] = codes[place - 1];
            codes[place] = code;
        }
    }
}
