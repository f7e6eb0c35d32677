using RuleDpll.Formats;

namespace RuleDpll.Coursework.Judging;

/// <summary>Whether a legal step keeps to the strategy as closely as the course demands.</summary>
internal static class StrategyCheck
{
    public static Fault? Of(Desk desk, Step step) =>
        desk.Book.Course.Adherence switch
        {
            Adherence.Any => null,
            Adherence.Priority => Priority(desk, step),
            _ => Priority(desk, step) ?? Exact(desk, step),
        };

    // Backtrack and backjump are one place in the order. The rules that never have to be taken have none.
    private static Fault? Priority(Desk desk, Step step)
    {
        Rulebook w = desk.Book;
        if (step is Step.Pure && w.Course.Strategy.NoPure)
            return new(Mistake.RuleOutOfOrder, $"this strategy does not use {w.Show(Rule.Pure)}");
        if (!desk.Applies(step.Rule))
            return null;
        Rule due = desk.Due;
        return due == step.Rule || (due is Rule.Backjump or Rule.Backtrack && step is Step.Backjump or Step.Backtrack)
            ? null
            : new(Mistake.RuleOutOfOrder, $"{w.Show(due)} comes before {w.Show(step.Rule)}, and {Situation.For(desk, due)}");
    }

    private static Fault? Exact(Desk desk, Step step) =>
        desk.Next is not { } next || AreAlike(desk, step, next)
            ? null
            : new(Mistake.OtherChoice, $"this is legal, but the strategy takes {desk.Book.Show(next)}");

    // What a step leaves unsaid cannot differ, and a unit may give any clause that forces it.
    private static bool AreAlike(Desk desk, Step step, Step next) =>
        (step, next) switch
        {
            (Step.Backjump jump, Step.Backjump other) => other
                == jump with
                {
                    To = jump.To ?? ((TrailBoard)desk.Board).M.LevelOf(jump.By, jump.Literal),
                },
            (Step.Backtrack, Step.Backtrack) => true,
            (Step.Unit, Step.Unit) or (Step.Explain { By: null }, Step.Explain) => step.Operands().Literal == next.Operands().Literal,
            _ => step == next,
        };
}
