using RuleDpll.Choosing;
using RuleDpll.Proving;
using RuleDpll.Solving;

namespace RuleDpll.Watched;

/// <summary>Leaves a conflict by a backjump, and learns the clause behind it if that has fewer than <c>keep</c> literals.</summary>
internal sealed class JumpingSearch(
    TwoWatches propagator,
    Decider decider,
    Tally tally,
    Tracer? tracer,
    Lemmas? lemmas,
    Analyzer analyzer,
    int keep,
    RestartClock clock
) : Search(propagator, decider, tally, tracer)
{
    private readonly LearntClauses learnt = new(propagator, tally, tracer, lemmas);

    public override int Add(ReadOnlySpan<int> codes)
    {
        int clause = base.Add(codes);
        learnt.NoteInput(clause);
        return clause;
    }

    protected override void Grow(int capacity)
    {
        base.Grow(capacity);
        analyzer.Grow(capacity);
    }

    protected override bool Leave(int conflict, int assumedLevels)
    {
        analyzer.Analyse(conflict);
        Decider.Conflicted(analyzer.Involved);
        ReadOnlySpan<int> clause = analyzer.Clause;
        int level = analyzer.JumpLevel;
        Tally.Backjumps++;
        Tally.LevelsJumped += Trail.Level - level;
        clock = clock.AfterConflict;

        lemmas?.Add(clause);
        bool learns = clause.Length < keep;
        if (learns)
            Tracer?.Write(new Step.Learn(Tracer.ClauseOf(clause)));
        BackTo(level);
        Trail.Assign(clause[0], learns ? learnt.Learn(clause, analyzer.Glue) : learnt.Borrow(clause));
        Tracer?.Write(new Step.Backjump(Tracer.LiteralOf(clause[0]), Tracer.ClauseOf(clause), level));
        if (learns)
            learnt.DropSubsumed();
        return true;
    }

    protected override bool Interrupt(int assumedLevels)
    {
        learnt.Tidy();
        if (!clock.IsDue || Trail.Level == assumedLevels)
            return false;
        clock = clock.AfterRestart;
        Tally.Restarts++;
        BackTo(assumedLevels);
        Tracer?.Restart();
        return true;
    }
}
