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
                Enumerable.Range(0, table.Count).Select(clause => Clause.Of([!Switch(clause), .. table[clause].ToArray().Select(Dense)]))
            )
        );
        Solution Solve(IEnumerable<int> clauses)
        {
            Solution solution = solver.Solve([.. clauses.Select(Switch)], cancellation);
            cancellation.ThrowIfCancellationRequested();
            return solution;
        }

        (HashSet<int> core, HashSet<int> needed) = ([.. Enumerable.Range(0, table.Count)], []);
        List<int> open = [.. Enumerable.Range(0, table.Count)];
        void KeepUsed(Solution refuted)
        {
            HashSet<Literal> used = [.. refuted.FailedAssumptions];
            core.ExceptWith(open.Where(clause => !used.Contains(Switch(clause))));
            open.RemoveAll(clause => !core.Contains(clause));
        }

        Solution first = Solve(open);
        if (first.Answer == Answer.Satisfiable)
            return null;
        for (KeepUsed(first); open is [.., int tried]; )
        {
            open.RemoveAt(open.Count - 1);
            Solution solution = Solve(open);
            if (solution.Model is not { } model)
            {
                solver.Add(Clause.Of(!Switch(tried)));
                core.Remove(tried);
                KeepUsed(solution);
                continue;
            }

            bool[] isTrue = [.. Enumerable.Range(0, 2 * table.VariableCount).Select(code => model.IsTrue(Dense(code)))];
            foreach (int clause in Rotate(table, core, needed, tried, isTrue))
                solver.Add(Clause.Of(Switch(clause)));
            open.RemoveAll(needed.Contains);
        }

        var listing = new Listing.Builder();
        foreach (int place in needed.Order().Select(table.PlaceOf))
            listing.AddClause(formula.Listing[place], formula.Listing.LineOf(place));
        return new(listing.Freeze(), formula.Vocabulary.WithHelpersDeclared());
    }

    /// <summary>
    /// Model rotation, after Belov and Marques-Silva: adds to the needed clauses, and lists the new ones. An assignment that
    /// leaves just one clause of the core false shows that it is needed. Flipping a variable of that clause often shows the
    /// same of another, which saves a call of the solver for each link of a chain.
    /// </summary>
    private static List<int> Rotate(ClauseTable table, HashSet<int> core, HashSet<int> needed, int start, bool[] isTrue)
    {
        void Flip(int code) => (isTrue[code], isTrue[code ^ 1]) = (isTrue[code ^ 1], isTrue[code]);
        bool IsFalse(int clause) => core.Contains(clause) && !Array.Exists(table[clause].ToArray(), code => isTrue[code]);
        List<int> found = [start];
        needed.Add(start);

        // Each entry is a false clause, and how many of its literals have been tried. All but the top have the last one flipped.
        for (var path = new Stack<(int Clause, int Tried)>([(start, 0)]); path.TryPop(out (int Clause, int Tried) top); )
        {
            if (top.Tried > 0)
                Flip(table[top.Clause][top.Tried - 1]);
            if (top.Tried == table[top.Clause].Length)
                continue;
            int code = table[top.Clause][top.Tried];
            Flip(code);
            path.Push(top with { Tried = top.Tried + 1 });
            if (table.Occurrences[code ^ 1].ToArray().Where(IsFalse).Take(2).ToArray() is not [int only] || !needed.Add(only))
                continue;
            found.Add(only);
            path.Push((only, 0));
        }

        return found;
    }
}
