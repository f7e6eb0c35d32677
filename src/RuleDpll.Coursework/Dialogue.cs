using RuleDpll.Coursework.Judging;
using RuleDpll.Text;

namespace RuleDpll.Coursework;

/// <summary>The tutor as a dialogue of lines: what it last said, and how many hints it has given on this step.</summary>
internal sealed record Dialogue(Tutor Tutor, string Reply, int Hints = 0)
{
    private const int LongestFinish = 10_000;

    private const string Commands = "hint, undo, auto, finish, show, rules, save FILE, quit";

    public static Dialogue Start(Tutor tutor) =>
        new(tutor, $"Type a step, such as '{Example(tutor)}', or: {Commands}.\n{Formula(tutor)}{State(tutor)}");

    public Dialogue Answer(string line) =>
        Spreadsheet.Trim(line).ToLowerInvariant() switch
        {
            "" or ['#', ..] => this with { Reply = "" },
            "hint" or "h" => new(Tutor, Tutor.Hint(Hints + 1) + "\n", Hints + 1),
            "undo" or "u" when Tutor.Undo() is var before => before == Tutor
                ? Saying("There is nothing to undo.\n")
                : new(before, $"Undone.\n{State(before)}"),
            "auto" or "a" => Auto(1),
            "finish" or "auto all" => Auto(LongestFinish),
            "show" or "state" => Saying(
                $"{Formula(Tutor)}{string.Concat(Tutor.Steps.Select((step, place) => $"{place + 1}. {Tutor.Desk.Book.Show(step)}\n"))}{State(Tutor)}"
            ),
            "rules" or "help" or "?" => Saying($"{new Handouts.Instructions(Tutor.Desk.Book).PlainRules()}Commands: {Commands}.\n"),
            _ => Tutor.Take(line) switch
            {
                { Mark.Verdict: StepVerdict.Ok, Tutor: var next } => new(next, State(next)),
                { Mark: var mark } => Saying(
                    $"Refused ({mark.Verdict.Keyword()}): "
                        + $"{mark.Message}.{(mark.Verdict == StepVerdict.Unreadable ? " Type 'rules' for help." : "")}\n"
                ),
            },
        };

    private Dialogue Saying(string reply) => this with { Reply = reply };

    private Dialogue Auto(int most)
    {
        (Tutor tutor, var said) = (Tutor, new System.Text.StringBuilder());
        for (; most > 0 && tutor.NextStep is { } step; most--)
        {
            tutor = tutor.Auto();
            said.Append(tutor.Desk.Book.Show(step)).Append('\n').Append(State(tutor));
        }
        return new(tutor, said.Length == 0 ? "The derivation has ended.\n" : said.ToString());
    }

    private static string Example(Tutor tutor) =>
        tutor.Desk.Book.Show(
            tutor.Desk.Book.Branch(
                tutor.Desk.Board.Answer == RuleDpll.Answer.Unknown
                    ? tutor.Desk.Board.Undecided.FirstOrDefault(Literal.FromDimacs(1))
                    : Literal.FromDimacs(1)
            )
        );

    private static string Formula(Tutor tutor) =>
        tutor.Desk.Board is TrailBoard ? $"F = {tutor.Desk.Book.Show(tutor.Formula.Clauses)}\n" : "";

    private static string State(Tutor tutor) =>
        (tutor.Answer, tutor.Desk.Board) switch
        {
            (RuleDpll.Answer.Satisfiable, var board) =>
                $"SATISFIABLE, with the model {tutor.Desk.Book.Show(board.Trail.Select(each => new Assigned(each.Literal)))}\n",
            (RuleDpll.Answer.Unsatisfiable, _) => "UNSATISFIABLE\n",
            (_, ClauseBoard { Open: var open }) when open.Count() - 1 is > 0 and int others =>
                $"  {tutor.State}   and {Characters.Counted(others, "more open formula")}\n",
            _ => $"  {tutor.State}\n",
        };
}
