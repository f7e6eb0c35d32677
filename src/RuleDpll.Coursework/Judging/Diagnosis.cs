using RuleDpll.Formats;
using RuleDpll.Text;
using static RuleDpll.Violation;

namespace RuleDpll.Coursework.Judging;

internal sealed record Fault(Mistake Mistake, string Message);

/// <summary>Says why a step is illegal: the condition that it fails, and where it can be told, the usual mistake behind that.</summary>
internal sealed class Diagnosis(Desk desk)
{
    private readonly Rulebook w = desk.Book;
    private readonly Board board = desk.Board;

    /// <summary>Null if the step is legal.</summary>
    public static Fault? Of(Desk desk, Step step) => desk.Allows(step) ? null : new Diagnosis(desk).Of(step);

    public static Fault NotAllowed(Rulebook w, Rule rule) =>
        new(
            Mistake.RuleNotAllowed,
            $"{(w.Calculus.Has(rule) ? "this course" : $"the {w.Calculus.Keyword()} calculus")} has no rule {w.Show(rule)}; "
                + $"its rules are {string.Join(", ", w.Rules.Order().Select(w.Show))}"
        );

    private Fault? Of(Step step)
    {
        if (desk.IsOver)
            return new(Mistake.AfterTheEnd, w.Show(new AlreadyFinished(board.Answer)));
        if (!w.Has(step.Rule))
            return NotAllowed(w, step.Rule);
        return board.WhyNot(step) is { } violation ? Usual(step, violation) ?? new(KindOf(step, violation), w.Show(violation)) : null;
    }

    private Fault? Usual(Step step, Violation violation) =>
        (step, violation) switch
        {
            (Step.Decide(var l), AlreadyDefined) => Redecided(l),
            (Step.Unit or Step.Pure or Step.Split, not ReasonNotAllowed)
                when step.Operands().Literal is { } l && board.Held(l) is { } held => Defined(step, l, held),
            (Step.Unit(var l, var by), not ReasonNotAllowed) => Unit(l, by, violation),
            (Step.Pure(var l), _) => Pure(l, violation),
            (Step.Fail, DecisionRemains(var d)) => new(
                Mistake.FailWithDecisionLeft,
                $"{Situation.Conflict(desk)}, but M still holds the decision {w.Show(d)}: "
                    + $"{w.Show(Rule.Fail)} needs an M with no decision, so go back and try another value"
            ),
            (_, NoFalseClause or NoEmptyClause) => new(
                Mistake.NoConflict,
                $"{w.Show(step.Rule)} needs {(board is TrailBoard ? "a false clause" : "the empty clause")}, and there is none: "
                    + $"{Situation.Of(desk)}"
            ),
            (Step.Sat, ClauseRemains or ClauseNotTrue) => new(
                Mistake.SatTooEarly,
                board.HasConflict
                    ? $"this is no model: {Situation.Conflict(desk)}"
                    : $"it is too early for {w.Show(Rule.Sat)}: {w.Show(violation)}"
            ),
            (_, NoDecision) when board.HasConflict => new(
                Mistake.NoDecisionLeft,
                $"M holds no decision to undo: {Situation.Conflict(desk)}, so the step is {w.Show(Rule.Fail)}"
            ),
            (_, WrongFlip(var l, var d)) => new(
                l == d ? Mistake.WrongSign : Mistake.WrongFlip,
                $"the last decision is {w.Show(d)}, so {w.Show(Rule.Backtrack)} gives {w.Show(!d)}, not {w.Show(l)}"
            ),
            (Step.Backjump(var l, var by, _), LiteralNotInClause) when by.Contains(!l) => WrongSign(l, by),
            (Step.Backjump jump, LevelNotBelow or NotFalseAtLevel or DefinedAtLevel) => Level(jump, violation),
            _ => null,
        };

    private Fault? Redecided(Literal l) =>
        board is TrailBoard { M: var m }
        && ((board.HasConflict && m.LastDecision == !l) || (m.Entries[^1] is { IsDecision: false, Reason: null } last && last.Literal == l))
            ? FlipMarked(w, l)
            : null;

    public static Fault FlipMarked(Rulebook w, Literal l) =>
        new(
            Mistake.FlipMarkedAsDecision,
            $"{w.Show(l)} is no decision: going back has forced it, so it has no decision mark and is never flipped again"
        );

