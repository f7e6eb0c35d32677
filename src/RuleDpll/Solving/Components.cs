namespace RuleDpll.Solving;

internal static class Components
{
    /// <summary>The parts of a formula that share no variable, smallest first.</summary>
    public static IEnumerable<Formula> Of(Formula formula)
    {
        ClauseTable table = formula.Table;
        int[] parents = [.. Enumerable.Range(0, table.VariableCount)];
        int Root(int variable)
        {
            while (parents[variable] != variable)
                variable = parents[variable] = parents[parents[variable]];
            return variable;
        }

        for (int clause = 0; clause < table.Count; clause++)
        {
            foreach (int code in table[clause])
                parents[Root(code >> 1)] = Root(table[clause][0] >> 1);
        }
        IGrouping<int, int>[] parts =
        [
            .. Enumerable.Range(0, table.Count).GroupBy(clause => table[clause].IsEmpty ? -1 : Root(table[clause][0] >> 1)),
        ];
        return parts.Length == 1
            ? [formula]
            : parts
                .OrderBy(part => part.Count())
                .Select(part => new Formula(Listing.Of(part.Select(clause => table.ClauseOf(table[clause]))), formula.Vocabulary));
    }
}
