namespace RuleDpll;

/// <summary>A set of rules. The first rewrites clause sets; the others move between states M ‖ F.</summary>
public enum Calculus
{
    /// <summary>unit, pure, split, fail, sat.</summary>
    Rewrite,

    /// <summary>unit, pure, decide, backtrack, fail, sat.</summary>
    Classical,

    /// <summary>unit, decide, backtrack, backjump, fail, sat.</summary>
    Backjump,

    /// <summary>The rules of <see cref="Backjump"/>, and learn, forget, restart.</summary>
    Learning,

    /// <summary>The rules of <see cref="Learning"/>, and conflict, explain.</summary>
    Conflict,
}

/// <summary>Where the pure rule of <see cref="Calculus.Classical"/> looks for a literal and its negation.</summary>
public enum Purity
{
    /// <summary>In all of F.</summary>
    All,

    /// <summary>In the clauses that are not yet true.</summary>
    Open,
}

public enum Rule
{
    Unit,
    Pure,
    Split,
    Decide,
    Backtrack,
    Backjump,
    Learn,
    Forget,
    Restart,
    Conflict,
    Explain,
    Fail,
    Sat,
}

internal static class Calculi
{
    public static bool Has(this Calculus calculus, Rule rule) =>
        rule switch
        {
            Rule.Unit or Rule.Fail or Rule.Sat => true,
            Rule.Split => calculus is Calculus.Rewrite,
            Rule.Pure => calculus is Calculus.Rewrite or Calculus.Classical,
            Rule.Decide or Rule.Backtrack => calculus is not Calculus.Rewrite,
            Rule.Backjump => calculus is Calculus.Backjump or Calculus.Learning or Calculus.Conflict,
            Rule.Learn or Rule.Forget or Rule.Restart => calculus is Calculus.Learning or Calculus.Conflict,
            Rule.Conflict or Rule.Explain => calculus is Calculus.Conflict,
            _ => false,
        };
}
