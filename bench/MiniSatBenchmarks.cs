using BenchmarkDotNet.Attributes;
using RuleDpll.Formats;

namespace RuleDpll.Bench;

/// <summary>A benchmark on one file, which it removes afterwards.</summary>
public abstract class OnFile
{
    private ScratchFile? file;

    protected string Path => file!.Path;

    [GlobalSetup]
    public void Setup() => file = Create();

    [GlobalCleanup]
    public void Cleanup() => file?.Dispose();

    [Benchmark(Baseline = true)]
    public int MiniSat() => Answered(Programs.MiniSat("-verb=0", Path));

    private protected abstract ScratchFile Create();

    private protected static int Answered(Finished run) =>
        run.Answered ? run.Code : throw new InvalidOperationException($"Exit code {run.Code}.");
}

/// <summary>From start to exit, on 20 variables.</summary>
public class StartUp : OnFile
{
    [Benchmark]
    public int Native() => Answered(Programs.Ours("solve", Path));

    private protected override ScratchFile Create() => new(Formula.Of(Inputs.Local(20, 91, window: 20)));
}

/// <summary>Both programs read the file and build their watch lists. The reader alone shows its allocations.</summary>
public class Reading : OnFile
{
    [Params(10, 100)]
    public int Megabytes { get; set; }

    [Benchmark]
    public int Native() => Answered(Programs.Ours("solve", Path));

    [Benchmark]
    public Formula ReaderAlone() => FormulaReader.ReadFile(Path).GetValueOrThrow();

    private protected override ScratchFile Create() => Inputs.OnlyToRead(Megabytes);
}

/// <summary>
/// Whether 30 clauses over 12 variables entail one more. MiniSat's file is written beforehand; ours is indexed each time.
/// </summary>
public class Entailing : OnFile
{
    private readonly Formula premises = Formula.Of(Inputs.Local(12, 30, window: 12)),
        conclusion = Formula.Of(Clause.FromDimacs(1, -2));

    [Benchmark]
    public bool InProcess() => Solver.Entails(new(premises.Listing, premises.Vocabulary), conclusion);

    private protected override ScratchFile Create() => new(premises.With(Clause.FromDimacs(-1), Clause.FromDimacs(2)));
}
