namespace RuleDpll.Coursework.Judging;

internal static class Hints
{
    /// <summary>What to look for, without giving the literal away.</summary>
    public static string TheRule(Desk desk, Step next) =>
        $"Use {desk.Book.Show(next.Rule)}: "
        + (next, desk.Board is TrailBoard) switch
        {
            (Step.Unit, true) => "a clause has one undefined literal, and the rest are false.",
            (Step.Unit, _) => "a clause has just one literal.",
            (Step.Pure, _) => "a variable occurs with one sign only.",
            (Step.Split or Step.Decide, _) => "no rule that comes before it applies, so choose a literal.",
            (Step.Fail, true) => "a clause is false, and there is no decision to undo.",
            (Step.Fail, _) => "a clause is empty.",
            (Step.Sat, _) => Situation.For(desk, Rule.Sat) + ".",
            (Step.Backtrack, _) => "a clause is false, so flip the last decision.",
            (Step.Backjump, _) => "a clause is false, so go back to a level at which a literal is forced.",
            (Step.Conflict, _) => "a clause is false, so take it up.",
            (Step.Explain, _) => "resolve away the literal of the conflict clause that became false last.",
            (Step.Learn, _) => "a clause is false, so keep the clause that its analysis gives.",
            _ => "the strategy's schedule says that it is time.",
        };

    public static string TheStep(Desk desk, Step next) =>
        $"Take {desk.Book.Show(next is Step.Unit unit ? unit with { By = null } : next)}"
        + (next is Step.Split or Step.Decide or Step.Restart or Step.Explain or Step.Conflict ? "." : $", as {Situation.Of(desk)}.");
}
