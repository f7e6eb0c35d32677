using RuleDpll.Coursework.Judging;
using RuleDpll.Rendering.Words;

namespace RuleDpll.Coursework.Handouts;

/// <summary>The rules and the strategy in words, complete enough that a task has one key.</summary>
internal sealed class Instructions(Rulebook book)
{
    private static readonly Literal L = Literal.FromDimacs(1);

    private readonly Wording w = new(Formula.Of(Vocabulary.Named("L"), Clause.Of(L)), book.Course.Notation);

    private bool Rewrites => book.Calculus == Calculus.Rewrite;

    private Strategy Strategy => book.Course.Strategy;

    public IEnumerable<Block> Blocks() =>
        [
            new Block.Heading("Rules"),
            new Block.Paragraph(
                Rewrites
                    ? w.Say(
                        $"A state is a list of open formulas, at first just F, and a rule acts on the first. To assign {L} is to drop the clauses that hold {L}, and to take {!L} out of the others."
                    )
                    : w.Say(
                        $"A state M {Phrase.Symbol("‖")} F has a list M of literals, at first empty. A decision is marked, as in {w.Of(L) + w.DecisionMark}. Level n of M runs from its n-th decision up to the next."
                    )
            ),
            new Block.RuleTable([.. book.Rules.Order().Select(Row)]),
            new Block.Heading("Strategy"),
            new Block.Paragraph(Phrase.Join(" ", StrategyWords().Where(sentence => !sentence.IsEmpty))),
            new Block.Paragraph(
                book.Course.Adherence switch
                {
                    Adherence.Exact => "Full marks need exactly this strategy.",
                    Adherence.Priority => "Full marks need this order of rules; the choice of literals is yours.",
                    _ => "The key follows this strategy, but any legal derivation earns full marks.",
                } + " Write your name at the top, and then one step on each line: its rule and literal, the state that it gives, or both."
            ),
        ];

    /// <summary>A line of plain text for each rule.</summary>
    public string PlainRules() =>
        string.Concat(book.Rules.Order().Select(Row).Select(row => $"  {row[0]}. Condition: {row[1]}. Result: {row[2]}.\n"));

    private ImmutableArray<Phrase> Row(Rule rule)
    {
        (Phrase operands, Phrase when, Phrase gives) = Rewrites ? Rewriting(rule) : Moving(rule);
        return [book.Show(rule) + (operands.IsEmpty ? operands : " " + operands), when, gives];
    }

    private (Phrase, Phrase, Phrase) Rewriting(Rule rule) =>
        rule switch
        {
            Rule.Unit => (w.Of(L), w.Say($"{Clause.Of(L)} is a clause"), w.Say($"the formula with {L} assigned")),
            Rule.Pure => (w.Of(L), w.Say($"{L} occurs and {!L} does not"), w.Say($"the formula with {L} assigned")),
            Rule.Split => (
                w.Of(L),
                w.Say($"{L} or {!L} occurs"),
                w.Say($"two formulas: first with {Clause.Of(L)} added, then with {Clause.Of(!L)} added")
                    + (book.Course.SplitAssigns ? "; you may assign that literal at once" : "")
            ),
            Rule.Fail => ("", "a clause is empty", "the formula is dropped; if none is left, F is unsatisfiable"),
            _ => ("", "no clause is left", "F is satisfiable"),
        };

