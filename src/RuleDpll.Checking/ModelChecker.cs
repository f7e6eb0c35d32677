namespace RuleDpll.Checking;

internal static class ModelChecker
{
    /// <summary>
    /// Every clause, as it was written, must hold a true literal or be true whatever its open variables are. A model
    /// shows no helper variables, so the clauses that are left to them must be satisfiable.
    /// </summary>
    public static Violation? Check(Formula formula, Func<Literal, bool> isTrue, CancellationToken cancellation)
    {
        var forHelpers = new List<Clause>();
        for (int place = 0; place < formula.Listing.Count; place++)
        {
            if (AnyTrue(formula.Listing[place], isTrue) || Clause.Of(formula.Listing[place].ToArray()) is not { IsTautology: false } clause)
            {
                continue;
            }

            var open = Clause.Of(clause.Literals.Where(literal => formula.Vocabulary.IsHelper(literal.Variable) && !isTrue(!literal)));
            if (open.Count == 0)
                return new Violation.ClauseNotTrue(clause);
            forHelpers.Add(open);
        }
        return
            forHelpers.Count == 0
            || new Prover(Formula.Of(forHelpers).Table, forHelpers, cancellation).Countermodel(Clause.Empty) is not null
            ? null
            : new Violation.NoHelperValues();
    }

    private static bool AnyTrue(ReadOnlySpan<Literal> clause, Func<Literal, bool> isTrue)
    {
        foreach (Literal literal in clause)
        {
            if (isTrue(literal))
                return true;
        }
        return false;
    }
}
