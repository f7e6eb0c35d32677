using RuleDpll.Solving;
using RuleDpll.Watched;

namespace RuleDpll.Tests.Engines;

public class AlgorithmTests
{
    private static readonly Func<SolveOptions, Formula, SolveOptions>[] Settings =
    [
        (o, _) => o,
        (o, _) => o with { Preprocess = true },
        .. new Func<Strategy, Formula, Strategy>[]
        {
            (s, _) => s with { NoPure = true },
            (s, _) => s with { Uip = Uip.Last },
            (s, _) => s with { Keep = 1 },
            (s, _) => s with { Keep = 3 },
            (s, _) => s with { Seed = 9 },
            (s, _) => s with { RestartInterval = 1 },
            (s, f) => s with { Decisions = [.. f.Clauses.SelectMany(c => c.Literals).TakeLast(3)] },
        }
            .Concat(
                Enum.GetValues<VariableOrder>().Select(order => (Func<Strategy, Formula, Strategy>)((s, _) => s with { Order = order }))
            )
            .Concat(Enum.GetValues<Phase>().Select(phase => (Func<Strategy, Formula, Strategy>)((s, _) => s with { Phase = phase })))
            .Concat(
                Enum.GetValues<Restarts>().Select(restarts => (Func<Strategy, Formula, Strategy>)((s, _) => s with { Restarts = restarts }))
            )
            .Select(change => (Func<SolveOptions, Formula, SolveOptions>)((o, f) => o with { Strategy = change(o.Strategy, f) })),
    ];

    internal static IEnumerable<SolveOptions> ValidPairs(Formula formula, Algorithm algorithm) =>
        (from first in Settings from second in Settings select second(first(new() { Algorithm = algorithm }, formula), formula))
            .Distinct()
            .Where(options => Record.Exception(() => OptionRules.Check(options, formula, traced: false)) is null);

    [Seeded(40)]
    public void Every_algorithm_under_every_pair_of_options_is_right_and_replays(Cnf cnf)
    {
        (Formula formula, Answer answer) = (cnf.Formula, cnf.Answer);
        foreach (SolveOptions options in Enum.GetValues<Algorithm>().SelectMany(algorithm => ValidPairs(formula, algorithm)))
        {
            Solution solution = Solver.Solve(formula, options, Limit);
            Assert.Equal(answer, solution.Answer);
            Assert.True(
                answer == Answer.Unsatisfiable || (cnf.IsSatisfiedBy(solution.Model) && solution.Model.Literals.Count() == cnf.Variables)
            );
            if (options.Preprocess && options.Algorithm is not (Algorithm.Cdcl or Algorithm.Auto))
                continue;
            (Solution traced, string trace) = Traced(formula, options);
            Assert.True(options.Algorithm == Algorithm.Auto || solution == traced);
            AssertVerified(answer, Checker.CheckText(formula, trace));
            Assert.StartsWith($"ruledpll-trace 1 {OptionRules.CalculusOf(options.Algorithm)}\n", trace, StringComparison.OrdinalIgnoreCase);
        }
    }

    [Seeded(40)]
    public void Every_calculus_under_every_pair_of_options_gives_a_derivation(Cnf cnf)
    {
        (Formula formula, Answer answer) = (cnf.Formula, cnf.Answer);
        (Calculus, Algorithm)[] calculi =
        [
            (Calculus.Classical, Algorithm.Dpll),
            (Calculus.Backjump, Algorithm.Backjump),
            (Calculus.Learning, Algorithm.Cdcl),
            (Calculus.Conflict, Algorithm.Cdcl),
        ];
        foreach ((Calculus calculus, Algorithm alike) in calculi)
        {
            Assert.All(ValidPairs(formula, alike), options =>
                AssertVerified(answer, Checker.Check(Solver.Derive(formula, calculus, options.Strategy)))
            );
        }
    }

    [Seeded]
    public void Classical_and_dpll_decide_and_flip_alike(Cnf cnf, Seed seed)
    {
        Random random = seed.Random;
        Formula formula = random.Next(4) == 0 ? Uniform(25, seed.Value) : cnf.Formula;
        var strategy = new Strategy
        {
            NoPure = true,
            Order = random.Pick(Enum.GetValues<VariableOrder>()[..^1]),
            Phase = random.Pick([Phase.True, Phase.False]),
            Seed = seed.Value,
        };
        static Step[] Search(Derivation derivation) => [.. derivation.Steps.Where(step => step is Step.Decide or Step.Backtrack)];
        Step[] slow = Search(Solver.Derive(formula, Calculus.Classical, strategy));
        Step[] fast = Search(
            TraceReader.ReadText(formula, Traced(formula, new() { Algorithm = Algorithm.Dpll, Strategy = strategy }).Trace).Value
        );
        Assert.Equal(slow, fast.Take(slow.Length));
        Assert.All(fast.Skip(slow.Length), step => Assert.IsType<Step.Decide>(step));
    }

