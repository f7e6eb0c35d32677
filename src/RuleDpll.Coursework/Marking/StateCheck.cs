using RuleDpll.Coursework.Judging;
using RuleDpll.Coursework.Reading;
using RuleDpll.Text;

namespace RuleDpll.Coursework.Marking;

/// <summary>Compares a written state with the true one.</summary>
internal static class StateCheck
{
    private const int LargestShown = 12;

    public static bool Matches(Board board, WrittenState? state) =>
        state is null
        || (
            state.Unknown is null
            && (state.Trail is not { } trail || TrailMatches(board, state, trail))
            && (state.Formulas is not { } formulas || SetsMatch(board, state, formulas))
            && state.Values.All(l => board.Held(l) == l)
            && (
                board is not TrailBoard moving
                || (!Unlearnt(moving, state).Any() && !Unforgotten(moving, state).Any() && ConflictMatches(moving, state))
            )
        );

    /// <summary>The clauses that are written behind ‖ but are not in F.</summary>
    public static IEnumerable<Clause> Unlearnt(TrailBoard board, WrittenState state) =>
        state.Listed.IsEmpty ? [] : state.Listed.Where(c => board.S.F.IdOf(c) is null);

    public static IEnumerable<Clause> Unforgotten(TrailBoard board, WrittenState state) =>
        state.Removed.IsEmpty ? [] : state.Removed.Where(c => board.S.F.IdOf(c) is not null && !state.Listed.Contains(c));

    /// <summary>The first literal whose decision mark is wrong, if the trail is right but for marks.</summary>
    public static Assigned? WrongMark(Board board, WrittenState state) =>
        state.Trail is { } trail
        && board.Trail.Skip(state.Hidden).Select(each => each.Literal).SequenceEqual(trail.Select(each => each.Literal))
            ? trail
                .Zip(board.Trail.Skip(state.Hidden))
                .Where(pair => !IsAlike(board, pair.Second, pair.First))
                .Select(pair => (Assigned?)pair.First)
                .FirstOrDefault()
            : null;

    /// <summary>How a state that does not match differs from what the step gives.</summary>
    public static Fault Explain(Desk desk, WrittenState state, Step? step)
    {
        (Rulebook w, Board board) = (desk.Book, desk.Board);
        if (state.Unknown is { } name)
            return new(Mistake.UnknownVariable, $"the formula has no variable {Characters.Quote(name)}");
        if (state.HasMarks && WrongMark(board, state) is var (l, isMarked))
        {
            return !isMarked
                    ? new(Mistake.WrongState, $"{w.Show(l)} is a decision, and must be marked as one: {w.Show(new Assigned(l, true))}")
                : step is Step.Backtrack or Step.Backjump ? Diagnosis.FlipMarked(w, l)
                : new(Mistake.WrongState, $"{w.Show(l)} is marked as a decision, but is none");
        }

        string lead = step is null
            ? "no rule leads to this state from"
            : $"{w.Show(step is Step.Unit unit ? unit with { By = null } : step)} gives";
        if (state.Formulas is [var written, ..])
        {
            Clause[] left = [.. Shown(board, state)];
            string detail =
                step is null ? ""
                : left.Except(written).FirstOrDefault() is { } missing ? $": {w.Show(missing)} is missing"
                : written.Except(left).FirstOrDefault() is { } extra ? $": {w.Show(extra)} does not belong"
                : state.Values.FirstOrDefault(l => board.Held(l) != l) is { Number: > 0 } untrue ? $", but {w.Show(untrue)} is not true"
                : ", and the other open formulas stay as they were";
            return new(
                Mistake.WrongState,
                $"{lead} {(left.Length > LargestShown ? Characters.Counted(left.Length, "clause") : w.Show(left))}{detail}"
            );
        }
        return new(
            Mistake.WrongState,
            board is TrailBoard moving
            && state.Trail is { } trail
            && TrailMatches(board, state, trail)
            && Unlearnt(moving, state).FirstOrDefault() is { } stray
                ? $"{w.Show(stray)} is not a clause of F"
                : $"{lead} {(board is TrailBoard ? w.Show(board) : w.Show(board.Trail))}"
                    + (step is null ? "" : Difference(w, board, state))
        );
    }

    private static IEnumerable<Clause> Shown(Board board, WrittenState state) =>
        state.KeepsUnits ? board.Remaining.Concat(board.Trail.Select(each => Clause.Of(each.Literal))) : board.Remaining;

    /// <summary>The first place at which a written trail differs from the true one.</summary>
    private static string Difference(Rulebook w, Board board, WrittenState state)
    {
        Literal[] actual = [.. board.Trail.Skip(state.Hidden).Select(each => each.Literal)],
            written = [.. (state.Trail ?? []).Select(each => each.Literal)];
        return written
            .Where(l => !actual.Contains(l))
            .Select(l => actual.Contains(!l) ? $": it has {w.Show(!l)} where {w.Show(l)} is written" : $": {w.Show(l)} does not belong")
            .Concat(actual.Except(written).Select(l => $": {w.Show(l)} is missing"))
            .FirstOrDefault(", not the state that is written");
    }

    private static bool IsAlike(Board board, Assigned actual, Assigned written) =>
        actual == written
        || (actual.Literal == written.Literal && (board is not TrailBoard moving || moving.Forgiven.Contains(actual.Literal)));

    private static bool TrailMatches(Board board, WrittenState state, ImmutableArray<Assigned> trail)
    {
        if (!state.HasMarks && state.Hidden == 0)
            return board.Trail.Select(each => each.Literal).ToHashSet().SetEquals(trail.Select(each => each.Literal));
        int place = -state.Hidden;
        foreach (Assigned actual in board.Trail)
        {
            if (
                place >= 0
                && (
                    place == trail.Length
                    || !(IsAlike(board, actual, trail[place]) || (!state.HasMarks && actual.Literal == trail[place].Literal))
                )
            )
            {
                return false;
            }
            place++;
        }
        return place == trail.Length;
    }

    private static bool SetsMatch(Board board, WrittenState state, ImmutableArray<ImmutableArray<Clause>> formulas)
    {
        // A lone empty clause says only that there is a conflict.
        if (state.IsEmptyEitherWay || formulas is [[{ Count: 0 }]])
            return board.HasConflict || (state.IsEmptyEitherWay && board.IsSatisfied);
        return board.Answer != Answer.Unsatisfiable
            && Shown(board, state).ToHashSet().SetEquals(formulas[0])
            && (
                board is not ClauseBoard { Open: var open }
                || formulas.Length == 1
                || (
                    open.Count() >= formulas.Length
                    && open.Zip(formulas).Skip(1).All(pair => pair.First.Clauses.ToHashSet().SetEquals(pair.Second))
                )
            );
    }

    private static bool ConflictMatches(TrailBoard board, WrittenState state) =>
        state.Conflict is not { } written
        || written == board.S.Conflict
        || (board.S.Conflict is null && (written.Count == 0 || (board.S.F.IdOf(written) is not null && board.M.NotFalse(written) is null)));
}
