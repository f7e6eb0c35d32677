namespace RuleDpll.Solving;

internal static class UnsatisfiableCore
{
    /// <summary>
    /// An unsatisfiable subset from which no clause can be dropped, or null if the formula is satisfiable. Each clause
    /// is switched on by an assumption; one is tried without, and a refutation also drops those that it did not use.
    /// </summary>
    public static Formula? Find(Formula formula, CancellationToken cancellation)
    {
        ClauseTable table = formula.Table;
        Literal Dense(int code) => Literal.FromCode(code + 2);
        Literal Switch(int clause) => Dense(2 * (table.VariableCount + clause));
        var solver = new IncrementalSolver(
            Formula.Of(
                Enumerable
                    .Range(0, table.Count)
                    .Select(clause => Clause.Of([!Switch(clause), .. table[clause].ToArray().Select(Dense)]))
            )
        );
        HashSet<Literal>? Used(IEnumerable<int> clauses)
        {
            Solution solution = solver.Solve([.. clauses.Select(Switch)], cancellation);
            cancellation.ThrowIfCancellationRequested();
            return solution.Answer == Answer.Unsatisfiable ? [.. solution.FailedAssumptions] : null;
        }

        if (Used(Enumerable.Range(0, table.Count)) is not { } first)
            return null;
        (List<int> open, List<int> needed) = (
            [.. Enumerable.Range(0, table.Count).Where(clause => first.Contains(Switch(clause)))],
            []
        );
        while (open is [.., int tried])
        {
            open.RemoveAt(open.Count - 1);
            HashSet<Literal>? used = Used(open);
            solver.Add(Clause.Of(used is null ? Switch(tried) : !Switch(tried)));
            if (used is null)
                needed.Add(tried);
            else
                open.RemoveAll(clause => !used.Contains(Switch(clause)));
        }

        var listing = new Listing.Builder();
        foreach (int place in needed.Order().Select(table.PlaceOf))
            listing.AddClause(formula.Listing[place], formula.Listing.LineOf(place));
        return new(listing.Freeze(), formula.Vocabulary.WithHelpersDeclared());
    }
}
