using RuleDpll.Auto;
using RuleDpll.Proofs;
using RuleDpll.Tests.Checking;

namespace RuleDpll.Tests.Engines;

public class LookaheadTests
{
    private static readonly SolveOptions Lookahead = new() { Algorithm = Algorithm.Lookahead };

    internal static Formula Random(int width, int variables, int clauses, int seed)
    {
        var random = Chance.Random(seed);
        Clause Draw()
        {
            HashSet<int> drawn = [];
            while (drawn.Count < width)
                drawn.Add(random.Next(1, variables + 1));
            return Clause.FromDimacs(drawn.Select(v => random.Next(2) == 0 ? v : -v));
        }
        return Formula.Of(Enumerable.Range(0, clauses).Select(_ => Draw()));
    }

    [Theory, InlineData(3, 70, 300), InlineData(4, 35, 345), InlineData(5, 22, 470)]
    public void Its_runs_are_classical_derivations_and_shorter_than_those_of_dpll(int width, int variables, int clauses)
    {
        (long looking, long plain) = (0, 0);
        for (int seed = 0; seed < 8; seed++)
        {
            Formula formula = Random(width, variables, clauses, seed);
            Solution dpll = Solver.Solve(formula, new() { Algorithm = Algorithm.Dpll }, Limit);
            (Solution solution, string trace) = Traced(formula, Lookahead);
            AssertVerified(dpll.Answer, Checker.CheckText(formula, trace));
            (looking, plain) = (looking + solution.Statistics.Conflicts, plain + dpll.Statistics.Conflicts);
        }
        Assert.InRange(looking, 1, plain * 2 / 3);
    }

    [Theory, InlineData(Algorithm.Auto, 1), InlineData(Algorithm.Auto, 3), InlineData(Algorithm.Lookahead, 2)]
    public void Random_formulas_get_a_model_or_a_proof_on_any_number_of_threads(Algorithm algorithm, int threads)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            Formula formula = Uniform(90, seed);
            var options = new SolveOptions { Algorithm = algorithm, Threads = threads };
            (Answer answer, byte[] proof) = ProofTests.Prove(formula, Enum.GetValues<ProofFormat>()[seed % 4], options);
            Assert.Equal(Solver.Solve(formula, new() { Algorithm = Algorithm.Cdcl }, Limit).Answer, answer);
            Assert.Equal(answer == Answer.Unsatisfiable, ProofTests.Verifies(formula, proof));

            Answer Under(LiteralList assumed) =>
                Solver.Solve(formula, new() { Algorithm = Algorithm.Cdcl, Assumptions = assumed }, Limit).Answer;
            Solution assuming = Solver.Solve(formula, options with { Assumptions = Ls(1, -2, 3) }, Limit);
            Assert.Equal(Under(Ls(1, -2, 3)), assuming.Answer);
            Assert.True(assuming.Model is not null || Under(assuming.FailedAssumptions) == Answer.Unsatisfiable);
        }
    }

    [Fact]
    public void Auto_tells_random_formulas_from_structured_ones()
    {
        Assert.All(Enumerable.Range(0, 10), seed => Assert.Equal(1, RandomShape.Of(Uniform(250, seed).Table).Pressure, 0.02));
        Assert.Equal(5, RandomShape.Of(Random(5, 90, 1900, 1).Table).Width);
        Assert.All([Pigeons(9, 8), Circuits.Parity(new(1), 60), Circuits.Miter(new(1), 30, 300)], formula =>
            Assert.Null(RandomShape.Of(formula.Table))
        );
    }

    [Fact]
    public void Local_search_finds_a_model_that_is_beyond_the_complete_searches()
    {
        Formula formula = Random(3, 3000, 11700, 1);
        Solution solution = Solver.Solve(formula, null, Limit);
        Assert.All(formula.Clauses, clause => Assert.Contains(clause.Literals, solution.Model.IsTrue));
    }

    [Fact]
    public void Auto_on_one_thread_repeats_exactly() =>
        Assert.All([Pigeons(9, 8), Uniform(150, 1), Uniform(150, 2)], formula =>
            Assert.Equal(Solver.Solve(formula, null, Limit), Solver.Solve(formula, null, Limit))
        );

    [Theory, InlineData(Algorithm.Auto, 1), InlineData(Algorithm.Auto, 2), InlineData(Algorithm.Lookahead, 2)]
    public void A_cancelled_search_answers_unknown(Algorithm algorithm, int threads) =>
        Assert.All([Pigeons(20, 19), Random(3, 900, 4200, 1)], formula =>
        {
            using var soon = new CancellationTokenSource(100);
            Assert.Equal(Answer.Unknown, Solver.Solve(formula, new() { Algorithm = algorithm, Threads = threads }, soon.Token).Answer);
        });
}
