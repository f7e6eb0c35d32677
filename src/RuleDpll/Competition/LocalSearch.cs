using RuleDpll.Choosing;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition;

/// <summary>
/// probSAT (Balint and Schöning 2012): takes a false clause at random and flips one of its variables, the more
/// likely the fewer true clauses that breaks. It can find a model, and can never show that there is none.
/// </summary>
internal sealed unsafe class LocalSearch : IDisposable
{
    private const int Breaks = 64;

    private readonly Region region = new();
    private readonly int variables;
    private readonly byte[] signs;
    private Vec<int> codes,
        starts,
        flipsSinceBest;
    private readonly float[] weights = new float[Breaks];
    private ulong state;
    private int* occurrenceStarts,
        occurrences,
        breaks,
        falseClauses,
        falsePlaces;
    private Support* supports;
    private float* sums;
    private int falseCount,
        fewestFalse;

    public LocalSearch(int variables, ulong seed)
    {
        (this.variables, state, signs, Best) = (variables, Scores.Mix(seed), new byte[variables], new byte[variables]);
        (codes, starts, flipsSinceBest) = (new(region), new(region), new(region));
        starts.Add(0);
    }

    /// <summary>The assignment with the fewest false clauses so far, as the low bit of each variable's true code.</summary>
    public byte[] Best { get; }

    /// <summary>Adds a clause without its false literals, unless it is true. False if no literal is left.</summary>
    public bool Add(ReadOnlySpan<int> clause, ReadOnlySpan<sbyte> values)
    {
        foreach (int code in clause)
        {
            if (values[code] > 0)
            {
                codes.Count = starts.Span[^1];
                return true;
            }
            if (values[code] == 0)
                codes.Add(code);
        }
        starts.Add(codes.Count);
        return codes.Count > starts.Span[^2];
    }

    /// <summary>Call it once, after the last clause.</summary>
    public void Start(ReadOnlySpan<byte> assignment)
    {
        int clauses = starts.Count - 1,
            longest = 1;
        assignment[..variables].CopyTo(signs);
        signs.CopyTo(Best, 0);
        occurrenceStarts = region.Allocate<int>((2L * variables) + 1);
        occurrences = region.Allocate<int>(codes.Count);
        breaks = region.Allocate<int>(variables);
        falseClauses = region.Allocate<int>(clauses);
        falsePlaces = region.Allocate<int>(clauses);
        supports = region.Allocate<Support>(clauses);
        foreach (int code in codes.Span)
            occurrenceStarts[code]++;
        for (int code = 0; code < 2 * variables; code++)
            occurrenceStarts[code + 1] += occurrenceStarts[code];
        for (int clause = clauses - 1; clause >= 0; clause--)
        {
            Support* support = supports + clause;
            foreach (int code in CodesOf(clause))
            {
                occurrences[--occurrenceStarts[code]] = clause;
                if (signs[code >> 1] == (code & 1))
                    (support->Count, support->Variables) = (support->Count + 1, support->Variables ^ (code >> 1));
            }
            if (support->Count == 0)
                falseClauses[falsePlaces[clause] = falseCount++] = clause;
            if (support->Count == 1)
                breaks[support->Variables]++;
            longest = Math.Max(longest, CodesOf(clause).Length);
        }
        sums = region.Allocate<float>(longest);
        fewestFalse = falseCount;
        Weigh(longest, (double)codes.Count / Math.Max(1, clauses));
    }

    /// <summary>Goes on for so many ticks. True if <see cref="Best"/> is a model.</summary>
    public bool Run(long ticks, CancellationToken cancellation)
    {
        while (falseCount > 0 && ticks > 0)
        {
            cancellation.ThrowIfCancellationRequested();
            state = (state * 6364136223846793005) + 1442695040888963407;
            int code = Pick(CodesOf(falseClauses[((state >> 32) * (uint)falseCount) >> 32]));
            ticks -= Flip(code);
            if (flipsSinceBest.Count < variables)
                flipsSinceBest.Add(code);
            if (falseCount < fewestFalse)
                NoteBest();
        }
        return falseCount == 0;
    }

    public void Dispose() => region.Dispose();

    private ReadOnlySpan<int> CodesOf(int clause) =>
        new(codes.Items + starts.Items[clause], starts.Items[clause + 1] - starts.Items[clause]);

    // The paper's functions: a polynomial for three literals, and for more an exponential whose base grows with the width.
    // They are made by multiplication alone, so that every machine takes the same walk.
    private void Weigh(int longest, double width)
    {
        double falloff = width switch
        {
            < 2.5 => 2.0,
            < 3.5 => 2.5,
            < 4.5 => 3.0,
            < 5.5 => 3.7,
            < 6.5 => 5.1,
            _ => 5.4,
        };
        double exponential = 1;
        for (int count = 0; count < Breaks; count++, exponential /= falloff)
        {
            double polynomial = 1 / ((0.9 + count) * (0.9 + count) * (1 + (0.045 * count)));
            weights[count] = (float)Math.Max(1e-30, longest == 3 && width > 2.9 ? polynomial : exponential);
        }
    }

    private int Pick(ReadOnlySpan<int> clause)
    {
        float sum = 0;
        for (int i = 0; i < clause.Length; i++)
            sums[i] = sum += weights[Math.Min(breaks[clause[i] >> 1], Breaks - 1)];
        state = (state * 6364136223846793005) + 1442695040888963407;
        float mark = sum * (int)(state >> 40) * (1f / (1 << 24));
        int place = 0;
        for (int i = 0; i < clause.Length - 1; i++)
            place += sums[i] <= mark ? 1 : 0;
        return clause[place];
    }

    /// <summary>Makes a false code true, and returns the ticks that it took.</summary>
    private int Flip(int code)
    {
        int variable = code >> 1;
        signs[variable] = (byte)(code & 1);
        int* counts = breaks;
        for (int* next = occurrences + occurrenceStarts[code], end = occurrences + occurrenceStarts[code + 1]; next < end; next++)
        {
            Support* support = supports + *next;
            int before = support->Count++,
                sole = before == 1 ? 1 : 0;
            counts[support->Variables & -sole] -= sole;
            support->Variables ^= variable;
            if (before > 0)
                continue;
            counts[variable]++;
            int last = falseClauses[--falseCount];
            falseClauses[falsePlaces[last] = falsePlaces[*next]] = last;
        }
        for (int* next = occurrences + occurrenceStarts[code ^ 1], end = occurrences + occurrenceStarts[(code ^ 1) + 1]; next < end; next++)
        {
            Support* support = supports + *next;
            int after = --support->Count,
                sole = after == 1 ? 1 : 0;
            counts[(support->Variables ^= variable) & -sole] += sole;
            if (after > 0)
                continue;
            counts[variable]--;
            falseClauses[falsePlaces[*next] = falseCount++] = *next;
        }
        return 4 + ((occurrenceStarts[(2 * variable) + 2] - occurrenceStarts[2 * variable]) >> 2);
    }

    private void NoteBest()
    {
        if (flipsSinceBest.Count == variables)
            signs.CopyTo(Best, 0);
        foreach (int code in flipsSinceBest.Span)
            Best[code >> 1] = signs[code >> 1];
        flipsSinceBest.Count = 0;
        fewestFalse = falseCount;
    }

    /// <summary>The true literals of a clause: how many, and the exclusive or of their variables, which names a sole one.</summary>
    private struct Support
    {
        public int Count,
            Variables;
    }
}
