namespace RuleDpll.Competition;

/// <summary>What the fast engine can do besides plain clause learning. Each can be left out, to measure or to test the others.</summary>
[Flags]
internal enum Technique
{
    None = 0,
    Minimise = 1 << 0,
    Shrink = 1 << 1,
    ReuseTrail = 1 << 2,
    Reduce = 1 << 3,
    Stabilise = 1 << 4,
    Rephase = 1 << 5,
    Walk = 1 << 6,
    Eliminate = 1 << 7,
    Gates = 1 << 8,
    Subsume = 1 << 9,
    Vivify = 1 << 10,
    Probe = 1 << 11,
    Substitute = 1 << 12,
    Congruence = 1 << 13,
    Factor = 1 << 14,
    Share = 1 << 15,
    Sweep = 1 << 16,
    Gauss = 1 << 17,
    All = (1 << 18) - 1,
}

/// <summary>The settings of one fast search. Intervals are in conflicts, and grow as the search goes on.</summary>
internal sealed record Tuning
{
    public static Tuning Default { get; } = new();

    public Technique Techniques { get; init; } = Technique.All;

    public int Seed { get; init; }

    /// <summary>The low bit of the code that is tried first, until a phase is saved.</summary>
    public byte FirstSign { get; init; }

    /// <summary>The work of the stable mode, as a multiple of that of the focused one.</summary>
    public double Bias { get; init; } = 1;

    /// <summary>Easy formulas end within these conflicts, and so never pay for simplification.</summary>
    public int Warmup { get; init; } = 300;

    public int ReduceInterval { get; init; } = 300;

    public int ModeInterval { get; init; } = 1000;

    public int RephaseInterval { get; init; } = 1000;

    public int ProbeInterval { get; init; } = 3000;

    public int EliminateInterval { get; init; } = 8000;

    /// <summary>A new variable must save more clauses than this. One that saves fewer mostly hides the gates of a circuit.</summary>
    public int LeastSaving { get; init; } = 8;

    /// <summary>Leaves even a random formula to clause learning.</summary>
    public bool LearnsAlone { get; init; }

    public bool Has(Technique technique) => (Techniques & technique) != 0;
}
