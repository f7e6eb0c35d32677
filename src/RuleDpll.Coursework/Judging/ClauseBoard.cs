using RuleDpll.Choosing;
using RuleDpll.Rewriting;

namespace RuleDpll.Coursework.Judging;

/// <summary>
/// An open formula, the literals made true on the way to it, and the unit that a split added if that is still to be taken.
/// </summary>
internal sealed record Branch(OpenFormula F, ImmutableStack<Literal> Path, Literal? Pending = null)
{
    public IEnumerable<Clause> Clauses => F.Listed().Select(Clause.Of).Distinct();
}

/// <summary>The open formulas of the five rules.</summary>
internal sealed record ClauseBoard(Formula Input, ImmutableStack<Branch> Open) : Board(Input)
{
    public override Answer Answer =>
        SaidSat ? Answer.Satisfiable
        : Open.IsEmpty ? Answer.Unsatisfiable
        : Answer.Unknown;

    /// <summary>Whether the last step closed a branch, so that the first formula is the second of its split.</summary>
    public bool JustFailed { get; private init; }

    public Branch Top => Open.Peek();

    public override bool HasConflict => !Open.IsEmpty && F.HasEmptyClause;

    public override bool IsSatisfied => !Open.IsEmpty && F.IsEmpty;

    public override IEnumerable<Literal> Units => F.UnitLiterals;

    public override IEnumerable<Literal> Pures => F.PureLiterals;

    public override IEnumerable<Literal> Undecided => F.Variables.Select(v => F.Table.LiteralOf(2 * v));

    public override IEnumerable<Assigned> Trail => Open.IsEmpty ? [] : Top.Path.Reverse().Select(l => new Assigned(l));

    public override IEnumerable<Clause> Remaining => Open.IsEmpty ? [] : Top.Clauses;

    private bool SaidSat { get; init; }

    private OpenFormula F => Top.F;

    public static ClauseBoard Start(Formula input) => new(input, [new(OpenFormula.Of(input), [])]);

    public override Literal? Held(Literal l) =>
        Top.Path.Contains(l) ? l
        : Top.Path.Contains(!l) ? !l
        : null;

    // RewriteRules builds the next formula as it judges, so the commonest steps are passed without it.
    public override Violation? WhyNot(Step step) =>
        step is Step.Unit(var l, null) && F.HasUnit(l) ? null : RewriteRules.Apply(F, step).Violation;

    public override Board After(Step step) =>
        step switch
        {
            Step.Unit(var l, _) => Given(l),
            Step.Pure(var l) => Given(l),
            Step.Split(var l) => new ClauseBoard(
                Input,
                Open.Pop().Push(new(F.WithUnit(!l), Top.Path, !l)).Push(new(F.WithUnit(l), Top.Path, l))
            ),
            Step.Fail => new ClauseBoard(Input, Open.Pop()) { JustFailed = true },
            _ => this with { SaidSat = true },
        };

    public override Board? Forced(Step step) =>
        step switch
        {
            Step.Unit(var l, _) when Occurs(l) => Given(l),
            Step.Pure(var l) when Occurs(l) => Given(l),
            Step.Fail or Step.Sat => After(step),
            _ => null,
        };

    /// <summary>With these clauses in place of the first open formula.</summary>
    public ClauseBoard Rewritten(IEnumerable<Clause> clauses)
    {
        var f = OpenFormula.Of(Formula.Of(clauses));
        return new(Input, Open.Pop().Push(new(f, Top.Path, Top.Pending is { } l && f.HasUnit(l) ? l : null)));
    }

    // The clause becomes a tautology, so that its variables still occur.
    public override Board Without(Clause c) =>
        Rewritten(Remaining.Where(other => other != c).Append(Clause.Of(c.Literals.SelectMany(l => new[] { l, !l }))));

    public override (Literal Choice, Chooser Next) Choose(Chooser chooser) =>
        F.Table == Input.Table
            ? chooser.Decide(F.Variables, F.Occurrences)
            : chooser.Decide([.. Undecided.Select(l => Input.Table.CodeOf(l) >> 1)], code =>
                F.Table.CodeOf(Input.Table.LiteralOf(code)) is >= 0 and int own ? F.Occurrences(own) : 0
            );

    public override IEnumerable<Step> Candidates() => RewriteState.From(F).LegalSteps();

    private bool Occurs(Literal l) => F.Occurs(l) || F.Occurs(!l);

    private ClauseBoard Given(Literal l) =>
        new(Input, Open.Pop().Push(new(F.Given(l), Top.Path.Push(l), Top.Pending?.Variable == l.Variable ? null : Top.Pending)));
}