    private (Phrase, Phrase, Phrase) Moving(Rule rule) =>
        rule switch
        {
            Rule.Unit => (
                w.Of(L),
                w.Say($"{L} is undefined, and M makes all other literals of a clause with {L} false"),
                w.Say($"M, then {L}")
            ),
            Rule.Pure => (
                w.Of(L),
                w.Say(
                    $"{L} is undefined; {L} occurs and {!L} does not, among {(book.Purity == Purity.Open ? "the clauses not yet true" : "all clauses, true or not")}"
                ),
                w.Say($"M, then {L}")
            ),
            Rule.Decide => (w.Of(L), w.Say($"{L} is undefined, and {L} or {!L} occurs"), w.Say($"M, then {w.Of(L) + w.DecisionMark}")),
            Rule.Backtrack => (
                w.Of(L),
                w.Say($"a clause is false, and the last decision is {!L}"),
                w.Say($"M up to that decision, then {L} with no mark")
            ),
            Rule.Backjump => (
                w.Say($"{L} by C to n"),
                w.Say(
                    $"a clause is false; C follows from F and holds {L}; levels 0 to n, not all of M, make the rest of C false and leave {L} undefined"
                ),
                w.Say($"those levels, then {L} with no mark")
            ),
            Rule.Learn => ("C", "C follows from F", "F with C"),
            Rule.Forget => ("C", "C follows from the other clauses", "F without C"),
            Rule.Restart => ("", "none", "the empty M"),
            Rule.Conflict => ("C", "the clause C of F is false", "C as the conflict clause"),
            Rule.Explain => (
                w.Of(L),
                w.Say($"the conflict clause holds {!L}, and a clause forced {L}"),
                "the resolvent of the two as the conflict clause"
            ),
            Rule.Fail => ("", "a clause is false, and M holds no decision", "F is unsatisfiable"),
            _ => ("", "M makes every clause true", "F is satisfiable"),
        };

    private Phrase[] StrategyWords()
    {
        bool jumps = book.Mending.Has(Rule.Backjump);
        IEnumerable<Rule> order = book.Rules.Where(rule =>
            rule is Rule.Fail or Rule.Sat or Rule.Unit or Rule.Split or Rule.Decide
            || (rule == Rule.Pure && !Strategy.NoPure)
            || rule == (jumps ? Rule.Backjump : Rule.Backtrack)
        );
        string variable = Strategy.Order switch
        {
            VariableOrder.Frequency => "the variable that occurs most often in the task (the lowest, in a tie)",
            VariableOrder.Dynamic => "the variable that occurs most often in the clauses not yet true (the lowest, in a tie)",
            VariableOrder.Random => "the first free variable in the order given with the task",
            VariableOrder.Activity =>
                "the most active variable (the lowest, in a tie): conflict number k adds 1/0.95 to the power k to each variable of "
                    + "the clauses that its analysis passes through",
            _ => Rewrites ? "the lowest variable that still occurs" : "the lowest undefined variable",
        };
        string value = Strategy.Phase switch
        {
            Phase.False => "false first",
            Phase.Saved => "the value that it had last, and at first true",
            _ => "true first",
        };
        return
        [
            $"Take the first of these that applies: {string.Join(", ", order.Select(book.Show))}.",
            "Of several literals, take that of the lowest variable, and the positive one first.",
            $"For {book.Show(book.Branching)}, take {variable}, and try {value}.",
            !jumps
                ? ""
                : "At a conflict, resolve the false clause with the clauses that forced its literals, the latest first, until "
                    + (
                        Strategy.Uip == Uip.Last
                            ? "its only literal of the current level is that of the decision (the last UIP)"
                            : "only one of its literals is of the current level (the first UIP)"
                    )
                    + (book.Has(Rule.Explain) ? $"; write this with {book.Show(Rule.Conflict)} and {book.Show(Rule.Explain)}." : "."),
            !jumps || !book.Has(Rule.Learn)
                ? ""
                : $"Learn the result if it is new{(Strategy.Keep is { } keep ? $" and has fewer than {keep} literals" : "")}.",
            !jumps
                ? ""
                : "Jump on the result to the lowest level that it allows. Of several clauses that are false or that force a "
                    + "literal, take the shortest, then the one with the lowest literals.",
            Choosing.RestartClock.For(Strategy, Restarts.None, interval: 1) is { Schedule: not Restarts.None } clock
            && book.Has(Rule.Restart)
                ? $"Restart in place of a decision above level 0 once the conflicts since the last restart reach {clock.Interval} "
                    + $"times the next of {(clock.Schedule == Restarts.Luby ? "Luby's 1, 1, 2, 1, 1, 2, 4" : "1, 1.5, 2.25")}, and so on."
                : "",
        ];
    }
}
