using System.Numerics;

namespace RuleDpll.Tests.Engines;

public class ModelTests
{
    [Seeded(500)]
    public void Listing_and_counting_agree_with_truth_tables(Cnf cnf, Seed seed)
    {
        Random random = seed.Random;
        int[] assumed = cnf.SomeLiterals(random, 2);
        Variable[] onto = random.Next(2) == 0 ? null : [.. cnf.SomeLiterals(random, 6).Select(n => L(n).Variable)];
        string[] expected =
        [
            .. cnf.Models(assumed).Select(m => string.Join(' ', m.Where(n => onto?.Contains(L(n).Variable) ?? true))).Distinct().Order(),
        ];
        foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
        {
            SolveOptions options = random.Pick(
                AlgorithmTests.ValidPairs(cnf.Formula, algorithm).Where(o => onto is null || o.Strategy.Decisions.Count == 0).ToArray()
            );
            options = options with { Assumptions = Ls(assumed) };
            Assert.Equal(expected, Solver.Models(cnf.Formula, options, onto, Limit).Select(m => string.Join(' ', Cnf.Numbers(m))).Order());
            Assert.Equal(expected.Length, Solver.CountModels(cnf.Formula, options, onto, Limit));
        }
    }

    [Fact]
    public void Counts_agree_where_learning_restarts_and_forgets()
    {
        Formula formula = Formula.Of(Uniform(70, seed: 2).Clauses.Take(262));
        Variable[] onto = [.. Enumerable.Range(20, 25).Select(number => new Variable(number))];
        BigInteger Count(Algorithm algorithm, Variable[] over, int? interval = null) =>
            Solver.CountModels(
                formula,
                new()
                {
                    Algorithm = algorithm,
                    Strategy = new() { RestartInterval = interval },
                },
                over,
                Limit
            );
        Assert.All(new[] { null, onto }, over =>
            Assert.Single(
                new[] { Count(Algorithm.Dpll, over), Count(Algorithm.Backjump, over), Count(Algorithm.Cdcl, over, 1) }.Distinct(),
                n => n > 100
            )
        );
    }

    [Fact]
    public void A_count_is_exact_at_any_size()
    {
        Formula formula = Formula.Of(Vocabulary.Numbered(1000), Enumerable.Range(1, 200).Select(i => C((2 * i) - 1, 2 * i)));
        Formula star = Formula.Of(Enumerable.Range(2, 300).Select(i => C(1, i)));
        foreach (SolveOptions options in Enum.GetValues<Algorithm>().Select(algorithm => new SolveOptions { Algorithm = algorithm }))
        {
            Assert.Equal(BigInteger.Pow(3, 200) << 600, Solver.CountModels(formula, options, null, Limit));
            Assert.Equal((BigInteger.One << 300) + 1, Solver.CountModels(star, options, null, Limit));
            Assert.Equal(5, Solver.Models(formula, options, null, Limit).Take(5).Distinct().Count());
        }
    }

    [Seeded(600)]
    public void Failed_assumptions_are_assumptions_and_are_enough(Cnf cnf, Seed seed)
    {
        Random random = seed.Random;
        int[] assumed = cnf.SomeLiterals(random, 4);
        foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
        {
            Solution solution = Solver.Solve(
                cnf.Formula,
                new()
                {
                    Algorithm = algorithm,
                    Assumptions = Ls(assumed),
                    Preprocess = random.Next(3) == 0,
                },
                Limit
            );
            AssertAgrees(cnf, assumed, solution);
        }
    }

    [Fact]
    public void An_assumption_that_plays_no_part_is_not_blamed() =>
        Assert.All(Enum.GetValues<Algorithm>(), algorithm =>
            Assert.Equal(
                Ls(1, 4),
                Solver
                    .Solve(F("{{-1, 2, 3}, {-2, -4}, {-3, -4}, {-5, 6}}"), new() { Algorithm = algorithm, Assumptions = Ls(5, 1, 7, 4) })
                    .FailedAssumptions
            )
        );

