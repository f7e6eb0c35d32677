namespace RuleDpll.Coursework.Judging;

/// <summary>The fact about a state that makes a rule apply, in words.</summary>
internal static class Situation
{
    /// <summary>For the rule that is due.</summary>
    public static string Of(Desk desk) => For(desk, desk.Due);

    public static string For(Desk desk, Rule rule)
    {
        (Rulebook w, Board board) = (desk.Book, desk.Board);
        return rule switch
        {
            Rule.Sat => board is TrailBoard ? "every clause is true" : "no clause is left",
            Rule.Unit when board.Units.First() is var l => board is TrailBoard
                ? $"{w.Show(Forcing(board, l))} forces {w.Show(l)}"
                : $"{w.Show(Forcing(board, l))} is a unit clause",
            Rule.Pure => $"{w.Show(board.Pures.First())} is pure",
            Rule.Split or Rule.Decide => board.Remaining.FirstOrDefault() is { } open
                ? $"{w.Show(open)} is still open"
                : $"{w.Show(board.Undecided.First())} has no value",
            _ => Conflict(desk),
        };
    }

    public static string Conflict(Desk desk) =>
        desk.Board is TrailBoard { S: var s } ? $"{desk.Book.Show(s.FalseClauses.First())} is false" : "the formula holds the empty clause";

    public static Clause Forcing(Board board, Literal l) => (board as TrailBoard)?.S.Forcing(l) ?? Clause.Of(l);
}
