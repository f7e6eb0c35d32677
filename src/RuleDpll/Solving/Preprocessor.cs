namespace RuleDpll.Solving;

/// <summary>A formula after variables were resolved away, and the way back to the original.</summary>
/// <param name="Formula">It has the original's models, on the variables that are left.</param>
/// <param name="Resolvents">Each follows from the original and those before it by unit propagation.</param>
/// <param name="Eliminated">Each variable, last first, with the clauses that held it positively when it went.</param>
internal sealed record Preprocessed(
    Formula Formula,
    ImmutableArray<Clause> Resolvents,
    ImmutableArray<(Literal Positive, Clause[] Clauses)> Eliminated
)
{
    /// <summary>
    /// Extends a model to every variable that occurs in the original. An eliminated variable is true only if a
    /// clause needs it to be; no other clause can then need it false, or their resolvent would be false.
    /// </summary>
    public Literal[] Rebuild(Literal[] model, ClauseTable original)
    {
        HashSet<int> truths = [.. model.Where(literal => literal.IsPositive).Select(literal => literal.Number)];
        foreach ((Literal positive, Clause[] clauses) in Eliminated)
        {
            if (clauses.Any(clause => clause.Literals.All(literal => truths.Contains(literal.Number) != literal.IsPositive)))
                truths.Add(positive.Number);
        }
        return
        [
            .. Enumerable
                .Range(0, original.VariableCount)
                .Select(v => original.LiteralOf(2 * v))
                .Select(l => truths.Contains(l.Number) ? l : !l),
        ];
    }
}

/// <summary>Limited resolution, after Eén and Biere: a variable goes if its resolvents are no more than its clauses.</summary>
internal sealed class Preprocessor
{
    // Past these a variable hardly ever pays, and trying it would take most of the time.
    private const int MostPairs = 400,
        LongestResolvent = 20;

    private readonly ClauseTable table;
    private readonly HashSet<Clause> present = [];
    private readonly List<Clause> order = [];
    private readonly List<Clause>[] holders;

    private Preprocessor(Formula formula)
    {
        table = formula.Table;
        holders = [.. Enumerable.Range(0, 2 * table.VariableCount).Select(_ => new List<Clause>())];
        foreach (Clause clause in formula.Clauses.Where(clause => !clause.IsTautology))
            Add(clause);
    }

    /// <summary>Variables for which <paramref name="isFrozen"/> holds stay.</summary>
    public static Preprocessed Run(Formula formula, Func<Variable, bool> isFrozen, CancellationToken cancellation) =>
        new Preprocessor(formula).Eliminate(formula.Vocabulary, isFrozen, cancellation);

    private Preprocessed Eliminate(Vocabulary vocabulary, Func<Variable, bool> isFrozen, CancellationToken cancellation)
    {
        int inputs = order.Count;
        var eliminated = new Stack<(Literal, Clause[])>();
        IEnumerable<int> cheapestFirst = Enumerable
            .Range(0, table.VariableCount)
            .OrderBy(v => (long)holders[2 * v].Count * holders[(2 * v) + 1].Count);
        foreach (Literal x in cheapestFirst.Select(v => table.LiteralOf(2 * v)).Where(x => !isFrozen(x.Variable)))
        {
            cancellation.ThrowIfCancellationRequested();
            (Clause[] positive, Clause[] negative) = (Holding(x), Holding(!x));
            if ((long)positive.Length * negative.Length > MostPairs)
                continue;
            Clause[] resolvents =
            [
                .. negative.SelectMany(c => positive.Select(reason => c.Resolve(reason, x))).Where(c => !c.IsTautology).Distinct(),
            ];
            if (resolvents.Length > positive.Length + negative.Length || resolvents.Any(c => c.Count > LongestResolvent))
                continue;

            present.ExceptWith(positive.Concat(negative));
            Array.ForEach(resolvents, Add);
            eliminated.Push((x, positive));
        }
        return new(new(Listing.Of(order.Where(present.Contains)), vocabulary), [.. order.Skip(inputs)], [.. eliminated]);
    }

    private Clause[] Holding(Literal literal) => [.. holders[table.CodeOf(literal)].Where(present.Contains)];

    private void Add(Clause clause)
    {
        if (!present.Add(clause))
            return;
        order.Add(clause);
        foreach (Literal literal in clause.Literals)
            holders[table.CodeOf(literal)].Add(clause);
    }
}
