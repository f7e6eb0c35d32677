using System.Diagnostics;

namespace RuleDpll.Transitions;

/// <summary>What each rule makes of a state in which its conditions hold.</summary>
internal static class Effects
{
    public static Position Of(Step step, Position s) =>
        step switch
        {
            Step.Unit(var l, var by) => s.Then(l, by ?? s.Forcing(l)),
            Step.Pure(var l) => s.Then(l, reason: null),
            Step.Decide(var l) => s.Then(l, reason: null, isDecision: true),
            Step.Backtrack when s.M.Decisions.Peek() is var (before, decision) => s.BackTo(before).Then(!decision, reason: null),
            Step.Backjump(var l, var by, var to) => s.BackTo(s.M.UpTo(to ?? s.M.LevelOf(by, except: l))).Then(l, by),
            Step.Learn(var c) => s.With(c),
            Step.Forget(var c) => s.Without(c),
            Step.Restart => s.BackTo(s.M.Cleared),
            Step.Conflict(var c) => s with { Conflict = c },
            Step.Explain(var l, var by) when (by ?? s.M.ReasonOf(l)) is { } reason => s with { Conflict = s.Conflict?.Resolve(reason, l) },
            Step.Fail => s with { Answer = Answer.Unsatisfiable },
            Step.Sat => s with { Answer = Answer.Satisfiable },
            _ => throw new UnreachableException($"{step} was taken for legal."),
        };
}