    private Fault Defined(Step step, Literal l, Literal held) =>
        new(
            Mistake.AlreadyDefined,
            $"{w.Show(l.Variable)} already has a value: {w.Show(held)} is true"
                + (step is Step.Unit && held != l && board.HasConflict ? $", and {Situation.Conflict(desk)}, which is a conflict" : "")
        );

    private Fault Unit(Literal l, Clause? by, Violation violation)
    {
        bool IsTrue(Literal other) => board.Held(other) == other;
        if (board.Units.Contains(!l) && !board.Units.Contains(l))
            return WrongSign(l, Situation.Forcing(board, !l));

        Clause[] holding =
        [
            .. ((board as TrailBoard)?.S.F.Clauses ?? board.Input.Clauses).Where(c => c.Contains(l) && (by is null || c == by)),
        ];
        if (
            holding.FirstOrDefault(c =>
                c.Literals.Any(IsTrue) && (by is not null || c.Literals.All(other => other == l || board.Held(other) is not null))
            ) is
            { } done
        )
        {
            return new(
                Mistake.ClauseAlreadyTrue,
                $"{w.Show(done)} is already true by {w.Show(done.Literals.First(IsTrue))}, so it does not force {w.Show(l)}"
            );
        }
        if (by is not null && board.Units.Contains(l))
        {
            return new(
                Mistake.WrongReason,
                $"{w.Show(violation)}; the clause that forces {w.Show(l)} is {w.Show(Situation.Forcing(board, l))}"
            );
        }

        string cause =
            violation is NothingForces
            && holding.Where(c => !c.Literals.Any(IsTrue)).MinBy(c => c.Literals.Count(other => board.Held(other) is null)) is { } nearest
                ? $"no clause forces {w.Show(l)}: in {w.Show(nearest)}, "
                    + $"{w.Show(nearest.Literals.First(other => other != l && board.Held(other) is null))} is not false"
                : w.Show(violation);
        return w.Has(Rule.Pure) && board.Pures.Contains(l)
            ? new(Mistake.WrongRuleName, $"{cause}; but {w.Show(l)} is pure, so the rule is {w.Show(Rule.Pure)}")
            : new(Mistake.NotUnit, cause);
    }

    private Fault Pure(Literal l, Violation violation) =>
        board.Pures.Contains(!l) ? new(Mistake.WrongSign, $"wrong sign: {w.Show(violation)}; it is {w.Show(!l)} that is pure")
        : board.Units.Contains(l)
            ? new(
                Mistake.NotPure,
                $"{w.Show(violation)}; but {w.Show(Situation.Forcing(board, l))} forces it, so the rule is {w.Show(Rule.Unit)}"
            )
        : board is TrailBoard { Purity: Purity.All } && violation is NotPure && !board.Remaining.Any(c => c.Contains(!l))
            ? new(Mistake.NotPure, $"{w.Show(violation)}; that clause is true, but here {w.Show(Rule.Pure)} looks at all clauses")
        : new(Mistake.NotPure, w.Show(violation));

    private Fault WrongSign(Literal l, Clause c) => new(Mistake.WrongSign, $"wrong sign: {w.Show(c)} forces {w.Show(!l)}, not {w.Show(l)}");

    private Fault Level(Step.Backjump jump, Violation violation) =>
        board.WhyNot(jump with { To = null }) is null && board.After(jump with { To = null }) is TrailBoard { M.Level: var level }
            ? new(Mistake.WrongLevel, $"wrong level: {w.Show(violation)}; {w.Show(jump.By)} forces {w.Show(jump.Literal)} at level {level}")
            : new(Mistake.WrongLevel, $"{w.Show(jump.By)} allows no jump to {w.Show(jump.Literal)}: {w.Show(violation)}");

    private static Mistake KindOf(Step step, Violation violation) =>
        violation switch
        {
            AlreadyDefined => Mistake.AlreadyDefined,
            VariableDoesNotOccur => Mistake.UnknownVariable,
            NoDecision => Mistake.NoDecisionLeft,
            NotEntailed or NotRedundant => Mistake.NotEntailed,
            _ when step is Step.Explain => Mistake.WrongResolution,
            _ when step is Step.Conflict => Mistake.NoConflict,
            _ => Mistake.WrongReason,
        };
}
