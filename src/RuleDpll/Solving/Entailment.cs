using RuleDpll.Watched;

namespace RuleDpll.Solving;

/// <summary>F ⊨ G exactly when F, with any one clause of G assumed false, is unsatisfiable.</summary>
internal sealed class Entailment(Formula premises, Formula conclusion)
{
    private readonly WatchedEngine engine = new(premises, Algorithm.Auto, Strategy.Default, new(null), trace: null);
    private readonly Dictionary<int, Literal> fresh = [];
    private int highest = Math.Max(premises.Vocabulary.Highest, conclusion.Vocabulary.Highest);

    public bool Holds(CancellationToken cancellation)
    {
        var claims = new List<Literal[]>();
        Dictionary<Literal, List<Literal[]>> definitions = conclusion.Vocabulary.Helpers.ToDictionary(
            helper => helper.Negative,
            _ => new List<Literal[]>()
        );
        for (int place = 0; place < conclusion.Listing.Count; place++)
        {
            Literal[] clause = conclusion.Listing[place].ToArray();
            Literal guard = Array.Find(clause, definitions.ContainsKey);
            definitions
                .GetValueOrDefault(guard, claims)
                .Add([.. clause.Where(literal => literal != guard).Select(literal => !Align(literal))]);
        }

        // A helper stands for a conjunction, so it may be false only if one of the clauses that define it is.
        foreach ((Literal guard, List<Literal[]> negatedClauses) in definitions)
            engine.Add(Clause.Of([!Align(guard), .. negatedClauses.Select(Selector)]));
        return claims.TrueForAll(negated => engine.Decide(negated, cancellation) == Answer.Unsatisfiable);
    }

    /// <summary>A new literal that implies all of these.</summary>
    private Literal Selector(Literal[] literals)
    {
        Literal selector = NewVariable();
        foreach (Literal literal in literals)
            engine.Add(Clause.Of(!selector, literal));
        return selector;
    }

    /// <summary>A literal of the conclusion among the premises' variables: by name if it has one, and else by number.</summary>
    private Literal Align(Literal literal)
    {
        Variable? same =
            conclusion.Vocabulary.IsHelper(literal.Number) ? null
            : conclusion.Vocabulary.GivenName(literal.Number) is { } name ? premises.Vocabulary.Find(name)
            : literal.Variable;
        Literal positive =
            same is { } variable && !premises.Vocabulary.IsHelper(variable) ? variable.Positive
            : fresh.TryGetValue(literal.Number, out Literal known) ? known
            : fresh[literal.Number] = NewVariable();
        return literal.IsPositive ? positive : !positive;
    }

    // These never reach a caller, so they may pass the limit on variables.
    private Literal NewVariable() => Literal.FromCode(2 * ++highest);
}
