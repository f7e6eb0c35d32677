using RuleDpll.Formats;
using RuleDpll.Solving;
using RuleDpll.Transitions;
using Memory = RuleDpll.Transitions.TransitionStrategy.Memory;

namespace RuleDpll.Coursework.Judging;

/// <summary>
/// A state under a course, with what its strategy remembers. The memory follows the steps that were taken, whoever
/// chose them, so the strategy can go on from wherever a student has got to.
/// </summary>
internal sealed record Desk(Rulebook Book, Board Board, Memory Memory)
{
    public bool IsOver => Board.Answer != Answer.Unknown;

    /// <summary>The step that the strategy takes here, or null at the end.</summary>
    public Step? Next =>
        IsOver
            ? null
            : Due switch
            {
                Rule.Fail => new Step.Fail(),
                Rule.Sat => new Step.Sat(),
                Rule.Unit when Board.Units.First() is var l => new Step.Unit(l, (Board as TrailBoard)?.S.Forcing(l)),
                Rule.Pure => new Step.Pure(Board.Pures.First()),
                Rule.Decide when Board is TrailBoard { M.Level: > 0 } && Memory.Clock.IsDue && Book.Has(Rule.Restart) => new Step.Restart(),
                Rule.Split or Rule.Decide => Book.Branch(Board.Choose(Memory.Chooser).Choice),
                _ => Mend((TrailBoard)Board),
            };

    /// <summary>The first rule in the course's order that applies.</summary>
    public Rule Due => Book.Rules.First(Applies);

    /// <summary>Whether the present conflict has been entered in the memory.</summary>
    private bool IsMending { get; init; }

    private Strategy Strategy => Book.Course.Strategy;

    public static Desk Start(Formula formula, Course course, Calculus calculus, Purity purity) =>
        new(
            new(formula, course, calculus, purity),
            calculus == Calculus.Rewrite
                ? ClauseBoard.Start(formula)
                : new TrailBoard(Position.Start(formula, calculus.Has(Rule.Pure) ? purity : null), purity),
            Memory.Start(course.Strategy, formula)
        );

    /// <summary>The start under the course's own calculus.</summary>
    /// <exception cref="OptionException">A setting has no meaning there.</exception>
    public static Desk Checked(Formula formula, Course course)
    {
        ArgumentNullException.ThrowIfNull(formula);
        (Calculus calculus, Purity purity) = (course.Calculus ?? Calculus.Rewrite, course.Purity ?? Purity.All);
        OptionRules.Check(purity, calculus);
        OptionRules.Check(course.Strategy, calculus, formula);
        return Start(formula, course, calculus, purity);
    }

    /// <summary>Whether the strategy would have to take the rule, were it first in the order.</summary>
    public bool Applies(Rule rule) =>
        rule switch
        {
            Rule.Fail => Board.HasConflict && Board is not TrailBoard { M.Level: > 0 },
            Rule.Backtrack or Rule.Backjump => Board is TrailBoard { HasConflict: true, M.Level: > 0 },
            Rule.Sat => Board.IsSatisfied,
            Rule.Unit => Board.Units.Any(),
            Rule.Pure => !Strategy.NoPure && Board.Pures.Any(),
            Rule.Split or Rule.Decide => Board.Undecided.Any(),
            _ => false,
        };

    public bool Allows(Step step) => !IsOver && Book.Has(step.Rule) && Board.WhyNot(step) is null;

    public IEnumerable<Step> LegalSteps() => IsOver ? [] : Board.Candidates().Where(Allows).Distinct();

    /// <summary>The desk after a legal step.</summary>
    public Desk After(Step step) => Moved(step, Board.After(step));

    /// <summary>The desk after a step, legal or not, that has led to this board.</summary>
    public Desk Moved(Step step, Board to)
    {
        Memory memory = Memory;
        bool mends = Board.HasConflict && step is Step.Conflict or Step.Learn or Step.Backjump or Step.Backtrack;
        if (
            mends
            && !IsMending
            && Board is TrailBoard { S: var s }
            && (Strategy.Order == VariableOrder.Activity || memory.Clock.Schedule != Restarts.None)
        )
        {
            memory = TransitionStrategy.Mend(Strategy, Book.Mending, s, memory).Memory;
        }
        if (step is Step.Split or Step.Decide && Strategy.Decisions.Count > 0 && Board.Undecided.Any())
            memory = memory with { Chooser = Board.Choose(memory.Chooser).Next };
        if (step is Step.Restart)
            memory = memory with { Clock = memory.Clock.AfterRestart };
        if (
            Strategy.Phase == Phase.Saved
            && step is not (Step.Split or Step.Explain)
            && (step.Operands().Literal ?? Flipped(step)) is { } l
        )
        {
            memory = memory with { Chooser = memory.Chooser.Assigned(l) };
        }
        return new(Book, to, memory) { IsMending = (IsMending || mends) && step is not (Step.Backjump or Step.Backtrack or Step.Restart) };
    }

    /// <summary>The strategy's steps from here to the end, each with the desk that it acts on.</summary>
    public IEnumerable<(Step Step, Desk On)> Run()
    {
        for (Desk desk = this; desk.Next is { } step; desk = desk.After(step))
            yield return (step, desk);
    }

    private Literal? Flipped(Step step) => step is Step.Backtrack ? !(Board as TrailBoard)?.M.LastDecision : null;

    // A course may lack some of the steps that the engine spells out. Backtrack is a backjump on the decisions.
    private Step Mend(TrailBoard board)
    {
        ImmutableArray<Step> steps = TransitionStrategy.Mend(Strategy, Book.Mending, board.S, Memory).Steps;
        (Literal flip, int below) = (!board.M.Decisions.Peek().Literal, board.M.Level - 1);
        return steps.FirstOrDefault(step => Book.Has(step.Rule)) ?? new Step.Backjump(flip, board.AfterDecisions(below, flip), below);
    }
}
