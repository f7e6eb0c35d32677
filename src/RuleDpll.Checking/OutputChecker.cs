using RuleDpll.Formats;

namespace RuleDpll.Checking;

/// <summary>A solver's output is verified when it gives at least one model, every model holds, and nothing says otherwise.</summary>
internal static class OutputChecker
{
    public static Verdict Check(Formula formula, IEnumerable<Statement> output, CancellationToken cancellation)
    {
        Statement.Claim? claim = null;
        bool modelled = false;
        foreach (Statement statement in output)
        {
            Violation? violation = statement switch
            {
                Statement.Claim next
                    when (claim is not null && claim.Answer != next.Answer) || (modelled && next.Answer != Answer.Satisfiable) =>
                    new Violation.AnswersDiffer(),
                Statement.Values when claim is { Answer: not Answer.Satisfiable } => new Violation.AnswersDiffer(),
                Statement.Values { Closed: false } => new Violation.ModelNotClosed(),
                Statement.Values values => Check(formula, values.Literals, cancellation),
                _ => null,
            };
            if (violation is not null)
                return new Verdict.Rejected(violation) { Line = statement.Line };
            claim = statement as Statement.Claim ?? claim;
            modelled |= statement is Statement.Values;
        }
        return modelled
            ? new Verdict.Verified(Answer.Satisfiable)
            : new Verdict.Rejected(new Violation.NoModel(claim?.Answer ?? Answer.Unknown)) { Line = claim?.Line ?? 0 };
    }

    private static Violation? Check(Formula formula, ImmutableArray<Literal> literals, CancellationToken cancellation)
    {
        var model = new HashSet<Literal>(literals.Length);
        foreach (Literal literal in literals)
        {
            if (literal.Number > formula.Vocabulary.Highest)
                return new Violation.UnknownVariable(literal.Variable.ToString());
            if (model.Contains(!literal))
                return new Violation.BothValues(literal.Variable);
            model.Add(literal);
        }
        return ModelChecker.Check(formula, model.Contains, cancellation);
    }
}
