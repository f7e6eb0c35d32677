using RuleDpll.Competition;
using RuleDpll.Proofs;
using RuleDpll.Solving;
using RuleDpll.Tests.Checking;

namespace RuleDpll.Tests.Engines;

/// <summary>With intervals of a conflict or two, every technique acts on formulas that the five rules can decide.</summary>
public class TechniqueTests
{
    private static readonly int Cases = Chance.Cases(60);

    public static TheoryData<string> Techniques =>
        [.. Enum.GetValues<Technique>().Where(each => int.IsPow2((int)each) && each != Technique.Share).Select(each => each.ToString())];

    [Theory, MemberData(nameof(Techniques))]
    public void A_technique_acts_and_agrees_with_the_five_rules(string name)
    {
        Technique technique = Enum.Parse<Technique>(name),
            needed = technique switch
            {
                Technique.Gates => Technique.Eliminate,
                Technique.Walk => Technique.Rephase | Technique.Stabilise,
                Technique.Rephase => Technique.Stabilise,
                _ => Technique.None,
            };
        long successes = 0;
        for (int seed = 0; seed < Cases; seed++)
        {
            var random = Chance.Random((1000 * seed) + int.Log2((int)technique));
            Technique others = seed % 2 == 0 ? Technique.None : (Technique)random.Next() & Technique.All;
            Formula formula = seed % 10 == 0 ? Pigeons(6, 5) : Circuits.Any(random);
            successes += Compare(formula, Eager(technique | needed | others, random), threads: 1, random).Successes[
                int.Log2((int)technique)
            ];
        }
        Assert.InRange(successes, 3, long.MaxValue);
    }

    [Theory, InlineData(1), InlineData(2), InlineData(3)]
    public void All_techniques_together_agree_with_the_five_rules(int threads)
    {
        for (int seed = 0; seed < 3 * Cases / threads; seed++)
        {
            var random = Chance.Random((3 * seed) + threads);
            Compare(Circuits.Any(random), Eager(Technique.All, random), threads, random);
        }
    }

    [Fact]
    public void Two_searches_that_take_turns_share_clauses_and_one_proof()
    {
        (Formula formula, var proof, var tally) = (Pigeons(8, 7), new MemoryStream(), new Tally(null));
        var writer = new ProofWriter(proof, ProofFormat.Drat);
        var sink = new Proving.SharedSink(new Proving.DratSink(writer));
        var exchange = new Exchange(2, formula.Table.VariableCount);
        using Database one = new(formula.Table, new(sink, formula.Table, 57, 2), tally, Limit),
            other = new(formula.Table, new(sink, formula.Table, 58, 2), tally, Limit);
        FastSearch[] searches =
        [
            .. new[] { one, other }.Select((db, i) => new FastSearch(db, Eager(Technique.All, new(i)), [], exchange.PortOf(i, db))),
        ];
        int turn = 0;
        while (searches[turn++ % 2].Run(500) == Answer.Unknown) { }
        sink.Add([]);
        writer.Flush();
        Assert.True(ProofTests.Verifies(formula, proof.ToArray(), new() { HonourDeletions = true }));
        Assert.InRange(tally.Successes[int.Log2((int)Technique.Share)], 3, long.MaxValue);
    }

    [Fact]
    public void A_proof_has_new_variables_only_if_they_are_allowed()
    {
        static int Highest(bool rat) =>
            System
                .Text.Encoding.ASCII.GetString(ProofTests.Prove(Pigeons(9, 8), ProofFormat.Drat, new() { AllowsRat = rat }).Proof)
                .Split(' ', '\n', '-', 'd')
                .Max(word => word == "" ? 0 : int.Parse(word, null));
        Assert.Equal(72, Highest(rat: false));
        Assert.InRange(Highest(rat: true), 73, 2000);
    }

