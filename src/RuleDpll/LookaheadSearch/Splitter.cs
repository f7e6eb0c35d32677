using RuleDpll.Proving;
using RuleDpll.Watched;

namespace RuleDpll.LookaheadSearch;

/// <summary>A tree of decisions. Its leaves never overlap, and every assignment lies in one.</summary>
/// <param name="Cubes">The paths to the leaves, the likely hardest first.</param>
/// <param name="Forks">The paths to the other nodes, each before those below it.</param>
internal sealed record Split(ImmutableArray<Literal[]> Cubes, ImmutableArray<Literal[]> Forks)
{
    /// <summary>Given lemmas that deny each cube, denies each fork but the root. The empty clause then follows.</summary>
    public void Join(ILemmaSink proof)
    {
        foreach (Literal[] fork in Forks.Reverse().Where(fork => fork is not []))
            proof.Add([.. fork.Select(literal => !literal)]);
    }
}

/// <summary>
/// The first half of cube and conquer (Heule, Kullmann, Wieringa and Biere 2011): again and again it splits the
/// cube that leaves the most variables open, on the variable that a look-ahead would decide.
/// </summary>
internal sealed class Splitter
{
    private readonly Formula formula;
    private readonly WatchedEngine engine;
    private readonly CancellationToken cancellation;
    private readonly bool refuted;

    private Splitter(Formula formula, CancellationToken cancellation)
    {
        (this.formula, this.cancellation) = (formula, cancellation);
        engine = new(formula, Algorithm.Lookahead, Strategy.Default, new(null), trace: null);
        engine.Search.Pause = () => true;
        refuted = engine.Decide([], cancellation) == Answer.Unsatisfiable;
    }

    /// <summary>So many cubes, or one for each assignment if those are fewer. Helper variables are never split on.</summary>
    public static Split Run(Formula formula, IReadOnlyList<Literal> assumptions, int count, CancellationToken cancellation) =>
        count == 1
            ? new(
                [
                    [],
                ],
                []
            )
            : new Splitter(formula, cancellation).Grow(assumptions, count);

    private Split Grow(IReadOnlyList<Literal> assumptions, int count)
    {
        var leaves = new PriorityQueue<(Literal[] Cube, Literal? Branch), (int, int, int)>();
        List<Literal[]> forks = [];
        int made = 0;
        void Add(Literal[] cube)
        {
            (Literal? branch, int open) = Examine([.. assumptions, .. cube]);
            leaves.Enqueue((cube, branch), (branch is null ? 1 : -open, cube.Length, made++));
        }

        for (Add([]); leaves.Count < count && leaves.Peek() is (var cube, { } branch); )
        {
            forks.Add(leaves.Dequeue().Cube);
            Add([.. cube, branch]);
            Add([.. cube, !branch]);
        }
        return new([.. leaves.UnorderedItems.OrderBy(leaf => leaf.Priority).Select(leaf => leaf.Element.Cube)], [.. forks]);
    }

    private (Literal? Branch, int Open) Examine(Literal[] cube)
    {
        cancellation.ThrowIfCancellationRequested();
        ClauseTable table = formula.Table;
        bool Allowed(int variable) => !formula.Vocabulary.IsHelper(table.LiteralOf(2 * variable).Number);
        (int code, int open) =
            refuted || engine.Decide(cube, cancellation) == Answer.Unsatisfiable
                ? (-1, 0)
                : engine.Search.Decider.Lookahead!.Examine(Allowed, cancellation);
        if (code >= 0)
            return (table.LiteralOf(code), open);

        // The cube is settled or nearly so, and is split only to make up the number.
        IEnumerable<Literal> unused = Enumerable
            .Range(0, table.VariableCount)
            .Where(Allowed)
            .Select(variable => table.LiteralOf(2 * variable))
            .Where(literal => !cube.Contains(literal) && !cube.Contains(!literal));
        return (unused.Cast<Literal?>().FirstOrDefault(), open);
    }
}
