using System.Text;
using BenchmarkDotNet.Attributes;
using RuleDpll.Checking;
using RuleDpll.Rewriting;

namespace RuleDpll.Bench;

/// <summary>The same steps by both rewriters, at most 1,000, with the building of the indexes included.</summary>
public class AgainstNaive
{
    private const int MostSteps = 1000;
    private Formula formula = Formula.Empty;

    [Params("sudoku", "blocksworld/bw_large.a.cnf", "logistics/logistics.a.cnf")]
    public string Input { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        formula = Inputs.Named(Input);
        if (!Definition.Derive([.. formula.Clauses]).Take(MostSteps).SequenceEqual(Solver.Derive(formula).Steps.Take(MostSteps)))
            throw new InvalidOperationException("The two rewriters take different steps.");
    }

    [Benchmark]
    public int Naive() => Definition.Derive([.. formula.Clauses]).Take(MostSteps).Count();

    [Benchmark(Baseline = true)]
    public int Rules() => Solver.Derive(new(formula.Listing, formula.Vocabulary)).Steps.Take(MostSteps).Count();
}

/// <summary>One step, averaged over the first 1,000, on formulas of the same density.</summary>
public class StepCost
{
    private const int Steps = 1000;
    private readonly RewriteState small = Start(10_000),
        large = Start(100_000);

    [Benchmark(Baseline = true, OperationsPerInvoke = Steps)]
    public Step Clauses30000() => Strategy.Default.StepsFrom(small).ElementAt(Steps);

    [Benchmark(OperationsPerInvoke = Steps)]
    public Step Clauses300000() => Strategy.Default.StepsFrom(large).ElementAt(Steps);

    private static RewriteState Start(int variables) =>
        RewriteState.Start(Formula.Of(Inputs.Local(variables, 3 * variables, window: 1000)));
}

/// <summary>The engine finds a derivation and keeps nothing; the checker reads its text and replays it.</summary>
public class AgainstEngine
{
    private static readonly SolveOptions Rules = new() { Algorithm = Algorithm.Rules };
    private Formula formula = Formula.Empty;
    private byte[] trace = [];

    [Params("sudoku", "hole/hole7.cnf", "papers/uuf50-0168.cnf")]
    public string Input { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        using var writer = new StringWriter();
        Solver.SolveTraced(formula = Inputs.Named(Input), writer, Rules);
        trace = Encoding.UTF8.GetBytes(writer.ToString());
    }

    [Benchmark(Baseline = true)]
    public Solution Engine() => Solver.Solve(formula, Rules);

    [Benchmark]
    public Verdict Check() => (Verdict.Verified)Checker.Check(formula, new MemoryStream(trace), "trace");
}
