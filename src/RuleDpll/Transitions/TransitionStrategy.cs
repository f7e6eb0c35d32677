using RuleDpll.Choosing;

namespace RuleDpll.Transitions;

/// <summary>The steps that a strategy takes on states M ‖ F. It never forgets a clause, and restarts ever more seldom.</summary>
internal static class TransitionStrategy
{
    public static IEnumerable<Step> Run(Strategy strategy, TransitionState state)
    {
        var memory = Memory.Start(strategy, state.Input);
        while (state.Answer == Answer.Unknown)
        {
            (ImmutableArray<Step> steps, memory) = Choose(strategy, state.Calculus, state.Position, memory);
            foreach (Step step in steps)
            {
                yield return step;
                state = state.After(step);
            }
            if (state.Trail is [.., var last])
                memory = memory with { Chooser = memory.Chooser.Assigned(last.Literal) };
        }
    }

    private static (ImmutableArray<Step>, Memory) Choose(Strategy strategy, Calculus calculus, Position s, Memory memory) =>
        s switch
        {
            { HasFalseClause: true, M.Level: 0 } => ([new Step.Fail()], memory),
            { HasFalseClause: true } => Mend(strategy, calculus, s, memory),
            { Evaluation.OpenCount: 0 } => ([new Step.Sat()], memory),
            { Evaluation.Units: { IsEmpty: false } units } when s.Input.Table.LiteralOf(units.Min.Code) is var l => (
                [new Step.Unit(l, s.Forcing(l))],
                memory
            ),
            { Evaluation.Pures: { IsEmpty: false } pures } when !strategy.NoPure => (
                [new Step.Pure(s.Input.Table.LiteralOf(pures.Min))],
                memory
            ),
            { M.Level: > 0 } when memory.Clock.IsDue => ([new Step.Restart()], memory with { Clock = memory.Clock.AfterRestart }),
            _ => Decide(s, memory),
        };

    private static (ImmutableArray<Step>, Memory) Decide(Position s, Memory memory)
    {
        (Literal choice, Chooser next) = memory.Chooser.Decide(s.Evaluation.Undefined, s.Evaluation.OpenOccurrences);
        return ([new Step.Decide(choice)], memory with { Chooser = next });
    }

    /// <summary>All the steps from a false clause to the jump or the flip that leaves it.</summary>
    public static (ImmutableArray<Step> Steps, Memory Memory) Mend(Strategy strategy, Calculus calculus, Position s, Memory memory)
    {
        Clause conflict = s.Conflict ?? s.FalseClauses.First();
        ImmutableArray<(Step.Explain Step, Clause Result)> resolutions = calculus.Has(Rule.Backjump)
            ? [.. Analysis.Explain(s.M, conflict, strategy.Uip ?? Uip.First)]
            : [];
        Clause learnt = resolutions is [.., var last] ? last.Result : conflict;
        var next = new Memory(
            memory.Chooser.Conflicted(conflict.Literals.Concat(resolutions.SelectMany(r => r.Result.Literals))),
            memory.Clock.AfterConflict
        );
        if (!calculus.Has(Rule.Backjump) || Analysis.JumpOn(s.M, learnt) is not { } jump)
            return ([new Step.Backtrack(!s.M.LastDecision)], next);

        IEnumerable<Step> spelt = resolutions
            .Select(r => (Step)r.Step)
            .Prepend(new Step.Conflict(conflict))
            .Skip(s.Conflict is null ? 0 : 1);
        bool learns = calculus.Has(Rule.Learn) && !(learnt.Count >= strategy.Keep) && s.F.IdOf(learnt) is null;
        return ([.. calculus.Has(Rule.Explain) ? spelt : [], .. learns ? [new Step.Learn(learnt)] : Array.Empty<Step>(), jump], next);
    }

    /// <summary>What a strategy remembers of the steps so far.</summary>
    public sealed record Memory(Chooser Chooser, RestartClock Clock)
    {
        public static Memory Start(Strategy strategy, Formula input) =>
            new(new Chooser(strategy, input.Table), RestartClock.For(strategy, Restarts.None, interval: 1));
    }
}
