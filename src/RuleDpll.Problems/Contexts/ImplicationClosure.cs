using System.Numerics;

namespace RuleDpll.Problems;

/// <summary>
/// Closes sets under a growing list of implications, after Wild: those that apply are the ones whose premise holds no
/// attribute outside the set, and 64 of them are tested at a time.
/// </summary>
internal sealed class ImplicationClosure(int attributes)
{
    private readonly List<ulong[]> conclusions = [];

    // For each run of 64 implications and each attribute, those whose premise holds it.
    private readonly List<ulong[]> needing = [];

    public void Add(ulong[] premise, ulong[] conclusion)
    {
        if (conclusions.Count % 64 == 0)
            needing.Add(new ulong[attributes]);
        foreach (int attribute in premise.Members())
            needing[^1][attribute] |= 1UL << conclusions.Count;
        conclusions.Add(conclusion);
    }

    /// <summary>Ganter's Next Closure: the closed set that follows in lectic order, or null after the last.</summary>
    public ulong[]? Next(ulong[] closed)
    {
        ulong[] stem = [.. closed];
        for (int attribute = attributes - 1; attribute >= 0; attribute--)
        {
            if (stem.Has(attribute))
                stem[attribute >> 6] &= ~(1UL << attribute);
            else if (Close(stem, attribute) is { } next)
                return next;
        }
        return null;
    }

    /// <summary>The closure of a set and one attribute more; or null, as soon as it gains an earlier attribute.</summary>
    private ulong[]? Close(ulong[] stem, int attribute)
    {
        ulong[] set = [.. stem];
        set.Put(attribute);
        int[] outside = new int[attributes];
        for (bool grown = true; grown; )
        {
            int count = 0;
            for (int other = 0; other < attributes; other++)
                (outside[count], count) = (other, set.Has(other) ? count : count + 1);
            grown = false;
            for (int run = needing.Count - 1; run >= 0; run--)
            {
                ulong applying = ulong.MaxValue >> Math.Max(0, (64 * (run + 1)) - conclusions.Count);
                for (int i = 0; i < count && applying != 0; i++)
                    applying &= ~needing[run][outside[i]];
                for (; applying != 0; applying &= applying - 1)
                {
                    ulong[] conclusion = conclusions[(64 * run) + BitOperations.TrailingZeroCount(applying)];
                    if (set.Includes(conclusion))
                        continue;
                    if (conclusion.AddsBelow(set, attribute))
                        return null;
                    for (int word = 0; word < set.Length; word++)
                        set[word] |= conclusion[word];
                    grown = true;
                }
            }
        }
        return set;
    }
}
