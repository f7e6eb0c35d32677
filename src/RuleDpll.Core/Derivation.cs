namespace RuleDpll;

/// <summary>
/// A formula and steps that are claimed to decide it. The steps may be lazy: an engine finds each one as it is
/// asked for, and again on each enumeration.
/// </summary>
public sealed class Derivation(Formula formula, Calculus calculus, IEnumerable<Step> steps, Purity purity = Purity.All)
{
    public Formula Formula { get; } = formula ?? throw new ArgumentNullException(nameof(formula));

    public Calculus Calculus { get; } = calculus;

    public IEnumerable<Step> Steps { get; } = steps ?? throw new ArgumentNullException(nameof(steps));

    public Purity Purity { get; } = purity;
}
