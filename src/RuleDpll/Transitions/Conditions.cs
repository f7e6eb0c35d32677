using System.Diagnostics;
using static RuleDpll.Violation;

namespace RuleDpll.Transitions;

/// <summary>When each rule on M ‖ F may apply, after Nieuwenhuis, Oliveras and Tinelli. Null means that it may.</summary>
internal static class Conditions
{
    public static Violation? Of(Step step, Position s, Purity purity) =>
        step switch
        {
            Step.Unit(var l, var by) => Unit(s, l, by),
            Step.Pure(var l) => Pure(s, l, purity),
            Step.Decide(var l) => Undefined(s, l) ?? (s.F.Mentions(l) ? null : new VariableDoesNotOccur(l.Variable)),
            Step.Backtrack(var l) => SomeClauseFalse(s) ?? Backtrack(s, l),
            Step.Backjump(var l, var by, var to) => SomeClauseFalse(s) ?? Backjump(s, l, by, to),
            Step.Learn(var c) => c.Literals.Select(l => Known(s, l)).FirstOrDefault(violation => violation is not null) ?? Entailed(s, c),
            Step.Forget(var c) => InF(s, c) ?? (s.Without(c).Countermodel(c) is { } model ? new NotRedundant(c, model) : null),
            Step.Restart => null,
            Step.Conflict(var c) => InF(s, c) ?? False(s, c),
            Step.Explain(var l, var by) => Explain(s, l, by),
            Step.Fail => SomeClauseFalse(s) ?? (s.M.LastDecision is { } decision ? new DecisionRemains(decision) : null),
            Step.Sat => s.Evaluation.OpenCount == 0 ? null : new ClauseNotTrue(s.F.Clauses.First(c => !IsTrue(s, c))),
            _ => throw new UnreachableException($"{step} is no rule on states M ‖ F."),
        };

    /// <summary>A clause of F holds l, M makes its other literals false, and l is undefined.</summary>
    private static Violation? Unit(Position s, Literal l, Clause? by) =>
        Undefined(s, l)
        ?? (by is null ? (s.Forcing(l) is null ? new NothingForces(l) : null) : InF(s, by) ?? Holds(by, l) ?? False(s, by, except: l));

    /// <summary>l occurs in F, ¬l does not, and l is undefined.</summary>
    private static Violation? Pure(Position s, Literal l, Purity purity)
    {
        Clause? Holding(Literal literal) => s.F.Holding(literal).Where(c => purity == Purity.All || !IsTrue(s, c)).Min(Clause.Order);
        return Undefined(s, l)
            ?? (
                Holding(!l) is { } witness ? new NotPure(l, witness)
                : Holding(l) is null ? new LiteralDoesNotOccur(l)
                : null
            );
    }

    /// <summary>The last decision is ¬l.</summary>
    private static Violation? Backtrack(Position s, Literal? l) =>
        (s.M.LastDecision, l) switch
        {
            (null, _) => new NoDecision(),
            ({ } decision, { } given) when given != !decision => new WrongFlip(given, decision),
            _ => null,
        };

    /// <summary>l ∈ C; the first n levels, not all, make the rest of C false and leave l undefined; and F ⊨ C.</summary>
    private static Violation? Backjump(Position s, Literal l, Clause c, int? to) =>
        Holds(c, l)
        ?? (s.M.Level == 0 ? new NoDecision() : null)
        ?? False(s, c, except: l)
        ?? (to ?? s.M.LevelOf(c, except: l)) switch
        {
            var n when n < 0 || n >= s.M.Level => new LevelNotBelow(n, s.M.Level),
            var n when s.M.UpTo(n).NotFalse(c, except: l) is { } other => new NotFalseAtLevel(other, c, n),
            var n when s.M.UpTo(n).Held(l) is { } held => new DefinedAtLevel(held, n),
            _ => Known(s, l) ?? Entailed(s, c),
        };

    /// <summary>The conflict clause holds ¬l, and the reason holds l with its other literals false before l.</summary>
    private static Violation? Explain(Position s, Literal l, Clause? by) =>
        s.Conflict switch
        {
            null => new NoConflictClause(),
            { } conflict when !conflict.Contains(!l) => new NotInConflictClause(l, conflict),
            _ when by is null => s.M.EntryOf(l).IsDecision ? new DecisionHasNoReason(l) : null,
            _ => (by == s.M.ReasonOf(l) ? null : InF(s, by))
                ?? Holds(by, l)
                ?? by.Literals.Where(other => other != l && !(s.M.IsTrue(!other) && s.M.PlaceOf(!other) < s.M.PlaceOf(l)))
                    .Select(other => new NotFalseBefore(other, by, l))
                    .FirstOrDefault(),
        };

    private static bool IsTrue(Position s, Clause c) => c.Literals.Any(s.M.IsTrue);

    private static Violation? Undefined(Position s, Literal l) => s.M.Held(l) is { } held ? new AlreadyDefined(held) : null;

    private static Violation? Known(Position s, Literal l) =>
        s.F.Mentions(l) || s.M.Held(l) is not null ? null : new VariableDoesNotOccur(l.Variable);

    private static Violation? InF(Position s, Clause c) => s.F.IdOf(c) is null ? new ClauseNotInFormula(c) : null;

    private static Violation? Holds(Clause c, Literal l) => c.Contains(l) ? null : new LiteralNotInClause(l, c);

    private static Violation? False(Position s, Clause c, Literal? except = null) =>
        s.M.NotFalse(c, except) is { } l ? new LiteralNotFalse(l, c) : null;

    private static Violation? SomeClauseFalse(Position s) => s.HasFalseClause ? null : new NoFalseClause();

    private static Violation? Entailed(Position s, Clause c) =>
        s.F.IdOf(c) is null && s.Countermodel(c) is { } model ? new NotEntailed(c, model) : null;
}
