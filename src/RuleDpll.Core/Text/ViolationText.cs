using System.Diagnostics;
using static RuleDpll.Violation;

namespace RuleDpll.Text;

internal static class ViolationText
{
    private const int LongestModel = 200;

    public static string Describe(Violation violation, Vocabulary v) =>
        violation switch
        {
            RuleNotInCalculus(var rule, var calculus) => $"the {calculus.Keyword()} calculus has no rule {rule.Keyword()}; its rules are "
                + string.Join(", ", Enum.GetValues<Rule>().Where(other => calculus.Has(other)).Select(Keywords.Keyword)),
            AlreadyFinished(var answer) => $"the derivation has already ended: the formula is {answer.Keyword()}",
            Unfinished => "the steps stop short of an answer",
            UnknownVariable(var name) => $"the formula has no variable {Characters.Quote(name)}",
            VariableDoesNotOccur(var x) => $"neither {v.Show(x.Positive)} nor {v.Show(x.Negative)} occurs in the formula",
            LiteralDoesNotOccur(var l) => $"{v.Show(l)} is not pure: it occurs in no clause that is left",
            NotPure(var l, var c) => $"{v.Show(l)} is not pure: {v.Show(!l)} occurs in {v.Show(c)}",

            ReasonNotAllowed => "under the five rules, unit takes no 'by': its clause is the literal alone",
            NoUnitClause(var l, null) => $"{{{v.Show(l)}}} is not a clause of the formula: no clause that is left holds {v.Show(l)}",
            NoUnitClause(var l, { } c) => $"{{{v.Show(l)}}} is not a clause of the formula: the shortest with {v.Show(l)} is {v.Show(c)}",
            NoEmptyClause => "the formula does not hold the empty clause",
            ClauseRemains(var c) => $"the formula is not empty: {v.Show(c)} is left",

            AlreadyDefined(var l) => $"{v.NameOf(l.Variable)} is already defined: M holds {v.Show(l)}",
            NothingForces(var l) => $"no clause forces {v.Show(l)}: none holds it with all its other literals false",
            ClauseNotInFormula(var c) => $"{v.Show(c)} is not a clause of F",
            LiteralNotInClause(var l, var c) => $"{v.Show(l)} is not in {v.Show(c)}",
            LiteralNotFalse(var l, var c) => $"M does not make {v.Show(l)} false in {v.Show(c)}",
            NoFalseClause => "M makes no clause false",
            NoDecision => "M holds no decision to undo",
            WrongFlip(var l, var d) => $"the last decision is {v.Show(d)}, so backtrack gives {v.Show(!d)}, not {v.Show(l)}",
            LevelNotBelow(var level, var current) => $"level {level} is not below the current level, {current}",
            NotFalseAtLevel(var l, var c, var level) => $"M up to level {level} does not make {v.Show(l)} false in {v.Show(c)}",
            DefinedAtLevel(var l, var level) => $"{v.NameOf(l.Variable)} is still defined at level {level}: M holds {v.Show(l)}",
            NotEntailed(var c, var m) => $"{v.Show(c)} does not follow from F: the countermodel {Show(m, v)} makes F true and it false",
            NotRedundant(var c, var m) =>
                $"{v.Show(c)} does not follow from the other clauses: the countermodel {Show(m, v)} makes them true and it false",
            DecisionRemains(var d) => $"M still holds the decision {v.Show(d)}",
            ClauseNotTrue(var c) => $"no literal of {v.Show(c)} is true",

            NoConflictClause => "there is no conflict clause to explain: take one up with conflict first",
            NotInConflictClause(var l, var c) => $"the conflict clause {v.Show(c)} does not hold {v.Show(!l)}"
                + (c.Contains(l) ? $"; explain names the literal as M holds it, {v.Show(!l)}" : ""),
            DecisionHasNoReason(var d) => $"{v.Show(d)} is a decision, so it has no reason",
            NotFalseBefore(var other, var c, var l) => $"{v.Show(c)} is no reason for {v.Show(l)}: {v.Show(other)} was not false before it",

            LemmaDoesNotFollow(var c, var other, var m) =>
                $"the lemma {v.Show(c)} does not follow: with it false, propagation reaches no conflict"
                    + (other is null ? "" : $", nor with its resolvent with {v.Show(other)} false, so it is not RAT on its first literal")
                    + (m is null ? "" : $"; the countermodel {Show(m, v)} makes the formula true and the lemma false"),
            UnknownHint(var c, var id) => $"the lemma {v.Show(c)} has the hint {id}, but no clause has that id, or it was deleted",
            HintNotUnit(var c, var id, var hint) =>
                $"the lemma {v.Show(c)} has the hint {id}, but {v.Show(hint)} is neither unit nor false there",
            IdInUse(var id) => $"the id {id} belongs to another clause",
            NoRefutation => "the certificate ends before it has shown an answer: it may be cut off",
            DamagedProof(var cause) => $"the proof is damaged here: {cause}",

            BothValues(var x) => $"the model makes {v.NameOf(x)} both true and false",
            NoModel(Answer.Satisfiable) => "the output says satisfiable but gives no model",
            NoModel(Answer.Unsatisfiable) => "the output says unsatisfiable, which only a proof can show",
            NoModel => "the output gives no answer",
            ModelNotClosed => "the model does not end in 0: the output may be cut off",
            AnswersDiffer => "the output contradicts its own answer",
            NoHelperValues => "the model does not make the formula true, whatever values its helper variables take",
            _ => throw new UnreachableException($"No message for {violation.GetType().Name}."),
        };

    private static string Show(Model model, Vocabulary vocabulary)
    {
        Literal[] first = [.. model.Literals.Take(LongestModel + 1)];
        return $"[{string.Join(' ', first.Take(LongestModel).Select(vocabulary.Show))}{(first.Length > LongestModel ? " …" : "")}]";
    }
}
