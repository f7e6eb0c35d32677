using RuleDpll.Choosing;
using RuleDpll.Persistent;

namespace RuleDpll.Rewriting;

internal static class RewriteStrategy
{
    /// <summary>Each step, and the formula that it acts on.</summary>
    public static IEnumerable<(Step Step, OpenFormula On)> Run(Strategy strategy, RewriteState state)
    {
        for (var chooser = new Chooser(strategy, state.Input.Table); state.Answer == Answer.Unknown; )
        {
            OpenFormula f = state.Open.Peek();
            (Step step, chooser) = Choose(f, chooser, usePure: !strategy.NoPure, f.Variables);
            yield return (step, f);
            state = state.Apply(step);
        }
    }

    /// <summary>The first of fail, sat, unit, pure and split that applies. A split is on one of the candidates.</summary>
    public static (Step Step, Chooser Next) Choose(OpenFormula f, Chooser chooser, bool usePure, IndexSet candidates) =>
        f switch
        {
            { HasEmptyClause: true } => (new Step.Fail(), chooser),
            { IsEmpty: true } => (new Step.Sat(), chooser),
            { FirstUnit: { } l } => (new Step.Unit(l), chooser.Assigned(l)),
            { FirstPure: { } l } when usePure => (new Step.Pure(l), chooser.Assigned(l)),
            _ => Split(chooser.Decide(candidates, f.Occurrences)),
        };

    private static (Step, Chooser) Split((Literal Choice, Chooser Next) decision) => (new Step.Split(decision.Choice), decision.Next);
}
