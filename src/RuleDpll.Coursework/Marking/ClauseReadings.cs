using RuleDpll.Coursework.Judging;
using RuleDpll.Coursework.Reading;
using RuleDpll.Formats;

namespace RuleDpll.Coursework.Marking;

/// <summary>
/// What an entry can mean under the five rules, likeliest first. On paper a split often goes straight to F|l, and a
/// failed branch is left without a word; where the written state shows that, the unsaid steps are filled in.
/// </summary>
internal static class ClauseReadings
{
    public static IEnumerable<Attempt> Of(Attempt start, Entry entry)
    {
        var board = (ClauseBoard)start.Board;
        bool mayLeave = entry.State is not null || entry.Rule is null || start.Desk.Book.Course.SplitAssigns;
        Attempt failed = board is { HasConflict: true, JustFailed: false } && mayLeave ? start.Implying(new Step.Fail()) : start;
        if (
            failed is { Desk.IsOver: false, Board: ClauseBoard { JustFailed: true, Top.Pending: { } other } }
            && NamesBranch(entry, other, start.Desk.Book.Course.SplitAssigns)
        )
        {
            if (entry.Literal is { } l && l != other)
            {
                yield return failed.Failing(
                    new(Mistake.WrongFlip, $"the other side of the last open split is {start.Desk.Book.Show(other)}")
                );
            }
            else if (entry.State is null)
            {
                yield return entry.Rule is null && entry.Kind == EntryKind.Step ? Entered(failed).Last() : failed;
            }
            foreach (Attempt attempt in entry.Literal is null || entry.Literal == other ? Entered(failed) : [])
                yield return attempt;
        }
        else if (entry.Kind == EntryKind.OtherBranch)
        {
            yield return start.Then(new Step.Fail()).Failing(new(Mistake.NoDecisionLeft, "no split has a side left to try"));
        }
        else if (entry is { Rule: Rule.Backtrack, IsFormal: false } && !board.HasConflict && !board.Open.Pop().IsEmpty)
        {
            yield return start.Failing(new(Mistake.NoConflict, "this side of the split has no empty clause yet"));
        }

        Attempt settled = Settled(start, entry);
        foreach (Attempt attempt in Direct(settled, entry))
            yield return attempt;
        if (entry.State is null)
            yield break;
        foreach (Attempt from in Entered(failed).Where(from => from != start && !from.Desk.IsOver))
        {
            foreach (Attempt attempt in Direct(from, entry).Where(attempt => attempt.IsLegal))
                yield return attempt;
        }
    }

    /// <summary>With the unit of the last split taken, in a course where a split assigns and the entry does not take it itself.</summary>
    public static Attempt Settled(Attempt start, Entry entry) =>
        start.Desk.Book.Course.SplitAssigns
        && start.Board is ClauseBoard { Top.Pending: { } l }
        && !(entry.Rule is Rule.Unit or null && (entry.Literal ?? l) == l)
            ? start.Implying(new Step.Unit(l))
            : start;

    /// <summary>A branch as the split leaves it, and then with its unit taken.</summary>
    public static IEnumerable<Attempt> Entered(Attempt attempt) =>
        attempt is { IsLegal: true, Desk.IsOver: false, Board: ClauseBoard { Top.Pending: { } l } }
            ? [attempt, attempt.Implying(new Step.Unit(l))]
            : [attempt];

    private static bool NamesBranch(Entry entry, Literal other, bool splitAssigns) =>
        entry.Kind == EntryKind.OtherBranch
        || entry is { Rule: Rule.Backtrack, IsFormal: false }
        || (entry.Rule is null && (entry.Literal ?? other) == other)
        || (entry.Rule is Rule.Split && entry.Literal == other && splitAssigns);

    private static IEnumerable<Attempt> Direct(Attempt start, Entry entry)
    {
        if (entry.Kind == EntryKind.OtherBranch)
            yield break;
        foreach (Step step in Named(start.Desk, entry))
        {
            Attempt taken = start.Then(step);
            Attempt[] forms = step is Step.Split ? [.. Entered(taken)] : [taken];
            foreach (Attempt attempt in entry is { Rule: null, State: null } ? forms[^1..] : forms)
                yield return attempt;
        }

        if (entry.State is { Formulas: [var written, ..] })
        {
            foreach (Step step in Named(start.Desk, entry).Where(start.Desk.Allows))
            {
                foreach (Attempt attempt in Propagating(Entered(start.Then(step)).Last(), entry, written))
                    yield return attempt;
            }
        }
    }

    /// <summary>Further units, or further pure literals, whose variables are gone from the written formula.</summary>
    private static IEnumerable<Attempt> Propagating(Attempt attempt, Entry entry, ImmutableArray<Clause> written)
    {
        HashSet<Variable> kept = [.. written.SelectMany(c => c.Literals).Select(l => l.Variable)];
        while (
            attempt is { IsLegal: true, Desk.IsOver: false, Board.HasConflict: false }
            && entry.Literal is null
            && (entry.Rule is Rule.Pure ? attempt.Board.Pures : attempt.Board.Units).FirstOrDefault(l => !kept.Contains(l.Variable))
                is { Number: > 0 } next
        )
        {
            yield return attempt = attempt.Then(entry.Rule is Rule.Pure ? new Step.Pure(next) : new Step.Unit(next));
        }
    }

    private static IEnumerable<Step> Named(Desk desk, Entry entry)
    {
        if ((entry.Literal ?? (entry is { Rule: Rule.Unit, Clause.Literals: [var only] } ? only : null)) is { } l)
        {
            // A student may name the input's clause that has shrunk to the unit.
            Clause? by =
                entry is { Clause: { } c, IsFormal: false }
                && c.Contains(l)
                && c.Literals.All(other => other == l || desk.Board.Held(other) == !other)
                    ? null
                    : entry.Clause;
            return entry.Rule is Rule.Backjump ? [new Step.Backjump(l, Clause.Of(l))] : Interpreter.Assigning(desk.Book, entry.Rule, l, by);
        }
        if (entry.State is not { } state)
            return [];

        // Of the steps that could be meant, those come first that leave a state most like the written one.
        Step[] steps =
        [
            .. desk.LegalSteps()
                .Prepend(desk.Next)
                .OfType<Step>()
                .Distinct()
                .Where(step => step.Operands().Literal is not null && (entry.Rule ?? step.Rule) == step.Rule),
        ];
        return steps.Length > 1 && !StateCheck.Matches(desk.Board.After(steps[0]), state)
            ? steps.OrderBy(step => Distance(desk.Board, step, state))
            : steps;
    }

    private static int Distance(Board board, Step step, WrittenState state)
    {
        HashSet<Clause> differing = [.. board.After(step).Remaining];
        differing.SymmetricExceptWith(state.Formulas?[0] ?? []);
        return differing.Count;
    }
}
