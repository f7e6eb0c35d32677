namespace RuleDpll.Rewriting;

/// <summary>
/// A state of the five rules: a list of open formulas, of which the rules act on the first. A step costs what it
/// touches, and the new state shares the rest with this one.
/// </summary>
public sealed class RewriteState
{
    private RewriteState(Formula input, ImmutableStack<OpenFormula> open, Answer answer) => (Input, Open, Answer) = (input, open, answer);

    public Formula Input { get; }

    /// <summary>Unknown until the derivation has ended.</summary>
    public Answer Answer { get; }

    /// <summary>The open formulas, each built when it is asked for. In them, helper variables are ordinary ones.</summary>
    public IEnumerable<Formula> OpenFormulas => Open.Select(Build);

    /// <summary>The literals that unit and pure made true on the way to the first open formula, oldest first.</summary>
    public IEnumerable<Literal> Assignment => Open.IsEmpty ? [] : Open.Peek().Assignment;

    internal ImmutableStack<OpenFormula> Open { get; }

    public static RewriteState Start(Formula formula) => From(OpenFormula.Of(formula ?? throw new ArgumentNullException(nameof(formula))));

    /// <summary>Every legal step: fail, sat, units, pure literals and splits, each kind by ascending literal.</summary>
    public IEnumerable<Step> LegalSteps()
    {
        if (Answer != Answer.Unknown)
            return [];
        OpenFormula f = Open.Peek();
        IEnumerable<Step>[] kinds =
        [
            f.HasEmptyClause ? [new Step.Fail()] : [],
            f.IsEmpty ? [new Step.Sat()] : [],
            f.UnitLiterals.Select(l => new Step.Unit(l)),
            f.PureLiterals.Select(l => new Step.Pure(l)),
            f.Variables.Select(v => f.Table.LiteralOf(2 * v)).SelectMany(l => new[] { new Step.Split(l), new Step.Split(!l) }),
        ];
        return kinds.SelectMany(kind => kind);
    }

    /// <summary>The condition that a step fails here, or null if it is legal.</summary>
    public Violation? WhyNot(Step step) => Try(step).Violation;

    /// <exception cref="IllegalStepException">The step is illegal here.</exception>
    public RewriteState Apply(Step step)
    {
        Rewrite rewrite = Try(step);
        if (rewrite.Violation is { } violation)
            throw new IllegalStepException(step, violation, Input.Vocabulary);

        ImmutableStack<OpenFormula> open = Open.Pop();
        for (int i = rewrite.Result.Length - 1; i >= 0; i--)
            open = open.Push(rewrite.Result[i]);
        return new(
            Input,
            open,
            step is Step.Sat ? Answer.Satisfiable
                : open.IsEmpty ? Answer.Unsatisfiable
                : Answer.Unknown
        );
    }

    internal static RewriteState From(OpenFormula formula) => new(formula.Input, [formula], Answer.Unknown);

    private Rewrite Try(Step step)
    {
        ArgumentNullException.ThrowIfNull(step);
        return Answer == Answer.Unknown ? RewriteRules.Apply(Open.Peek(), step) : new Violation.AlreadyFinished(Answer);
    }

    private Formula Build(OpenFormula open)
    {
        var listing = new Listing.Builder();
        foreach (IEnumerable<Literal> clause in open.Listed())
            listing.AddClause([.. clause], line: 0);
        return new(listing.Freeze(), Input.Vocabulary.WithHelpersDeclared());
    }
}
