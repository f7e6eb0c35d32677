namespace RuleDpll.LookaheadSearch;

/// <summary>
/// Propagates trial literals in a <see cref="Residue"/>, and weighs the clauses that they shorten. Looks stack up,
/// and can be taken back. Whether a clause is a unit is as good as random here, so the loops write their result
/// in any case and let arithmetic decide whether it counts.
/// </summary>
internal sealed unsafe class Looker(Residue residue, float[] weights)
{
    private readonly sbyte[] values = new sbyte[residue.Lists.Length];
    private readonly int[] assigned = new int[residue.Lists.Length / 2],
        queue = new int[residue.Partners.Length + 2];
    private readonly (int, int)[] shortened = new (int, int)[residue.Partners.Length + 1];
    private int shortenedCount;
    private float longWeight;

    /// <summary>How many codes the looks have made true.</summary>
    public int Count { get; private set; }

    public long Ticks { get; private set; }

    public bool IsOpen(int code) => values[code] == 0;

    /// <summary>The weight of the clauses that the last look, which did not fail, left shorter and not true.</summary>
    public float Weight()
    {
        float sum = longWeight;
        fixed (sbyte* value = values)
        fixed (float* weight = weights)
        {
            foreach ((int u, int v) in shortened.AsSpan(0, shortenedCount))
                sum += weight[u] * weight[v] * (1 - ((value[u] | value[v]) & 1));
        }
        return sum;
    }

    /// <summary>Makes a code true with all that follows. False if that gives a conflict.</summary>
    public bool Look(int start)
    {
        longWeight = 0;
        fixed (sbyte* value = values)
        fixed (
            int* first = queue,
                partners = residue.Partners,
                trail = assigned
        )
        fixed (
            (int, int)* pairs = residue.Pairs,
                firstShortened = shortened
        )
        fixed (Lists* lists = residue.Lists)
        {
            int* head = first,
                tail = first,
                top = trail + Count;
            (int, int)* binary = firstShortened;
            bool consistent = true;
            for (*tail++ = start; head < tail; head++)
            {
                int code = *head;
                if (value[code] != 0)
                {
                    if (consistent = value[code] > 0)
                        continue;
                    break;
                }
                value[*top++ = code] = 1;
                value[code ^ 1] = -1;
                Lists* of = lists + (code ^ 1);
                for (int* partner = partners + of->Start, end = partner + of->Partners; partner < end; partner++)
                    tail += value[*tail = *partner] <= 0 ? 1 : 0;
                for ((int, int)* pair = pairs + of->Start, end = pair + of->Pairs; pair < end; pair++)
                {
                    (int u, int v) = *binary = *pair;
                    (int a, int b) = (value[u], value[v]);
                    binary += (a | b) == 0 ? 1 : 0;
                    *tail = u ^ ((u ^ v) & (a >> 31));
                    tail += (uint)(a + b) >> 31;
                }
                if (of->Holders > 0)
                    tail = VisitLong(*of, value, tail);
            }
            Ticks += 1 + (2 * (top - trail - Count));
            (Count, shortenedCount) = ((int)(top - trail), (int)(binary - firstShortened));
            return consistent;
        }
    }

    public void BackTo(int count)
    {
        foreach (int code in assigned.AsSpan(count..Count))
            values[code] = values[code ^ 1] = 0;
        Count = count;
    }

    private int* VisitLong(Lists of, sbyte* value, int* tail)
    {
        Ticks += of.Holders;
        fixed (int* codes = residue.Codes)
        fixed (float* weight = weights)
        {
            foreach (int place in residue.Holders.AsSpan(of.Start, of.Holders))
            {
                (int open, int satisfied, int last, float product) = (
                    0,
                    0,
                    codes[place + 1],
                    1 / (Weights.PerLiteral * Weights.PerLiteral)
                );
                for (int* code = codes + place + 1, end = code + codes[place]; code < end; code++)
                {
                    int free = 1 - (value[*code] & 1);
                    satisfied += value[*code] > 0 ? 1 : 0;
                    open += free;
                    last ^= (last ^ *code) & -free;
                    product *= (free * Weights.PerLiteral * weight[*code]) + (1 - free);
                }
                *tail = last;
                tail += satisfied == 0 && open < 2 ? 1 : 0;
                longWeight += satisfied == 0 && open >= 2 && product < 1e6f ? product : 0;
            }
        }
        return tail;
    }
}
