using RuleDpll.Choosing;
using RuleDpll.Persistent;
using RuleDpll.Proving;
using RuleDpll.Solving;

namespace RuleDpll.Rewriting;

/// <summary>The five rules as a solver: it follows a derivation and keeps only the counts and the end.</summary>
internal sealed class RewriteEngine(Formula formula, Strategy strategy, Tally tally, Action<Step>? trace, ILemmaSink? proof) : IEngine
{
    public Outcome Solve(IReadOnlyList<Literal> assumptions, CancellationToken cancellation)
    {
        var blamed = new HashSet<int>();
        BranchLemmas? lemmas = proof is null ? null : new(new(proof, formula.Table));
        foreach ((Step step, OpenFormula f) in RewriteStrategy.Run(strategy, Start(assumptions)))
        {
            Count(step, cancellation);
            if (step is Step.Sat)
                return new(Answer.Satisfiable, [.. f.Assignment]);
            trace?.Invoke(step);
            if (step is Step.Split(var l))
                lemmas?.Decide(formula.Table.CodeOf(l));
            else if (step is Step.Fail)
                lemmas?.Flip();
            if (step is Step.Fail && assumptions.Count > 0)
                blamed.UnionWith(Causes(f));
        }
        tally.Flips--;
        return new(Answer.Unsatisfiable, [.. assumptions.Where(literal => blamed.Contains(formula.Table.CodeOf(literal)))]);
    }

    public IEnumerable<Literal[]> Cubes(IReadOnlyList<Literal> assumptions, Vocabulary projection, CancellationToken cancellation)
    {
        ClauseTable table = formula.Table;
        IndexSet shown = [.. Enumerable.Range(0, table.VariableCount).Where(v => projection.Declares(table.LiteralOf(2 * v).Number))];
        var chooser = new Chooser(strategy, table);
        for (ImmutableStack<OpenFormula> open = Start(assumptions).Open; !open.IsEmpty; )
        {
            open = open.Pop(out OpenFormula f);
            IndexSet candidates =
                shown.Count == table.VariableCount || f.FirstUnit is not null ? f.Variables : f.Variables.Intersect(shown);
            if (candidates.IsEmpty && !f.HasEmptyClause)
            {
                // No projected variable is left to tell models apart, so one model of the rest is enough.
                foreach ((Step taken, OpenFormula on) in RewriteStrategy.Run(strategy with { NoPure = true }, RewriteState.From(f)))
                {
                    if (Count(taken, cancellation) is Step.Sat)
                        yield return [.. on.Assignment];
                }
                tally.Flips += open.IsEmpty ? 0 : 1;
                continue;
            }
            (Step step, chooser) = RewriteStrategy.Choose(f, chooser, usePure: false, candidates);
            open = RewriteRules.Apply(f, Count(step, cancellation)).Result.Reverse().Aggregate(open, (rest, next) => rest.Push(next));
            tally.Flips -= step is Step.Fail && open.IsEmpty ? 1 : 0;
        }
    }

    private RewriteState Start(IEnumerable<Literal> assumptions) =>
        RewriteState.From(assumptions.Aggregate(OpenFormula.Of(formula), (f, literal) => f.Given(literal)));

    private Step Count(Step step, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        tally.Decisions += step is Step.Split ? 1 : 0;
        tally.Propagations += step is Step.Unit ? 1 : 0;
        tally.PureLiterals += step is Step.Pure ? 1 : 0;
        if (step is Step.Fail)
        {
            tally.Flips++;
            tally.CountConflict();
        }
        return step;
    }

    /// <summary>The literals of the path from which the empty clause came.</summary>
    private HashSet<int> Causes(OpenFormula f)
    {
        HashSet<int> Negations(int clause) => clause < 0 ? [] : [.. formula.Table[clause].ToArray().Select(code => code ^ 1)];

        // The unit of a split is emptied by the step just before, since fail comes first.
        HashSet<int> causes = f.EmptyClause is >= 0 and int empty ? Negations(empty) : [f.Path.Peek().Code];
        foreach ((int code, int reason) in f.Path)
        {
            if (causes.Contains(code))
                causes.UnionWith(Negations(reason));
        }
        return causes;
    }
}
