namespace RuleDpll;

/// <summary>For each code of a <see cref="ClauseTable"/>, the clauses that hold it, in ascending order.</summary>
internal sealed class Occurrences
{
    private readonly int[] starts;
    private readonly int[] clauses;

    public Occurrences(ClauseTable table)
    {
        starts = new int[(2 * table.VariableCount) + 1];
        clauses = new int[table.LiteralCount];
        for (int clause = 0; clause < table.Count; clause++)
        {
            foreach (int code in table[clause])
                starts[code]++;
        }
        for (int code = 1; code < starts.Length; code++)
            starts[code] += starts[code - 1];
        for (int clause = table.Count - 1; clause >= 0; clause--)
        {
            foreach (int code in table[clause])
                clauses[--starts[code]] = clause;
        }
    }

    public ReadOnlySpan<int> this[int code] => clauses.AsSpan(starts[code], starts[code + 1] - starts[code]);
}
