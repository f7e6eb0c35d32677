namespace RuleDpll;

public enum Algorithm
{
    /// <summary>The fastest that is known. Its choices and counts may change between versions.</summary>
    Auto,

    /// <summary>The five rules, on immutable formulas.</summary>
    Rules,

    /// <summary>Backtracking with no propagation.</summary>
    Backtrack,

    /// <summary>The same search, with one watched literal to find false clauses.</summary>
    OneWatch,

    /// <summary>Unit propagation by two watched literals, and no pure rule.</summary>
    Dpll,

    /// <summary>Conflict analysis and backjumping, with nothing learnt.</summary>
    Backjump,

    /// <summary>Conflict-driven clause learning.</summary>
    Cdcl,
}

/// <summary>How a formula is solved.</summary>
public sealed record SolveOptions
{
    public static SolveOptions Default { get; } = new();

    public Algorithm Algorithm { get; init; }

    public Strategy Strategy { get; init; } = Strategy.Default;

    /// <summary>Literals that every model must make true.</summary>
    public LiteralList Assumptions { get; init; }

    /// <summary>Eliminates variables by resolution first, where that adds no clauses. Models are still those of the input.</summary>
    public bool Preprocess { get; init; }

    /// <summary>Is told the counts so far, every thousand conflicts or so, on the solving thread.</summary>
    public IProgress<Statistics>? Progress { get; init; }
}