    [Seeded]
    public void No_literal_can_be_dropped_from_a_minimal_model(Cnf cnf)
    {
        foreach (Model model in Solver.Models(cnf.Formula).Take(4))
        {
            int[] minimal = Cnf.Numbers(Solver.Minimise(cnf.Formula, model));
            Assert.True(cnf.IsSatisfiedBy(minimal) && minimal.All(n => model.IsTrue(L(n))));
            Assert.DoesNotContain(minimal, n => cnf.IsSatisfiedBy([.. minimal.Except([n])]));
        }
    }

    [Seeded]
    public void Entailment_agrees_with_truth_tables(Cnf cnf, Seed seed)
    {
        Random random = seed.Random;
        Cnf conclusion = cnf with { Clauses = [.. Enumerable.Range(0, random.Next(3)).Select(_ => cnf.SomeLiterals(random, 4))] };
        Assert.Equal(cnf.Models().All(conclusion.IsSatisfiedBy), Solver.Entails(cnf.Formula, conclusion.Formula));
        Assert.Equal(cnf.Models().Any(), Solver.IsSatisfiable(cnf.Formula));
    }

    [Fact]
    public void Formulas_parsed_apart_meet_by_name()
    {
        Assert.True(Solver.Entails(F("p & (p -> q)"), F("q")));
        Assert.False(Solver.Entails(F("p"), F("q")));
        Assert.True(Solver.AreEquivalent(F("p -> q"), F("~q -> ~p")));
        Assert.False(Solver.AreEquivalent(F("p & q"), F("q")));
    }

    [Seeded]
    public void Incremental_calls_agree_with_truth_tables(Cnf cnf, Seed seed)
    {
        Random random = seed.Random;
        int start = random.Next(cnf.Clauses.Length + 1) / 2;
        var solver = new IncrementalSolver(Formula.Of(cnf.Clauses[..start].Select(C)));
        for (int added = start; added <= cnf.Clauses.Length; added++)
        {
            if (random.Next(4) == 0)
                Assert.Null(solver.Solve(Ls(cnf.SomeLiterals(random, 2)), new CancellationToken(canceled: true)).Model);
            int[] assumed = cnf.SomeLiterals(random, 3);
            AssertAgrees(cnf with { Clauses = cnf.Clauses[..added] }, assumed, solver.Solve(Ls(assumed), Limit));
            if (added < cnf.Clauses.Length)
                solver.Add(C(cnf.Clauses[added]));
        }
    }

    [Fact]
    public void An_incremental_solver_survives_cancellation_and_keeps_what_it_learnt()
    {
        Formula Guarded(Formula formula, int guard) => Formula.Of(formula.Clauses.Select(c => Clause.Of(c.Literals.Add(L(-guard)))));
        var solver = new IncrementalSolver(Guarded(Pigeons(8, 7), 500));
        Solution first = solver.Solve(Ls(500), Limit);
        Assert.Equal((Answer.Unsatisfiable, Ls(500)), (first.Answer, first.FailedAssumptions));
        Assert.Equal(first.Statistics.Conflicts, solver.Solve(Ls(500), Limit).Statistics.Conflicts);

        // Clauses added now lie among learnt ones, and must outlive every reduction.
        Guarded(Pigeons(14, 13), 501).Clauses.Concat(Guarded(Pigeons(9, 8), 502).Clauses).ToList().ForEach(solver.Add);
        using var soon = new CancellationTokenSource(200);
        Assert.Equal(Answer.Unknown, solver.Solve(Ls(501), soon.Token).Answer);
        Assert.Equal(Ls(502), solver.Solve(Ls(900, 502), Limit).FailedAssumptions);
        Assert.Equal(Ls(7, -7), solver.Solve(Ls(7, 901, -7), Limit).FailedAssumptions);
        Assert.False(solver.Solve(Ls(-902), Limit).Model[new Variable(902)]);
    }

    private static void AssertAgrees(Cnf cnf, int[] assumed, Solution solution)
    {
        Assert.Equal(cnf.Models(assumed).Any() ? Answer.Satisfiable : Answer.Unsatisfiable, solution.Answer);
        int[] failed = [.. solution.FailedAssumptions.Select(l => l.ToDimacs())];
        Assert.True(
            solution.Model is { } model
                ? cnf.IsSatisfiedBy(model) && assumed.All(n => model.IsTrue(L(n)))
                : failed.All(assumed.Contains) && !cnf.Models(failed).Any()
        );
    }
}
