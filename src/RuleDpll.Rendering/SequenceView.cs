using RuleDpll.Rewriting;
using RuleDpll.Transitions;

namespace RuleDpll.Rendering;

/// <summary>Replays a derivation into rows, as lazily as its steps come.</summary>
internal static class SequenceView
{
    // Listing every formula of a large derivation would take time and space quadratic in the input.
    private const int MostClauses = 120;

    public static IEnumerable<SequenceRow> Of(Derivation derivation) =>
        derivation.Calculus == Calculus.Rewrite ? Rewrites(derivation) : Transitions(derivation);

    private static IEnumerable<SequenceRow> Rewrites(Derivation derivation)
    {
        var state = RewriteState.Start(derivation.Formula);
        yield return new SequenceRow.Input(List(state.Open.Peek()));

        int depth = 0;
        ImmutableStack<(int Depth, Literal Unit)> waiting = [];
        foreach (Step step in derivation.Steps)
        {
            state = state.Apply(step);
            yield return new SequenceRow.Rewritten(depth, step, step is Step.Fail or Step.Sat ? null : List(state.Open.Peek()));
            if (step is Step.Split(var l))
            {
                waiting = waiting.Push((depth++, !l));
            }
            else if (step is Step.Fail && !waiting.IsEmpty)
            {
                waiting = waiting.Pop(out (int Depth, Literal Unit) branch);
                depth = branch.Depth + 1;
                yield return new SequenceRow.SecondBranch(branch.Depth, branch.Unit, List(state.Open.Peek()));
            }
        }
        yield return End(derivation, state.Answer, state.Assignment);
    }

    private static IEnumerable<SequenceRow> Transitions(Derivation derivation)
    {
        var state = TransitionState.Start(derivation.Formula, derivation.Calculus, derivation.Purity);
        yield return new SequenceRow.Input(List(OpenFormula.Of(derivation.Formula)));

        foreach (Step step in derivation.Steps)
        {
            Clause? falseClause = step is Step.Backtrack or Step.Backjump or Step.Fail ? state.Position.FalseClauses.FirstOrDefault() : null;
            state = state.Apply(step);
            Step filled = step switch
            {
                Step.Unit unit => unit with { By = state.Trail[^1].Reason },
                Step.Backtrack => new Step.Backtrack(state.Trail[^1].Literal),
                Step.Backjump jump => jump with { To = state.Trail[^1].Level },
                Step.Explain { By: null } explain => explain with { By = state.Position.M.ReasonOf(explain.Literal) },
                _ => step,
            };
            yield return new SequenceRow.Transition(filled, falseClause, state);
        }
        yield return End(derivation, state.Answer, state.Trail.Select(entry => entry.Literal));
    }

    private static SequenceRow.End End(Derivation derivation, Answer answer, IEnumerable<Literal> assigned) =>
        new(answer, answer == Answer.Satisfiable ? Model.Partial(derivation.Formula.Vocabulary, assigned) : null);

    private static ClauseList List(OpenFormula f)
    {
        if (f.InputClausesLeft > MostClauses)
            return new(f.InputClausesLeft, null, f.HasEmptyClause);
        ImmutableArray<ImmutableArray<Literal>> clauses = [.. f.Listed().Select(clause => clause.ToImmutableArray()).DistinctBy(clause => Clause.Of(clause))];
        return new(clauses.Length, clauses, f.HasEmptyClause);
    }
}
