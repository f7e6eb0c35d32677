namespace RuleDpll.Solving;

/// <summary>
/// The last look at a model before anybody gets it: against the clauses as they were written, and by nothing that an engine has touched.
/// </summary>
internal static class ModelGuard
{
    /// <summary>A variable that the literals leave out counts as false, as it does in a <see cref="Model"/>.</summary>
    /// <exception cref="InvalidOperationException">A clause is false, which is a bug in the engine.</exception>
    public static void Check(Formula formula, ReadOnlySpan<Literal> model)
    {
        ClauseTable table = formula.Table;
        bool[] isTrue = new bool[table.VariableCount];
        foreach (Literal literal in model)
        {
            if (literal.IsPositive && table.CodeOf(literal) is >= 0 and int code)
                isTrue[code >> 1] = true;
        }
        for (int place = 0; place < formula.Listing.Count; place++)
        {
            ReadOnlySpan<Literal> rest = formula.Listing[place];
            while (rest is [var first, ..] && isTrue[table.CodeOf(first) >> 1] != first.IsPositive)
                rest = rest[1..];
            if (rest.IsEmpty)
                throw new InvalidOperationException($"the model that was found leaves clause {place + 1} false");
        }
    }
}
