using RuleDpll.Coursework.Judging;
using RuleDpll.Coursework.Marking;
using RuleDpll.Coursework.Reading;

namespace RuleDpll.Coursework;

/// <summary>The judgement of a step, and the tutor after it: the same one, if the step was refused.</summary>
public sealed record TutorReply(Tutor Tutor, StepMark Mark);

/// <summary>A derivation that a student builds step by step. It takes only what the course allows, and says why not.</summary>
public sealed class Tutor
{
    private readonly Tutor? previous;
    private readonly ImmutableList<Step> steps;

    private Tutor(Desk desk, ImmutableList<Step> steps, Tutor? previous) => (Desk, this.steps, this.previous) = (desk, steps, previous);

    public Formula Formula => Desk.Book.Formula;

    public Course Course => Desk.Book.Course;

    public IReadOnlyList<Step> Steps => steps;

    public Derivation Derivation => Desk.Book.Derivation(steps);

    /// <summary>Unknown until the derivation has ended.</summary>
    public Answer Answer => Desk.Board.Answer;

    /// <summary>The first open formula, or M ‖ F, as a person writes it.</summary>
    public string State => Desk.Book.Show(Desk.Board);

    /// <summary>The step that the course's strategy takes here, or null at the end.</summary>
    public Step? NextStep => Desk.Next;

    internal Desk Desk { get; }

    /// <exception cref="OptionException">A setting of the course has no meaning in its calculus.</exception>
    public static Tutor Start(Formula formula, Course? course = null) => new(Desk.Checked(formula, course ?? Course.Default), [], null);

    /// <summary>The legal steps, as <see cref="Transitions.TransitionState.LegalSteps"/> lists them, whatever the strategy.</summary>
    public IEnumerable<Step> LegalSteps() => Desk.LegalSteps();

    public TutorReply Take(Step step)
    {
        ArgumentNullException.ThrowIfNull(step);
        Fault? fault = Diagnosis.Of(Desk, step) ?? StrategyCheck.Of(Desk, step);
        return Reply(fault is null ? Then([step]) : this, Desk.Book.Show(step), fault);
    }

    /// <summary>Takes a step, or several, in any notation that <see cref="Grader"/> reads.</summary>
    public TutorReply Take(string typed)
    {
        ArgumentNullException.ThrowIfNull(typed);
        Paper paper = Paper.Read(typed.ReplaceLineEndings("\n").Split('\n'), new(Formula, Course), Desk.Book.Calculus, isWhole: false);
        (Desk desk, ImmutableArray<Step> taken) = (Desk, []);
        foreach (Entry entry in Pairing.Readings(paper).First())
        {
            Attempt attempt = Interpreter.Read(desk, entry with { IsLoose = false });
            if ((attempt.IsLegal ? attempt.OffStrategy : Interpreter.FaultOf(attempt)) is { } fault)
                return Reply(this, typed, fault);
            (desk, taken) = (attempt.Desk, taken.AddRange(attempt.Steps));
        }
        return taken.IsEmpty
            ? Reply(
                this,
                typed,
                new(Mistake.Unreadable, Desk.IsOver ? "the derivation has ended" : "this takes no step; give a rule and its literal")
            )
            : Reply(Then(taken), string.Join(", ", taken.Select(Desk.Book.Show)), null);
    }

    /// <summary>At depth 1 the rule to use, and from 2 the whole step.</summary>
    public string Hint(int depth = 1) =>
        NextStep is not { } next ? "The derivation has ended."
        : depth < 2 ? Hints.TheRule(Desk, next)
        : Hints.TheStep(Desk, next);

    /// <summary>After the strategy's next step. At the end, the same tutor.</summary>
    public Tutor Auto() => NextStep is { } next ? Then([next]) : this;

    /// <summary>Before the last thing taken. At the start, the same tutor.</summary>
    public Tutor Undo() => previous ?? this;

    private TutorReply Reply(Tutor next, string text, Fault? fault) => new(next, new(steps.Count + 1, null, text, fault));

    private Tutor Then(ImmutableArray<Step> more) =>
        new(more.Aggregate(Desk, (desk, step) => desk.After(step)), steps.AddRange(more), this);
}
