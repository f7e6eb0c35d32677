using RuleDpll.Choosing;
using RuleDpll.Transitions;

namespace RuleDpll.Coursework.Judging;

/// <summary>A state M ‖ F.</summary>
internal sealed record TrailBoard(Position S, Purity Purity) : Board(S.Input)
{
    public Trail M => S.M;

    /// <summary>The clauses that illegal steps took for granted. What follows from them is no further mistake.</summary>
    public ImmutableList<Clause> Granted { get; private init; } = [];

    /// <summary>The literals whose decision mark has been found wrong once, and is no longer looked at.</summary>
    public ImmutableList<Literal> Forgiven { get; init; } = [];

    public override Answer Answer => S.Answer;

    public override bool HasConflict => S.HasFalseClause;

    public override bool IsSatisfied => S.Evaluation.OpenCount == 0;

    public override IEnumerable<Literal> Units => S.Evaluation.Units.Select(unit => Input.Table.LiteralOf(unit.Code));

    public override IEnumerable<Literal> Pures => S.Evaluation.Pures.Select(Input.Table.LiteralOf);

    public override IEnumerable<Literal> Undecided => S.Evaluation.Undefined.Select(v => Input.Table.LiteralOf(2 * v));

    public override IEnumerable<Assigned> Trail => M.Entries.Select(entry => new Assigned(entry.Literal, entry.IsDecision));

    public override IEnumerable<Clause> Remaining =>
        S.F.Clauses.Where(c => !c.Literals.Any(M.IsTrue)).Select(c => Clause.Of(c.Literals.Where(l => !M.IsTrue(!l)))).Distinct();

    public override Literal? Held(Literal l) => M.Held(l);

    public override Violation? WhyNot(Step step) =>
        Conditions.Of(step, S, Purity) is not { } violation
        || (
            violation is Violation.NotEntailed(var c, _)
            && !Granted.IsEmpty
            && Granted.Aggregate(S, (s, g) => s.With(g)).Countermodel(c) is null
        )
            ? null
            : violation;

    public override Board After(Step step) => this with { S = Effects.Of(step, S) };

    public override Board? Forced(Step step) =>
        step switch
        {
            Step.Unit(var l, _) => Granting(M, l),
            Step.Pure(var l) => Granting(M, l),
            Step.Backtrack(var l) when M.LastDecision is { } last => Granting(
                M.UpTo((l is { } given && M.IsTrue(!given) && M.EntryOf(!given).IsDecision ? M.EntryOf(!given).Level : M.Level) - 1),
                l ?? !last
            ),
            Step.Backjump(var l, var by, var to) => Granting(M.UpTo(to ?? LevelOf(by, l)), l),
            Step.Learn(var c) when c.Literals.All(IsKnown) => After(step),
            Step.Forget or Step.Restart or Step.Fail or Step.Sat => After(step),
            _ => null,
        };

    /// <summary>With this trail in place of M, or null if it holds a variable twice.</summary>
    public TrailBoard? Rewritten(ImmutableArray<Assigned> trail)
    {
        if (trail.DistinctBy(each => each.Literal.Variable).Count() < trail.Length || !trail.All(each => IsKnown(each.Literal)))
            return null;
        TrailBoard board = this with { S = S.BackTo(M.Cleared) };
        foreach ((Literal l, bool isDecision) in trail)
        {
            Step step = isDecision ? new Step.Decide(l) : new Step.Unit(l);
            board = (TrailBoard?)(isDecision || board.WhyNot(step) is null ? board.After(step) : board.Forced(step)) ?? board;
        }
        return board;
    }

    public override Board Without(Clause c) => this with { S = S.Without(c) };

    public override (Literal Choice, Chooser Next) Choose(Chooser chooser) =>
        chooser.Decide(S.Evaluation.Undefined, S.Evaluation.OpenOccurrences);

    public override IEnumerable<Step> Candidates() => Transitions.Candidates.Of(S);

    /// <summary>The clause that says: after the decisions of the first so many levels, l.</summary>
    public Clause AfterDecisions(int level, Literal l) => Clause.Of([l, .. M.UpTo(level).Decisions.Select(decision => !decision.Literal)]);

    private bool IsKnown(Literal l) => Input.Table.CodeOf(l) >= 0;

    private int LevelOf(Clause c, Literal except) =>
        c.Literals.Where(l => l != except && M.IsTrue(!l)).Select(l => M.EntryOf(!l).Level).DefaultIfEmpty().Max();

    private TrailBoard? Granting(Trail kept, Literal l) =>
        !IsKnown(l) || kept.Held(l) is not null
            ? null
            : this with
            {
                S = S.BackTo(kept).Then(l, reason: null),
                Granted = Granted.Add(AfterDecisions(kept.Level, l)),
            };
}
