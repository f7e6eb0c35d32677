namespace RuleDpll.Problems;

/// <summary>
/// Conflict-directed backjumping, as in section 2 of Robbins, King and Howe. Each vertex keeps the earlier vertices that
/// ruled out its colours so far. When it has none left, the search jumps to the latest of those, which inherits the rest.
/// </summary>
internal sealed class ConflictSets(Graph graph, int colours, Action<string>? tell)
{
    public ColourEffort Effort { get; private set; }

    public IEnumerable<ImmutableArray<int>> Colourings(CancellationToken cancellation)
    {
        int[] colour = [.. Enumerable.Repeat(-1, graph.Count)];
        SortedSet<int>[] blamed = [.. colour.Select(_ => new SortedSet<int>())];
        // A colouring is blamed on every vertex, so up to here the search only steps back. This saves listing them in each set.
        int solvedTo = -1;
        for (int vertex = 0; vertex >= 0; )
        {
            cancellation.ThrowIfCancellationRequested();
            if (vertex == graph.Count)
            {
                yield return [.. colour];
                solvedTo = --vertex;
            }
            else if (++colour[vertex] < colours)
            {
                int rival = Rival(vertex, colour);
                Effort = Effort.Plus(1, rival < 0 ? 0 : 1, 0);
                tell?.Invoke(
                    $"{graph.Vertices[vertex]} = {Paints.Name(colour[vertex])}{(rival < 0 ? "" : $": conflict {Show([rival, vertex])}")}"
                );
                if (rival >= 0)
                    blamed[vertex].Add(rival);
                else if (++vertex < graph.Count)
                    (colour[vertex], blamed[vertex]) = (-1, []);
            }
            else
            {
                int target = Jump(vertex, vertex <= solvedTo ? null : blamed[vertex]);
                if (target >= 0)
                    blamed[target].UnionWith(blamed[vertex].Where(other => other < target));
                (vertex, solvedTo) = (target, Math.Min(solvedTo, target));
            }
        }
    }

    /// <summary>The first earlier neighbour with the same colour, or -1.</summary>
    private int Rival(int vertex, int[] colour)
    {
        foreach (int other in graph.Neighbours[vertex])
        {
            if (other < vertex && colour[other] == colour[vertex])
                return other;
        }
        return -1;
    }

    private int Jump(int vertex, SortedSet<int>? blamed)
    {
        int target =
            blamed is null ? vertex - 1
            : blamed.Count > 0 ? blamed.Max
            : -1;
        Effort = Effort.Plus(0, 0, blamed is null || target < 0 ? 0 : 1);
        tell?.Invoke(
            $"{graph.Vertices[vertex]} has no colour left: "
                + (
                    target < 0 ? "the search ends"
                    : blamed is null ? $"back to {graph.Vertices[target]}"
                    : $"jump from {graph.Vertices[vertex]} to {graph.Vertices[target]} on {Show(blamed)}"
                )
        );
        return target;
    }

    private string Show(IEnumerable<int> vertices) => $"{{{string.Join(", ", vertices.Select(vertex => graph.Vertices[vertex]))}}}";
}
