using RuleDpll.Proving;
using RuleDpll.Solving;

namespace RuleDpll.Watched;

/// <summary>Leaves a conflict by flipping the last decision that has not been flipped.</summary>
internal sealed class ChronologicalSearch(Propagator propagator, Decider decider, Tally tally, Tracer? tracer, BranchLemmas? lemmas)
    : Search(propagator, decider, tally, tracer)
{
    protected override void Decided(int code) => lemmas?.Decide(code);

    protected override bool Leave(int conflict, int assumedLevels)
    {
        // The refutation is the whole search tree, so every leaf has its share of the blame.
        Blame?.Trace(Arena[conflict], assumedLevels);
        Decider.Conflicted(Arena[conflict]);

        int level = Trail.Level;
        while (level > assumedLevels && Trail.IsFlipped(level))
            level--;
        if (level <= assumedLevels)
            return false;

        int flipped = Trail.Codes[Trail.StartOf(level)] ^ 1;
        BackTo(level - 1);
        Trail.OpenLevel(flipped: true);
        Trail.Assign(flipped, Assignment.NoReason);
        Tally.Flips++;
        lemmas?.Flip();
        Tracer?.Write(new Step.Backtrack(Tracer.LiteralOf(flipped)));
        return true;
    }
}
