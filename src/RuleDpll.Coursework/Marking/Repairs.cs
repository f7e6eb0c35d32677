using RuleDpll.Coursework.Judging;
using RuleDpll.Coursework.Reading;
using RuleDpll.Formats;

namespace RuleDpll.Coursework.Marking;

/// <summary>A state that the student may have meant by a wrong entry.</summary>
/// <param name="Desk">Where marking goes on from.</param>
/// <param name="Fair">Where a legal step would have led, if the desk was reached by granting an illegal one.</param>
internal sealed record Repair(Desk Desk, Desk? Fair = null)
{
    /// <summary>The steps that make the entry right if they are put before it.</summary>
    public ImmutableArray<Step> Missing { get; init; } = [];

    /// <summary>The step that the written state follows by, if the entry only misnames its rule.</summary>
    public Step? Misnamed { get; init; }

    public bool IsSkip { get; init; }

    /// <summary>Whether all that was granted is one value, from which the student has worked on.</summary>
    public bool GrantsOneValue { get; init; }
}

/// <summary>The ways to go on after a wrong entry, the likeliest first. The lines that follow decide between them.</summary>
internal static class Repairs
{
    private const int MostTried = 60,
        MostMissing = 4;

    public static IEnumerable<Repair> Of(Desk desk, Entry entry, Attempt wrong)
    {
        var skip = new Repair(desk) { IsSkip = true };
        if (desk.IsOver)
            return [skip];
        if (wrong.Fault is { Mistake: Mistake.Unreadable or Mistake.UnknownVariable })
            return [.. Reread(desk, entry with { Fault = null }), .. Reread(desk, entry.StateOnly), skip, .. Instead(desk)];
        IEnumerable<Repair>[] kinds =
        [
            Slips(desk, entry, wrong),
            Omissions(desk, entry),
            Granted(desk, entry, wrong),
            [skip],
            Instead(desk),
        ];
        return kinds.SelectMany(kind => kind);
    }

    private static IEnumerable<Repair> Reread(Desk desk, Entry entry) =>
        (entry.Rule is not null || entry.State is not null)
        && Interpreter.Read(desk, entry) is { IsLegal: true, Steps.IsEmpty: false } attempt
            ? [new(attempt.Desk)]
            : [];

    /// <summary>The step is right but for one part: its rule's name, a mark, its state, its sign, its reason or its level.</summary>
    private static IEnumerable<Repair> Slips(Desk desk, Entry entry, Attempt wrong)
    {
        if (
            entry is { State: not null, Rule: not null }
            && Interpreter.Read(desk, entry.StateOnly) is { IsLegal: true, Steps: [var meant, ..] } renamed
        )
        {
            yield return new(renamed.Desk) { Misnamed = meant };
        }
        if (wrong is { Illegal: null, Steps.IsEmpty: false })
        {
            yield return new(wrong.Desk);
            if (entry.State is { } state && wrong.Board is TrailBoard board && StateCheck.WrongMark(board, state) is { } mark)
                yield return new(wrong.Desk with { Board = board with { Forgiven = board.Forgiven.Add(mark.Literal) } });
        }

        if (wrong.Illegal?.Operands() is not ({ } l, var by))
            yield break;
        Desk at = wrong.Desk;
        IEnumerable<Step> near =
        [
            .. wrong.Illegal is Step.Backjump jump
                ? [jump with { To = null }, jump with { Literal = !l }]
                : Interpreter.Assigning(at.Book, wrong.Illegal.Rule, !l),
            .. Interpreter.Assigning(at.Book, null, l),
        ];
        foreach (Step step in near.Where(at.Allows))
        {
            yield return new(at.After(step));
            if (step is Step.Split)
                yield return new(at.After(step).After(new Step.Unit(l)));
        }
    }

    /// <summary>A step, or a few of the strategy's, were left out before it.</summary>
    private static IEnumerable<Repair> Omissions(Desk desk, Entry entry)
    {
        Step[] ahead = [.. desk.Run().Take(MostMissing).Select(move => move.Step)];
        IEnumerable<ImmutableArray<Step>> gaps = Likely(desk)
            .Select(step => ImmutableArray.Create(step))
            .Concat(Enumerable.Range(2, Math.Max(0, ahead.Length - 1)).Select(length => ahead.Take(length).ToImmutableArray()));
        if (desk.Board is TrailBoard board && entry.State is { } state)
        {
            gaps = StateCheck
                .Unlearnt(board, state)
                .Select(c => new Step.Learn(c))
                .Where(desk.Allows)
                .Select(ImmutableArray.Create<Step>)
                .Concat(gaps);
        }
        foreach (ImmutableArray<Step> gap in gaps)
        {
            Desk after = gap.Aggregate(desk, (at, step) => at.After(step));
            if (!after.IsOver && Interpreter.Read(after, entry) is { IsLegal: true, Steps.IsEmpty: false } attempt)
                yield return new(attempt.Desk) { Missing = gap };
        }
    }

    /// <summary>The student goes on as if the entry were right.</summary>
    private static IEnumerable<Repair> Granted(Desk desk, Entry entry, Attempt wrong)
    {
        Desk at = wrong.Desk;
        Step? step = wrong.Illegal;

        // Guessing a literal is always allowed, so only what the step saves beyond that is a short cut.
        Desk fair =
            step is Step.Unit or Step.Pure && step.Operands().Literal is { } l && at.Allows(at.Book.Branch(l)) ? at.After(at.Book.Branch(l))
            : step is null && !wrong.Steps.IsEmpty ? at
            : at.Next is { } next ? at.After(next)
            : at;
        Board? forced = step is null ? null : at.Board.Forced(step);
        if (step is not null && forced is not null)
        {
            yield return new(at.Moved(step, forced), fair)
            {
                GrantsOneValue = step is Step.Unit or Step.Pure or Step.Backtrack or Step.Backjump,
            };
        }

        // With the wrong sign, the student takes the clause that forces it for satisfied.
        if (
            step is Step.Unit(var unit, _)
            && at.Board.Units.Contains(!unit)
            && at.Board.Without(Situation.Forcing(at.Board, !unit)).Forced(step) is { } misread
        )
        {
            yield return new(at.Moved(step, misread), at.After(new Step.Unit(!unit))) { GrantsOneValue = true };
        }

        Board? written = (forced ?? at.Board, entry.State) switch
        {
            ({ Answer: not Answer.Unknown }, _) or (_, { Unknown: not null }) => null,
            (ClauseBoard board, { Formulas: [var clauses, ..] })
                when clauses.SelectMany(c => c.Literals).All(each => desk.Book.Formula.Table.CodeOf(each) >= 0) => board.Rewritten(clauses),
            (TrailBoard board, { Trail: { } trail, HasMarks: true, Hidden: 0 }) => board.Rewritten(trail),
            _ => null,
        };
        if (written is not null)
            yield return new(at with { Board = written }, fair);
    }

    /// <summary>Some other step was meant.</summary>
    private static IEnumerable<Repair> Instead(Desk desk) => Likely(desk).Select(step => new Repair(desk.After(step)));

    // Of the clauses that may be forgotten, only a tautology can be the last that keeps sat from applying.
    private static IEnumerable<Step> Likely(Desk desk) =>
        desk
            .Board.Candidates()
            .Where(step => step is not Step.Forget { Clause.IsTautology: false })
            .Where(desk.Allows)
            .Prepend(desk.Next)
            .OfType<Step>()
            .Distinct()
            .Take(MostTried);
}
