namespace RuleDpll.Transitions;

/// <summary>M ‖ F and the conflict clause, apart from any calculus, with the ways in which each can change.</summary>
internal sealed record Position(
    Formula Input,
    Trail M,
    ClauseSet F,
    Evaluation Evaluation,
    Clause? Conflict = null,
    Answer Answer = Answer.Unknown
)
{
    public bool HasFalseClause => !Evaluation.FalseIds.IsEmpty;

    /// <summary>Least first, so that no choice depends on the order of the input.</summary>
    public IEnumerable<Clause> FalseClauses => Evaluation.FalseIds.Select(id => F[id]).Order(Clause.Order);

    public static Position Start(Formula input, Purity? purity) =>
        new(input, Trail.Empty(input.Table), new(input), Evaluation.Of(input.Table, purity));

    /// <summary>The least clause that forces l, or null if none does.</summary>
    public Clause? Forcing(Literal l)
    {
        int code = Input.Table.CodeOf(l),
            first = ~Evaluation.Units.IndexOf((code, -1)),
            end = ~Evaluation.Units.IndexOf((code, int.MaxValue));
        return Enumerable.Range(first, end - first).Select(place => F[Evaluation.Units[place].Id]).Min(Clause.Order);
    }

    public Position Then(Literal l, Clause? reason, bool isDecision = false) =>
        Moved(M.Then(l, reason, isDecision), [(Input.Table.CodeOf(l), 1)]);

    /// <summary>Back to a trail that M starts with. That ends the analysis of a conflict.</summary>
    public Position BackTo(Trail shorter) =>
        Moved(
            shorter,
            Enumerable
                .Range(shorter.Entries.Count, M.Entries.Count - shorter.Entries.Count)
                .Select(place => (Input.Table.CodeOf(M.Entries[place].Literal), -1))
        ) with
        {
            Conflict = null,
        };

    public Position With(Clause c) =>
        F.IdOf(c) is null && F.With(c) is var more ? this with { F = more, Evaluation = Evaluation.With(more, M, F.NextId) } : this;

    public Position Without(Clause c) =>
        F.IdOf(c) is { } id && F.Without(id) is var fewer
            ? this with
            {
                F = fewer,
                Evaluation = Evaluation.Without(F, fewer, M, id),
            }
            : this;

    /// <summary>A model of F that makes the clause false, or null if F ⊨ C.</summary>
    public Model? Countermodel(Clause c) =>
        new IncrementalSolver(Formula.Of(F.Clauses)).Solve([.. c.Literals.Select(l => !l)]).Model is { } model
            ? Model.Total(Input.Vocabulary, model.Literals)
            : null;

    private Position Moved(Trail to, IEnumerable<(int, int)> changes) =>
        this with
        {
            M = to,
            Evaluation = Evaluation.Moved(F, M, to, changes),
        };
}