    [Fact]
    public void Parity_on_a_large_graph_is_decided_and_proved()
    {
        Answer[] answers =
        [
            .. Enumerable
                .Range(0, 6)
                .Select(seed =>
                {
                    Formula formula = Circuits.Parity(new(seed), 60);
                    (Answer answer, byte[] proof) = ProofTests.Prove(formula, ProofFormat.BinaryDrat, new() { AllowsRat = true });
                    Assert.Equal(answer == Answer.Unsatisfiable, ProofTests.Verifies(formula, proof));
                    return answer;
                }),
        ];
        Assert.Equal([Answer.Satisfiable, Answer.Unsatisfiable], answers.Distinct().OrderBy(answer => answer != Answer.Satisfiable));
    }

    [UnixFact]
    public void The_search_is_the_same_without_the_processors_extensions()
    {
        using var box = new Sandbox();
        string[] solve = ["solve", box.Write("f.cnf", Cnf.Of(Pigeons(9, 8)).ToString()), "--stats", "--timeout", "100"];
        Assert.Equal(
            Run.Of(solve),
            box.Start("env", ["DOTNET_EnableHWIntrinsic=0", "dotnet", Path.Join(AppContext.BaseDirectory, "RuleDpll.Cli.dll"), .. solve])
        );
    }

    [Fact]
    public void A_model_that_leaves_a_clause_false_is_never_given_out()
    {
        Formula formula = F("{{1, 2}, {-1, 3}}");
        ModelGuard.Check(formula, [L(2)]);
        Assert.Contains("clause 2", Assert.Throws<InvalidOperationException>(() => ModelGuard.Check(formula, [L(1), L(2)])).Message);
    }

    private static Tuning Eager(Technique techniques, Random random) =>
        new()
        {
            Techniques = techniques,
            Seed = random.Next(),
            Warmup = random.Next(3),
            ReduceInterval = random.Next(2, 6),
            ModeInterval = 1,
            RephaseInterval = 1,
            ProbeInterval = random.Next(1, 4),
            EliminateInterval = random.Next(1, 4),
            LeastSaving = 0,
            LearnsAlone = true,
        };

    /// <summary>Once with each kind of proof, and once under assumptions. The question checks each model itself.</summary>
    private static Tally Compare(Formula formula, Tuning tuning, int threads, Random random)
    {
        var total = new Tally(null);
        SolverCall Ask(LiteralList assumptions, bool rat = false) =>
            new(
                formula,
                new()
                {
                    Threads = threads,
                    Assumptions = assumptions,
                    AllowsRat = rat,
                },
                traced: false,
                Limit
            )
            {
                Tuning = tuning,
            };
        Answer ByRules(LiteralList assumptions) =>
            Solver
                .Solve(
                    formula,
                    new()
                    {
                        Algorithm = Algorithm.Rules,
                        Assumptions = assumptions,
                        Strategy = new() { Order = VariableOrder.Index },
                    },
                    Limit
                )
                .Answer;

        Answer answer = ByRules([]);
        foreach (ProofFormat format in new[] { ProofFormat.Drat, ProofFormat.BinaryLrat })
        {
            (SolverCall call, var proof) = (Ask([], rat: format == ProofFormat.Drat), new MemoryStream());
            Assert.Equal(answer, call.Solve(proof, format).Answer);
            Assert.True(
                answer == Answer.Satisfiable || ProofTests.Verifies(formula, proof.ToArray(), new() { HonourDeletions = true }),
                formula.ToString()
            );
            total.Add(call.Tally);
        }

        LiteralList assumed = [.. random.Shuffled(formula.Clauses.SelectMany(clause => clause.Literals)).Take(random.Next(1, 5))];
        Solution solution = Ask(assumed).Solve(trace: null);
        Assert.Equal(ByRules(assumed), solution.Answer);
        if (solution.Model is { } model)
        {
            Assert.All(assumed, literal => Assert.True(model.IsTrue(literal)));
            Assert.True(Cnf.Of(formula).IsSatisfiedBy(model));
        }
        else
        {
            Assert.Subset(assumed.ToHashSet(), solution.FailedAssumptions.ToHashSet());
            Assert.Equal(Answer.Unsatisfiable, ByRules(solution.FailedAssumptions));
        }
        return total;
    }
}
