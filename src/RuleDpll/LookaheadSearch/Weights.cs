namespace RuleDpll.LookaheadSearch;

/// <summary>
/// For each code, an estimate of how much making it true constrains the rest: the sum, over the clauses that it
/// shortens, of the product of their other literals' estimates (Mijnders, de Wilde and Heule 2010).
/// </summary>
internal sealed unsafe class Weights(Residue residue)
{
    /// <summary>A clause counts for this much of one that has a literal less.</summary>
    public const float PerLiteral = 0.2f;

    private const float Binary = 3.3f,
        Floor = 0.1f,
        Ceiling = 30;

    private readonly float[] sums = new float[residue.Lists.Length];

    /// <summary>Their mean is about 1.</summary>
    public float[] Of { get; } = [.. Enumerable.Repeat(1f, residue.Lists.Length)];

    /// <summary>One step towards the fixed point. The values of the last node are a good start.</summary>
    public void Refine(ReadOnlySpan<int> variables)
    {
        Array.Fill(sums, Floor);
        fixed (
            float* of = Of,
                sum = sums
        )
        fixed (int* first = residue.Codes)
        {
            for (int* clause = first, end = first + residue.Length; clause < end; clause += 1 + *clause)
            {
                (int a, int b) = (clause[1], clause[2]);
                if (*clause == 2)
                {
                    sum[a ^ 1] += Binary * of[b];
                    sum[b ^ 1] += Binary * of[a];
                    continue;
                }
                float product = of[a] * of[b] * of[clause[3]];
                for (int i = 4; i <= *clause; i++)
                    product = Math.Min(product * PerLiteral * of[clause[i]], 1e6f);
                for (int i = 1; i <= *clause; i++)
                    sum[clause[i] ^ 1] += product / of[clause[i]];
            }
        }

        float total = 0;
        foreach (int variable in variables)
            total += sums[2 * variable] + sums[(2 * variable) + 1];
        float scale = 2 * variables.Length / total;
        foreach (int variable in variables)
        {
            Of[2 * variable] = float.ClampNative(sums[2 * variable] * scale, 1e-3f, Ceiling);
            Of[(2 * variable) + 1] = float.ClampNative(sums[(2 * variable) + 1] * scale, 1e-3f, Ceiling);
        }
    }
}
