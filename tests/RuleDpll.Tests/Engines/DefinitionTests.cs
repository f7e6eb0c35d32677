using System.Collections.Immutable;
using RuleDpll.Rewriting;

namespace RuleDpll.Tests.Engines;

/// <summary>Holds the definition to truth tables, and the engines and the checker to the definition.</summary>
public class DefinitionTests
{
    [Seeded]
    public void The_definition_finds_the_answer_of_the_truth_table_by_the_steps_of_the_indexed_engine(SparseCnf cnf)
    {
        Step[] steps = [.. Definition.Derive([.. cnf.Formula.Clauses])];
        Assert.Equal(cnf.Dense.Answer == Answer.Satisfiable, steps[^1] is Step.Sat);
        Assert.Equal(steps, Solver.Derive(cnf.Formula).Steps);
    }

    [Seeded(150)]
    public void The_indexed_engine_and_the_checker_allow_just_what_the_definition_does(Cnf cnf, Seed seed)
    {
        (Random random, Formula formula, List<Step> taken) = (seed.Random, cnf.Formula, []);
        Step[] all =
        [
            new Step.Fail(),
            new Step.Sat(),
            .. from variable in Enumerable.Range(1, cnf.Variables + 1)
            from l in new[] { L(variable), L(-variable) }
            from step in new Step[] { new Step.Unit(l), new Step.Pure(l), new Step.Split(l) }
            select step,
        ];
        ImmutableList<ImmutableHashSet<Clause>> open =
        [
            [.. formula.Clauses],
        ];
        for (var state = RewriteState.Start(formula); state.Answer == Answer.Unknown && taken.Count < 20; state = state.Apply(taken[^1]))
        {
            Assert.Equal(open.Select(Formula.Of), state.OpenFormulas);
            Step[] legal = [.. all.Where(step => Definition.Apply(open[0], step) is not null)];
            Assert.Equal(legal, all.Where(step => state.WhyNot(step) is null));
            Assert.Equal(
                legal,
                all.Where(step =>
                    Checker.Check(new(formula, Calculus.Rewrite, [.. taken, step])) is not Verdict.Rejected { Step: not null }
                )
            );
            Rule rule = random.Pick(legal.Select(step => step.Rule).Distinct().ToArray());
            taken.Add(random.Pick(legal.Where(step => step.Rule == rule).ToArray()));
            open = open.RemoveAt(0).InsertRange(0, Definition.Apply(open[0], taken[^1]).Value);
        }
    }

    // The watched engine keeps M ‖ F. Its formula under the definition is F given each literal of M in turn.
    [Seeded]
    public void The_watched_engine_takes_only_the_units_and_conflicts_of_the_definition_and_misses_none(SparseCnf cnf)
    {
        string trace = Traced(cnf.Formula, new() { Algorithm = Algorithm.Dpll }).Trace;
        (ImmutableHashSet<Clause> f, var untried) = ([.. cnf.Formula.Clauses], new Stack<ImmutableHashSet<Clause>>());
        foreach (Step step in TraceReader.ReadText(cnf.Formula, trace).GetValueOrThrow().Steps)
        {
            Assert.True(
                step switch
                {
                    Step.Unit(var l, _) => Definition.Apply(f, new Step.Unit(l)) is not null,
                    Step.Decide => f.All(c => c.Count > 1),
                    Step.Backtrack => Definition.Apply(f, new Step.Fail()) is not null,
                    _ => Definition.Apply(f, step) is not null && (step is Step.Sat || untried.Count == 0),
                },
                $"{step} on {Formula.Of(f)}"
            );
            if (step is Step.Decide)
                untried.Push(f);
            f = step.Operands().Literal is { } literal ? Definition.Given(step is Step.Backtrack ? untried.Pop() : f, literal) : f;
        }
    }
}
