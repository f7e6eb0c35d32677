namespace RuleDpll.Transitions;

/// <summary>
/// A state M ‖ F of abstract DPLL, under one of its four calculi. A step costs what it touches, and the new state
/// shares the rest with this one; only a test of entailment looks at all of F.
/// </summary>
public sealed class TransitionState
{
    private TransitionState(Formula input, Calculus calculus, Purity purity, Position position) =>
        (Input, Calculus, Purity, Position) = (input, calculus, purity, position);

    public Formula Input { get; }

    public Calculus Calculus { get; }

    public Purity Purity { get; }

    /// <summary>Unknown until the derivation has ended.</summary>
    public Answer Answer => Position.Answer;

    /// <summary>M, oldest first.</summary>
    public IReadOnlyList<TrailEntry> Trail => Position.M.Entries;

    /// <summary>F: the input's clauses that were not forgotten, then those that were learnt.</summary>
    public IEnumerable<Clause> Clauses => Position.F.Clauses;

    /// <summary>The clause under analysis, if any.</summary>
    public Clause? ConflictClause => Position.Conflict;

    internal Position Position { get; }

    /// <summary>The state with empty M.</summary>
    /// <exception cref="OptionException">The calculus is the five rules, or has no pure rule for open purity to change.</exception>
    public static TransitionState Start(Formula formula, Calculus calculus, Purity purity = Purity.All)
    {
        ArgumentNullException.ThrowIfNull(formula);
        if (calculus == Calculus.Rewrite || !Enum.IsDefined(calculus))
            throw new OptionException("--calculus", "states M ‖ F belong to classical, backjump, learning and conflict");
        Solving.OptionRules.Check(purity, calculus);
        return new(formula, calculus, purity, Position.Start(formula, calculus.Has(Rule.Pure) ? purity : null));
    }

    /// <summary>
    /// The legal steps, found as they are asked for. Every entailed clause may be learnt, and many jumped on: of
    /// those it lists the ones that analysis of a false clause passes through, and each level that they can jump to.
    /// </summary>
    public IEnumerable<Step> LegalSteps() => Candidates.Of(Position).Where(step => WhyNot(step) is null).Distinct();

    /// <summary>The condition that a step fails here, or null if it is legal.</summary>
    public Violation? WhyNot(Step step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return Answer != Answer.Unknown ? new Violation.AlreadyFinished(Answer)
            : !Calculus.Has(step.Rule) ? new Violation.RuleNotInCalculus(step.Rule, Calculus)
            : Conditions.Of(step, Position, Purity);
    }

    /// <exception cref="IllegalStepException">The step is illegal here.</exception>
    public TransitionState Apply(Step step) =>
        WhyNot(step) is { } violation ? throw new IllegalStepException(step, violation, Input.Vocabulary) : After(step);

    /// <summary>The state after a step that is known to be legal.</summary>
    internal TransitionState After(Step step) => new(Input, Calculus, Purity, Effects.Of(step, Position));
}
