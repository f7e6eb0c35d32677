using RuleDpll.Solving;
using RuleDpll.Watched;

namespace RuleDpll.Auto;

/// <summary>Takes cubes from a shared pile, and refutes each by look-ahead.</summary>
internal sealed class LookingWorker(Formula formula, CubePile pile, Tally tally, CancellationToken cancellation) : IWorker
{
    private (WatchedEngine Engine, Literal[] Cube)? current;

    public long Ticks { get; private set; } = formula.Table.LiteralCount;

    public Outcome? Run(long ticks)
    {
        for (long end = Ticks + ticks; Ticks < end; )
        {
            bool resumes = current is not null;
            if ((current ??= Take()) is not var (engine, cube))
                return null;
            LookaheadSearch.Lookahead lookahead = engine.Search.Decider.Lookahead!;
            long offset = Ticks - lookahead.Ticks;
            engine.Search.Pause = () => offset + lookahead.Ticks >= end;
            Outcome outcome = resumes
                ? engine.Resume(pile.Under(cube), cancellation)
                : engine.Solve(pile.Under(cube), blames: pile.HasAssumptions, cancellation);
            Ticks = offset + lookahead.Ticks;
            if (outcome.Answer != Answer.Unsatisfiable)
                return outcome;
            current = null;
            if (pile.Refute(cube, outcome.Literals) is { } last)
                return last;
        }
        return Outcome.Unknown;
    }

    public void Dispose() { }

    private (WatchedEngine, Literal[])? Take() =>
        pile.Take() is { } cube
            ? (new(formula, Algorithm.Lookahead, Strategy.Default, tally, trace: null, pile.ProofOf(cube)), cube)
            : null;
}
