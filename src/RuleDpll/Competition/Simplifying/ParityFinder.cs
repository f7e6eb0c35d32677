using RuleDpll.Choosing;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>Finds the sets of k variables that have all 2^(k-1) clauses of one parity.</summary>
internal static unsafe class ParityFinder
{
    private const int Widest = 8,
        PeelingPasses = 8;

    /// <summary>At level 0.</summary>
    public static List<Parity> Find(Database db)
    {
        using var region = new Region();
        Vec<long> keys = new(region);
        foreach (int clause in db.Arena)
        {
            Stored* stored = db.Arena[clause];
            if (stored->IsLearnt || stored->Size > Widest)
                continue;
            ulong hash = 0;
            int negatives = 0;
            foreach (int code in stored->Codes)
                (hash, negatives) = (hash + Scores.Mix((ulong)(code >> 1)), negatives + (code & 1));
            keys.Add((long)((hash + (ulong)(negatives & 1)) << 32) | (uint)clause);
        }
        keys.Span.Sort();

        Vec<int> found = new(region);
        for (int start = 0, end; start < keys.Count; start = end)
        {
            for (end = start + 1; end < keys.Count && keys.Items[end] >> 32 == keys.Items[start] >> 32; )
                end++;
            if (end - start >= 1 << (db.Arena[(int)keys.Items[start]]->Size - 1) && IsComplete(db, keys.Span[start..end]))
                found.Add((int)keys.Items[start]);
        }
        found.Span.Sort();
        return [.. Peel(db, found.Span, region.Allocate<int>(db.Variables)).ToArray().Select(clause => ParityOf(db, clause))];
    }

    private static Parity ParityOf(Database db, int clause)
    {
        int[] codes = db.Arena[clause]->Codes.ToArray();
        return new([.. codes.Select(code => code >> 1).Order()], isOdd: int.IsEvenInteger(codes.Count(int.IsOddInteger)));
    }

    /// <summary>Whether the others complete the parity of the first clause. They only share its hash.</summary>
    private static bool IsComplete(Database db, ReadOnlySpan<long> group)
    {
        Span<int> first = db.Arena[(int)group[0]]->Codes;
        Span<bool> present = stackalloc bool[1 << Widest];
        foreach (long key in group)
        {
            Span<int> codes = db.Arena[(int)key]->Codes;
            (int flipped, bool fits) = (0, codes.Length == first.Length);
            foreach (int code in codes)
            {
                int place = first.IndexOfAny(code, code ^ 1);
                fits &= place >= 0;
                flipped |= fits && first[place] != code ? 1 << place : 0;
            }
            if (fits && int.IsEvenInteger(int.PopCount(flipped)))
                present[flipped] = true;
        }
        return present.Count(true) == 1 << (first.Length - 1);
    }

    /// <summary>A parity with a variable of its own says nothing about the others. Most gates of a circuit fall away like that.</summary>
    private static Span<int> Peel(Database db, Span<int> clauses, int* uses)
    {
        foreach (int clause in clauses)
        {
            foreach (int code in db.Arena[clause]->Codes)
                uses[code >> 1]++;
        }
        for (int pass = 0; pass < PeelingPasses; pass++)
        {
            int kept = 0;
            foreach (int clause in clauses)
            {
                bool loose = false;
                foreach (int code in db.Arena[clause]->Codes)
                    loose |= uses[code >> 1] == 1;
                foreach (int code in loose ? db.Arena[clause]->Codes : [])
                    uses[code >> 1]--;
                if (!loose)
                    clauses[kept++] = clause;
            }
            clauses = clauses[..kept];
            clauses.Reverse();
        }
        return clauses;
    }
}
