using RuleDpll.Text;

namespace RuleDpll;

/// <summary>
/// The condition that a step or a certificate fails. Engines and checker share these words, but each finds a
/// violation by its own logic. The cases below are the whole family; later versions may add to it.
/// </summary>
public abstract record Violation
{
    private Violation() { }

    /// <summary>One sentence, in the formula's own names.</summary>
    public string Describe(Vocabulary vocabulary) => ViolationText.Describe(this, vocabulary);

    public sealed override string ToString() => Describe(Vocabulary.Empty);

    // Any calculus.
    public sealed record RuleNotInCalculus(Rule Rule, Calculus Calculus) : Violation;

    public sealed record AlreadyFinished(Answer Answer) : Violation;

    public sealed record Unfinished : Violation;

    public sealed record UnknownVariable(string Name) : Violation;

    public sealed record VariableDoesNotOccur(Variable Variable) : Violation;

    public sealed record LiteralDoesNotOccur(Literal Literal) : Violation;

    public sealed record NotPure(Literal Literal, Clause HoldsNegation) : Violation;

    // The five rules.
    public sealed record ReasonNotAllowed : Violation;

    public sealed record NoUnitClause(Literal Literal, Clause? Shortest) : Violation;

    public sealed record NoEmptyClause : Violation;

    public sealed record ClauseRemains(Clause Clause) : Violation;

    // States M ‖ F.
    public sealed record AlreadyDefined(Literal Held) : Violation;

    public sealed record NothingForces(Literal Literal) : Violation;

    public sealed record ClauseNotInFormula(Clause Clause) : Violation;

    public sealed record LiteralNotInClause(Literal Literal, Clause Clause) : Violation;

    public sealed record LiteralNotFalse(Literal Literal, Clause Clause) : Violation;

    public sealed record NoFalseClause : Violation;

    public sealed record NoDecision : Violation;

    public sealed record WrongFlip(Literal Literal, Literal LastDecision) : Violation;

    public sealed record LevelNotBelow(int Level, int Current) : Violation;

    public sealed record NotFalseAtLevel(Literal Literal, Clause Clause, int Level) : Violation;

    public sealed record DefinedAtLevel(Literal Held, int Level) : Violation;

    public sealed record NotEntailed(Clause Clause, Model Countermodel) : Violation;

    public sealed record NotRedundant(Clause Clause, Model Countermodel) : Violation;

    public sealed record DecisionRemains(Literal Decision) : Violation;

    public sealed record ClauseNotTrue(Clause Clause) : Violation;

    // Conflict analysis.
    public sealed record NoConflictClause : Violation;

    public sealed record NotInConflictClause(Literal Literal, Clause Conflict) : Violation;

    public sealed record DecisionHasNoReason(Literal Decision) : Violation;

    public sealed record NotFalseBefore(Literal Other, Clause Clause, Literal Literal) : Violation;

    // DRAT and LRAT.
    public sealed record LemmaDoesNotFollow(Clause Lemma, Clause? ResolvedWith, Model? Countermodel) : Violation;

    public sealed record UnknownHint(Clause Lemma, int Id) : Violation;

    public sealed record HintNotUnit(Clause Lemma, int Id, Clause Hint) : Violation;

    public sealed record IdInUse(int Id) : Violation;

    public sealed record NoRefutation : Violation;

    public sealed record DamagedProof(string Cause) : Violation;

    // A solver's output.
    public sealed record BothValues(Variable Variable) : Violation;

    public sealed record NoModel(Answer Claimed) : Violation;

    public sealed record ModelNotClosed : Violation;

    public sealed record AnswersDiffer : Violation;

    public sealed record NoHelperValues : Violation;
}