    [Seeded]
    public void The_counts_are_those_of_the_trace(Cnf cnf)
    {
        foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
        {
            (Solution solution, string trace) = Traced(cnf.Formula, new() { Algorithm = algorithm });
            ILookup<Rule, Step> steps = TraceReader.ReadText(cnf.Formula, trace).Value.Steps.ToLookup(step => step.Rule);
            long Count(params Rule[] rules) => rules.Sum(rule => steps[rule].Count());
            Statistics counts = solution.Statistics;
            Assert.Equal(
                (Count(Rule.Decide, Rule.Split), Count(Rule.Unit), Count(Rule.Learn)),
                (counts.Decisions, counts.Propagations, counts.Learnt)
            );
            Assert.Equal(Count(Rule.Backtrack, Rule.Backjump, Rule.Fail), counts.Conflicts);
            Assert.Equal(counts.Conflicts - (solution.Answer == Answer.Unsatisfiable ? 1 : 0), counts.Flips + counts.Backjumps);
        }
    }

    [Theory]
    [InlineData(Algorithm.Backtrack, 12, null), InlineData(Algorithm.OneWatch, 12, null), InlineData(Algorithm.Dpll, 30, null)]
    [InlineData(Algorithm.Backjump, 50, null), InlineData(Algorithm.Cdcl, 60, null), InlineData(Algorithm.Cdcl, 60, 4)]
    public void The_watch_invariant_holds_after_each_propagation(Algorithm algorithm, int variables, int? keep)
    {
        int audits = 0;
        for (int seed = 0; seed < 12; seed++)
        {
            var engine = new WatchedEngine(
                Uniform(variables, seed),
                algorithm,
                new() { Keep = keep, RestartInterval = keep },
                new(null),
                trace: null
            );
            engine.Search.Audit = propagator => Assert.True(propagator.InvariantHolds(), $"audit {++audits}");
            engine.Solve([], Limit);
        }
        Assert.InRange(audits, 100, int.MaxValue);
    }

    [Theory]
    [InlineData(Algorithm.Cdcl, null), InlineData(Algorithm.Cdcl, 12), InlineData(Algorithm.Backjump, null)]
    public void A_run_long_enough_to_forget_restart_and_compact_replays(Algorithm algorithm, int? keep)
    {
        Formula formula = Pigeons(9, 8);
        (Solution solution, string trace) = Traced(
            formula,
            new()
            {
                Algorithm = algorithm,
                Strategy = new() { Keep = keep },
            }
        );
        AssertVerified(Answer.Unsatisfiable, Checker.CheckText(formula, trace, null, Limit));
        Assert.InRange(solution.Statistics.Conflicts, 5000, long.MaxValue);
        if (algorithm == Algorithm.Cdcl && keep is null)
        {
            Assert.True(solution.Statistics is { Restarts: > 0, Subsumed: > 0 } counts && counts.Forgotten > counts.Subsumed);
        }
        else
        {
            Assert.DoesNotContain(TraceReader.ReadText(formula, trace).Value.Steps, step =>
                step is Step.Learn(var clause) && !(clause.Count < keep)
            );
        }
    }

    [Fact]
    public void The_dpll_loop_allocates_nothing()
    {
        static (Answer, long) Measure(Formula formula)
        {
            Search search = new WatchedEngine(formula, Algorithm.Dpll, Strategy.Default, new(null), trace: null).Search;
            long before = GC.GetAllocatedBytesForCurrentThread();
            return (search.Run([], default), GC.GetAllocatedBytesForCurrentThread() - before);
        }
        // The first run pays for loading the code.
        Measure(Pigeons(4, 3));
        Assert.Equal((Answer.Unsatisfiable, 0), Measure(Pigeons(8, 7)));
    }

    [Fact]
    public void Preprocessing_eliminates_variables()
    {
        Solution solution = Solver.Solve(F("(a | b) & (~b | c) & (~c | d) & (~d | ~a)"), new() { Preprocess = true });
        Assert.Equal((4, 0), (solution.Statistics.Eliminated, solution.Statistics.Decisions));
    }

    [Fact]
    public void The_Luby_sequence_is_right() =>
        Assert.Equal(
            [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1],
            Enumerable.Range(1, 16).Select(place => Choosing.RestartClock.Luby(place))
        );

    [Theory]
    [InlineData(VariableOrder.Index, 2), InlineData(VariableOrder.Frequency, 4), InlineData(VariableOrder.Dynamic, 3)]
    public void Each_order_picks_its_variable(VariableOrder order, int expected)
    {
        Formula formula = F("{{1}, {1, 4}, {1, -4}, {1, 4, 5}, {2, 3}, {-3, 5}, {3, 4, 6}}");
        var strategy = new Strategy { Order = order, NoPure = true };
        Assert.Equal(new Step.Split(L(expected)), Solver.Derive(formula, Calculus.Rewrite, strategy).Steps.ElementAt(1));
        Assert.Equal(new Step.Decide(L(expected)), Solver.Derive(formula, Calculus.Classical, strategy).Steps.ElementAt(1));
    }
}
