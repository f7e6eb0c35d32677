using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>Reads a circuit back from its clauses. Exclusive or is the choice between a literal and its negation.</summary>
internal sealed unsafe class GateFinder(Database db, GateTable gates) : IDisposable
{
    private const int MostChoices = 4;

    private readonly Region region = new();

    /// <summary>At level 0, attached.</summary>
    public void Run(long ticks)
    {
        int* stamps = region.Allocate<int>(2L * db.Variables);
        Vec<int> inputs = new(region);

        // Ternary clauses with the same variables are neighbours once sorted.
        Vec<long> ternaries = new(region);
        Span<int> sorted = stackalloc int[3];
        long limit = db.Ticks + ticks;
        foreach (int clause in db.Arena)
        {
            Stored* stored = db.Arena[clause];
            if (stored->IsLearnt || db.Ticks > limit)
                continue;
            AddConjunctions(clause, stamps, ref inputs);
            if (stored->Size != 3)
                continue;
            Sort(clause, sorted);
            ternaries.Add(((long)CodeSpans.Hash([sorted[0] >> 1, sorted[1] >> 1, sorted[2] >> 1]) << 32) | (uint)clause);
        }
        db.Cancellation.ThrowIfCancellationRequested();
        ternaries.Span.Sort();
        AddChoices(ternaries.Span);
    }

    public void Dispose() => region.Dispose();

    private void Sort(int clause, Span<int> into)
    {
        db.Arena[clause]->Codes.CopyTo(into);
        into.SortDistinct();
    }

    // The clause (o ∨ ¬a ∨ ¬b ∨ …) with the binary clauses (¬o ∨ a), (¬o ∨ b), …
    private void AddConjunctions(int clause, int* stamps, ref Vec<int> inputs)
    {
        Span<int> codes = db.Arena[clause]->Codes;
        foreach (int output in codes)
        {
            Span<int> implied = db.Watchers[output ^ 1].Partners.Span;
            if (implied.Length < codes.Length - 1)
                continue;
            db.Ticks += 1 + ((implied.Length + codes.Length) >> 3);
            foreach (int code in codes)
                stamps[code ^ 1] = clause;
            inputs.Count = 0;
            foreach (int input in implied)
            {
                if (stamps[input] != clause)
                    continue;
                stamps[input] = 0;
                inputs.Add(input);
            }
            if (inputs.Count == codes.Length - 1)
                gates.Add(output, isChoice: false, inputs.Span);
        }
    }

    /// <summary>The clauses (¬c ∨ a ∨ ¬b) and (¬c ∨ ¬a ∨ b) say that a equals b if c. With the like for ¬c, that is a choice.</summary>
    private void AddChoices(ReadOnlySpan<long> ternaries)
    {
        (Vec<long> conditions, Vec<int> values) = (new(region), new(region));
        Span<int> one = stackalloc int[3],
            other = stackalloc int[3];
        for (int i = 0; i < ternaries.Length; i++)
        {
            for (int j = i + 1; j < Math.Min(ternaries.Length, i + 8) && ternaries[j] >> 32 == ternaries[i] >> 32; j++)
            {
                Sort((int)ternaries[i], one);
                Sort((int)ternaries[j], other);
                for (int turn = 0; turn < 6; turn++)
                {
                    (int c, int a) = (turn / 2, ((turn / 2) + 1 + (turn % 2)) % 3);
                    int b = 3 - c - a;
                    if (one[c] != other[c] || one[a] != (other[a] ^ 1) || one[b] != (other[b] ^ 1))
                        continue;
                    conditions.Add(((long)(one[a] & ~1) << 32) | (uint)(one[c] ^ 1));
                    values.Add(other[b] ^ (one[a] & 1));
                }
            }
        }

        Span<long> keys = conditions.Span;
        keys.Sort(values.Span);
        for (int i = 0; i < keys.Length; i++)
        {
            for (int j = i + 1; j < Math.Min(keys.Length, i + MostChoices) && keys[j] >> 1 == keys[i] >> 1; j++)
            {
                // An exclusive or shows once for each input as the condition, and once is enough.
                bool repeats = values.Items[i] == (values.Items[j] ^ 1) && values.Items[i] < (int)keys[i];
                if (keys[j] != keys[i] && !repeats)
                    gates.Add((int)(keys[i] >> 32), isChoice: true, [(int)keys[i], values.Items[i], values.Items[j]]);
            }
        }
    }
}
