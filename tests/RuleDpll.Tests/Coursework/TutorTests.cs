using RuleDpll.Coursework;
using static RuleDpll.Tests.Coursework.Tasks;

namespace RuleDpll.Tests.Coursework;

public class TutorTests
{
    private static Run Talk(string typed, params string[] arguments) => Run.With(typed, false, false, ["tutor", .. arguments]);

    [Fact]
    public void A_refusal_leaves_the_state_and_undo_brings_the_last_one_back()
    {
        Tutor start = Tutor.Start(F(Chain));
        TutorReply refused = start.Take("pure q");
        Assert.Same(start, refused.Tutor);
        Assert.Equal(Mistake.NotPure, refused.Mark.Mistake);
        Tutor next = start.Take("UP(p)").Tutor;
        Assert.Equal("{{q}, {¬q, r, s}, {r, ¬s}}", next.State);
        Assert.Same(start, next.Undo());
    }

    [Fact]
    public void A_hint_gives_the_rule_and_then_the_literal() =>
        Assert.EndsWith(
            "Use unit: a clause has just one literal.\nTake unit p, as {p} is a unit clause.\n",
            Talk("hint\nhint\n", "-e", Chain).Output,
            StringComparison.Ordinal
        );

    [Seeded(60)]
    public void Its_own_hints_and_legal_steps_are_taken_as_typed(Cnf cnf, Seed seed)
    {
        Random random = seed.Random;
        Tutor tutor = Tutor.Start(cnf.Formula, new() { Calculus = random.Pick(Enum.GetValues<Calculus>()) });
        while (tutor.NextStep is { } next)
        {
            Step step = tutor.Steps.Count < 10 ? random.Pick(tutor.LegalSteps().ToArray()) : next;
            tutor = tutor.Take($"{step}").Tutor;
            Assert.Equal(step, tutor.Steps[^1]);
        }
        AssertVerified(cnf.Answer, Checker.Check(tutor.Derivation, Limit));
    }

    [Fact]
    public void What_is_saved_is_verified_can_be_resumed_and_replaces_nothing_unasked()
    {
        using var box = new Sandbox();
        (string task, string notes) = (box.Write("task.cnf", Flip), box.Write("notes.txt", "mine"));
        Run first = Talk($"decide 1\nauto\nundo\nsave {box["half.trace"]}\nsave {notes}\nsave! {task}\n", task, "--calculus", "classical");
        Assert.Equal((0, "mine", Flip), (first.Code, File.ReadAllText(notes), File.ReadAllText(task)));
        Assert.Equal("ruledpll-trace 1 classical\ndecide 1\n", File.ReadAllText(box["half.trace"]));
        Assert.Contains(
            "SATISFIABLE",
            Talk("finish\nquit\n", task, "--from", box["half.trace"], "-o", box["all.trace"]).Output,
            StringComparison.Ordinal
        );
        Assert.Equal(0, Run.Of("check", task, box["all.trace"]).Code);
    }

    [Fact]
    public void Standard_input_cannot_serve_twice()
    {
        Assert.Equal(2, Talk(Flip, "-").Code);
        Assert.Equal(2, Run.With(Flip, false, false, "derive", "-", "--from", "-").Code);
        Assert.Equal(2, Run.With(Flip, false, false, "grade", "-", "-").Code);
    }
}
