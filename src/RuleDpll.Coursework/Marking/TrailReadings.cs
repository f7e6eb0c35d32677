using RuleDpll.Coursework.Judging;
using RuleDpll.Coursework.Reading;
using RuleDpll.Formats;
using RuleDpll.Transitions;

namespace RuleDpll.Coursework.Marking;

/// <summary>What an entry can mean on a state M ‖ F, likeliest first. What its label leaves out is read off its state.</summary>
internal static class TrailReadings
{
    public static IEnumerable<Attempt> Of(Attempt start, Entry entry)
    {
        var board = (TrailBoard)start.Board;
        if (entry.Kind == EntryKind.OtherBranch)
            entry = entry with { Rule = Rule.Backtrack };
        if (entry.State is not { Trail: { } trail } state)
            return Named(start.Desk, entry).Select(start.Then);

        ImmutableArray<Assigned> written = Aligned(board, state, trail);
        int kept = written.Zip(board.Trail).TakeWhile(pair => pair.First.Literal == pair.Second.Literal).Count();
        if (
            entry.Rule is Rule.Learn or Rule.Forget or Rule.Conflict or Rule.Explain
            || (kept == written.Length && kept == board.M.Entries.Count)
        )
        {
            return OnClauses(start, entry, state);
        }
        return Moving(Learning(start, entry, state), entry, state, written, kept);
    }

    /// <summary>The whole trail as written. One with no marks may be in any order, and is put in that of M.</summary>
    private static ImmutableArray<Assigned> Aligned(TrailBoard board, WrittenState state, ImmutableArray<Assigned> trail) =>
        state.Hidden > 0 ? [.. board.Trail.Take(state.Hidden), .. trail]
        : state.HasMarks ? trail
        :
        [
            .. trail.OrderBy(each =>
                board.M.IsTrue(each.Literal) ? board.M.PlaceOf(each.Literal)
                : board.M.IsTrue(!each.Literal) ? board.M.Entries.Count
                : int.MaxValue
            ),
        ];

    /// <summary>Papers often learn and jump in one step.</summary>
    private static Attempt Learning(Attempt start, Entry entry, WrittenState state) =>
        start.Desk.Book.Has(Rule.Learn) && entry.Rule is Rule.Backjump or Rule.Backtrack or null
            ? StateCheck.Unlearnt((TrailBoard)start.Board, state).Aggregate(start, (attempt, c) => attempt.Then(new Step.Learn(c)))
            : start;

    private static IEnumerable<Attempt> Moving(Attempt start, Entry entry, WrittenState state, ImmutableArray<Assigned> written, int kept)
    {
        var board = (TrailBoard)start.Board;
        if (kept == written.Length || entry.Rule is Rule.Restart)
        {
            return entry.Rule is null ? (kept == 0 ? [start.Then(new Step.Restart())] : []) : Named(start.Desk, entry).Select(start.Then);
        }

        // A step that only adds to M, in a trail that was miscopied, is about the last literal.
        bool adds = kept == board.M.Entries.Count,
            isMiscopied = !adds && (entry.Rule is Rule.Unit or Rule.Pure or Rule.Decide || (entry.Rule is null && !board.HasConflict));
        int place = isMiscopied || (entry.Rule is Rule.Backtrack or Rule.Backjump && adds) ? written.Length - 1 : kept;
        (Literal l, bool isMarked) = written[place];
        Entry first = entry with { Literal = entry.Literal ?? l };
        if (entry.Rule is null && (adds || isMiscopied) && state.HasMarks)
        {
            first = first with
            {
                Rule =
                    isMarked ? Rule.Decide
                    : board.Pures.Contains(l) && !board.Units.Contains(l) ? Rule.Pure
                    : Rule.Unit,
            };
        }

        IEnumerable<Step> steps;
        if (adds || isMiscopied)
        {
            steps = Named(start.Desk, first);
        }
        else
        {
            // A jump keeps whole levels. One that cuts a level short is read as keeping all of it, and fails on its state.
            int level = kept == 0 ? 0 : board.M.Entries[kept - 1].Level;
            bool flips = board.M.LastDecision == !l;
            first = first with { Level = entry.Level ?? (entry.Rule is Rule.Backtrack ? null : level) };
            steps = entry.Rule is not null
                ? Named(start.Desk, first)
                : (
                    start.Desk.Book.Has(Rule.Backjump)
                        ? (
                            flips && start.Desk.Next is not Step.Backjump
                                ? [Rule.Backtrack, Rule.Backjump]
                                : [Rule.Backjump, Rule.Backtrack]
                        )
                        : (Rule[])[Rule.Backtrack]
                ).SelectMany(rule => Named(start.Desk, first with { Rule = rule }));
        }
        ImmutableArray<Assigned> more = entry.Literal is null ? written[(place + 1)..] : [];
        return steps.Select(step => more.Aggregate(start.Then(step), (attempt, next) => Adding(attempt, next, entry.Rule)));
    }

    /// <summary>One arrow may stand for further steps: of its own rule, or the units that follow.</summary>
    private static Attempt Adding(Attempt attempt, Assigned next, Rule? rule) =>
        attempt.Then(
            next.IsDecision && rule is null or Rule.Decide ? new Step.Decide(next.Literal)
            : rule is null or Rule.Pure && !attempt.Board.Units.Contains(next.Literal) && attempt.Board.Pures.Contains(next.Literal)
                ? new Step.Pure(next.Literal)
            : new Step.Unit(next.Literal)
        );

