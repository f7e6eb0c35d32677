namespace RuleDpll.Solving;

/// <summary>The counts of a running search.</summary>
internal sealed class Tally(IProgress<Statistics>? progress)
{
    internal long Decisions,
        Flips,
        Propagations,
        PureLiterals,
        Backjumps,
        LevelsJumped,
        Learnt,
        Forgotten,
        Subsumed,
        Restarts,
        Eliminated;
    private long conflicts;

    public void CountConflict()
    {
        if (++conflicts % 1024 == 0)
            progress?.Report(Freeze());
    }

    public Statistics Freeze() =>
        new()
        {
            Decisions = Decisions,
            Flips = Flips,
            Propagations = Propagations,
            Conflicts = conflicts,
            PureLiterals = PureLiterals,
            Backjumps = Backjumps,
            LevelsJumped = LevelsJumped,
            Learnt = Learnt,
            Forgotten = Forgotten,
            Subsumed = Subsumed,
            Restarts = Restarts,
            Eliminated = Eliminated,
        };
}
