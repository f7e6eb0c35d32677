namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// Says that an odd, or else an even, number of some variables are true. It was read off clauses, or is the sum of two others.
/// </summary>
internal sealed class Parity(int[] variables, bool isOdd, (Parity, Parity)? terms = null)
{
    /// <summary>In ascending order.</summary>
    public int[] Variables { get; } = variables;

    public bool IsOdd { get; } = isOdd;

    public (Parity One, Parity Other)? Terms { get; } = terms;

    public Parity Plus(Parity other)
    {
        (int[] a, int[] b, List<int> sum) = (Variables, other.Variables, []);
        for (int i = 0, j = 0; i < a.Length || j < b.Length; )
        {
            if (j == b.Length || (i < a.Length && a[i] < b[j]))
                sum.Add(a[i++]);
            else if (i == a.Length || b[j] < a[i])
                sum.Add(b[j++]);
            else
                (i, j) = (i + 1, j + 1);
        }
        return new([.. sum], IsOdd != other.IsOdd, (this, other));
    }

    /// <summary>One for each assignment that it rules out. Such an assignment makes true the variables that the clause negates.</summary>
    public IEnumerable<int[]> Clauses() =>
        Enumerable
            .Range(0, 1 << Variables.Length)
            .Where(signs => int.IsOddInteger(int.PopCount(signs)) != IsOdd)
            .Select(signs => Variables.Select((variable, i) => (2 * variable) + ((signs >> i) & 1)).ToArray());
}