    /// <summary>The steps that leave M as it is.</summary>
    private static IEnumerable<Attempt> OnClauses(Attempt start, Entry entry, WrittenState state)
    {
        var board = (TrailBoard)start.Board;
        if (
            entry.Rule is not null
            && (entry.Literal is not null || entry.Clause is not null || entry.Rule is Rule.Restart or Rule.Backtrack)
        )
        {
            return Named(start.Desk, entry).Select(start.Then);
        }

        IEnumerable<Clause> gone = state.ListsAll ? board.S.F.Clauses.Except(state.Listed) : StateCheck.Unforgotten(board, state);
        Step[] changes =
        [
            .. entry.Rule is Rule.Learn or null ? StateCheck.Unlearnt(board, state).Select(c => new Step.Learn(c)) : [],
            .. entry.Rule is Rule.Forget or null ? gone.Select(c => new Step.Forget(c)) : [],
        ];
        if (changes.Length > 0)
            return [changes.Aggregate(start, (attempt, step) => attempt.Then(step))];
        if (state.Conflict is { } conflict && (entry.Rule is Rule.Conflict || (entry.Rule is null && board.S.Conflict is null)))
            return [start.Then(new Step.Conflict(conflict))];
        return entry.Rule is null or Rule.Explain or Rule.Conflict or Rule.Learn
            ? Named(start.Desk, entry with { Rule = entry.Rule ?? Rule.Explain }).Select(start.Then)
            : [];
    }

    private static IEnumerable<Step> Named(Desk desk, Entry entry)
    {
        var board = (TrailBoard)desk.Board;
        IEnumerable<Step> Legal() =>
            desk.LegalSteps().Prepend(desk.Next).OfType<Step>().Where(step => (entry.Rule ?? step.Rule) == step.Rule);
        return entry switch
        {
            { Rule: Rule.Restart } => [new Step.Restart()],
            { Rule: Rule.Backjump } => Jumps(desk, entry),
            { Rule: Rule.Backtrack, Level: { } level }
                when level != board.M.Level - 1 && level != board.M.Level && desk.Book.Has(Rule.Backjump) => Jumps(desk, entry),
            { Rule: Rule.Backtrack } => [new Step.Backtrack(entry.Literal)],
            { Rule: Rule.Learn, Clause: { } c } => [new Step.Learn(c)],
            { Rule: Rule.Forget, Clause: { } c } => [new Step.Forget(c)],
            { Rule: Rule.Conflict, Clause: { } c } => [new Step.Conflict(c)],
            { Literal: { } l } => Interpreter.Assigning(desk.Book, entry.Rule, l, entry.Clause),
            { Rule: Rule.Unit, Clause: { Count: > 0 } c } => [new Step.Unit(c.Literals.OrderBy(l => board.Held(l) is not null).First(), c)],
            { Rule: Rule.Explain, Clause: { } c } => c.Literals.Where(board.M.IsTrue).Select(l => new Step.Explain(l, c)),
            { Rule: Rule.Conflict } when !board.HasConflict => [new Step.Conflict(board.S.F.Clauses.FirstOrDefault() ?? Clause.Empty)],
            { Rule: Rule.Conflict } or { Rule: Rule.Explain or Rule.Learn, State: not null } => Legal(),
            { Rule: Rule.Learn } when board.S.Conflict is { } c => [new Step.Learn(c)],
            { State.Formulas: not null } => Legal().Where(step => step.Operands().Literal is not null),
            _ => [],
        };
    }

    /// <summary>
    /// A jump whose clause is not given is legal if any clause allows it. If one does, so does the clause of the
    /// decisions that it keeps; but a clause that the analysis finds is the better reason.
    /// </summary>
    private static IEnumerable<Step> Jumps(Desk desk, Entry entry)
    {
        var board = (TrailBoard)desk.Board;
        Trail m = board.M;
        if (entry.Clause is { } given)
        {
            if (
                (
                    entry.Literal
                    ?? given.Literals.OrderBy(l => m.IsTrue(!l) ? -m.PlaceOf(!l) : int.MinValue).Cast<Literal?>().FirstOrDefault()
                ) is
                { } asserted
            )
            {
                yield return new Step.Backjump(asserted, given, entry.Level);
            }
            yield break;
        }

        IEnumerable<Step.Backjump> analysed = (
            board.HasConflict && m.Level > 0 ? board.Candidates().Prepend(desk.Next) : []
        ).OfType<Step.Backjump>();
        bool found = false;
        foreach (
            Step.Backjump jump in analysed.Where(jump =>
                (entry.Literal ?? jump.Literal) == jump.Literal && (entry.Level ?? jump.To) == jump.To
            )
        )
        {
            if (entry.Literal is null && entry.State is null && board.S.Conflict is null && board.S.F.IdOf(jump.By) is null)
                continue;
            found = true;
            yield return jump;
        }
        if (entry.Literal is not { } l || found)
            yield break;
        foreach (int level in entry.Level is { } only ? [only] : Enumerable.Range(0, Math.Max(m.Level, 1)).Reverse())
            yield return new Step.Backjump(l, board.AfterDecisions(level, l), level);
    }
}
