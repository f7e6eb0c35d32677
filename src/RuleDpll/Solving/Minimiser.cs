namespace RuleDpll.Solving;

/// <summary>
/// Drops literals from a model, lowest variable first, while every clause keeps a true one. A helper variable counts
/// as true for as long as the clauses that define it do, so a drop may take helpers with it. Dropping only ever
/// takes support away, so one pass is enough.
/// </summary>
internal sealed class Minimiser
{
    private readonly Formula formula;
    private readonly bool[] isTrue;
    private readonly int[] support;
    private readonly List<int> dropped = [];

    private Minimiser(Formula formula, Model model)
    {
        this.formula = formula;
        isTrue =
        [
            .. Enumerable
                .Range(0, 2 * Table.VariableCount)
                .Select(code => IsHelper(code) ? code % 2 == 0 : model.IsTrue(Table.LiteralOf(code))),
        ];
        support = [.. Enumerable.Range(0, Table.Count).Select(clause => Table[clause].ToArray().Count(code => isTrue[code]))];
    }

    private ClauseTable Table => formula.Table;

    public static Model Run(Formula formula, Model model, LiteralList keep)
    {
        var minimiser = new Minimiser(formula, model);
        ClauseTable table = formula.Table;
        int[] unsupported = [.. Enumerable.Range(0, table.Count).Where(clause => minimiser.support[clause] == 0)];
        if (!keep.All(model.IsTrue) || !unsupported.All(clause => minimiser.DefinedBy(clause) is { } helper && minimiser.TryDrop(helper)))
        {
            throw new ArgumentException("The model does not make every clause, and every literal to keep, true.", nameof(model));
        }

        HashSet<Literal> kept = [.. keep];
        for (int code = 0; code < 2 * table.VariableCount; code++)
        {
            if (!minimiser.IsHelper(code) && !kept.Contains(table.LiteralOf(code)) && !minimiser.TryDrop(code))
                kept.Add(table.LiteralOf(code));
        }
        return Model.Partial(model.Vocabulary, kept);
    }

    private bool IsHelper(int code) => formula.Vocabulary.IsHelper(Table.LiteralOf(code).Number);

    /// <summary>The code of the helper that a clause defines, if it does.</summary>
    private int? DefinedBy(int clause) =>
        Table[clause].ToArray().Where(code => code % 2 == 1 && IsHelper(code)).Select(code => (int?)(code ^ 1)).FirstOrDefault();

    private bool TryDrop(int code)
    {
        dropped.Clear();
        bool holds = true;
        for (var pending = new Stack<int>([code]); holds && pending.TryPop(out int next); )
        {
            if (!isTrue[next])
                continue;
            isTrue[next] = false;
            dropped.Add(next);
            foreach (int clause in Table.Occurrences[next])
            {
                if (--support[clause] > 0)
                    continue;
                if (DefinedBy(clause) is { } helper)
                    pending.Push(helper);
                else
                    holds = false;
            }
        }
        if (!holds)
            dropped.ForEach(Restore);
        return holds;
    }

    private void Restore(int code)
    {
        isTrue[code] = true;
        foreach (int clause in Table.Occurrences[code])
            support[clause]++;
    }
}
