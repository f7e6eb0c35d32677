namespace RuleDpll;

/// <summary>Whether a formula has a model, as far as is known.</summary>
public enum Answer
{
    Unknown,
    Satisfiable,
    Unsatisfiable,
}
