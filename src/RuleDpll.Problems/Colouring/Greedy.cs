namespace RuleDpll.Problems;

/// <summary>Quick bounds on the number of colours, from below and from above.</summary>
internal static class Greedy
{
    private const long CliqueWork = 20_000_000;

    /// <summary>From each vertex in turn, a clique grows by the candidate that is joined to the most others. The work is bounded.</summary>
    public static int[] Clique(Graph graph, CancellationToken cancellation)
    {
        (int[] best, long work, bool[] open) = ([], 0, new bool[graph.Count]);
        foreach (int start in Enumerable.Range(0, graph.Count).OrderByDescending(vertex => graph.Neighbours[vertex].Length))
        {
            if (graph.Neighbours[start].Length < best.Length || work > CliqueWork)
                break;
            List<int> clique = [start];
            for (int[] candidates = graph.Neighbours[start]; candidates.Length > 0 && clique.Count + candidates.Length > best.Length; )
            {
                cancellation.ThrowIfCancellationRequested();
                Array.ForEach(candidates, vertex => open[vertex] = true);
                int next = candidates.MaxBy(vertex =>
                    (graph.Neighbours[vertex].Count(other => open[other]), graph.Neighbours[vertex].Length)
                );
                Array.ForEach(candidates, vertex => open[vertex] = false);
                work += candidates.Sum(vertex => (long)graph.Neighbours[vertex].Length);
                clique.Add(next);
                candidates = Array.FindAll(candidates, vertex => graph.Joins(next, vertex));
            }
            best = clique.Count > best.Length ? [.. clique] : best;
        }
        return best;
    }

    /// <summary>Brélaz's DSATUR: the vertex that sees the most colours takes the lowest that it can.</summary>
    public static ImmutableArray<int> Colouring(Graph graph, CancellationToken cancellation)
    {
        int[] colours = [.. Enumerable.Repeat(-1, graph.Count)];
        HashSet<int>[] seen = [.. colours.Select(_ => new HashSet<int>())];
        (int, int, int) Urgency(int vertex) => (-seen[vertex].Count, -graph.Neighbours[vertex].Length, vertex);
        var queue = new PriorityQueue<int, (int, int, int)>(Enumerable.Range(0, graph.Count).Select(vertex => (vertex, Urgency(vertex))));
        while (queue.TryDequeue(out int vertex, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            if (colours[vertex] >= 0)
                continue;
            colours[vertex] = Enumerable.Range(0, graph.Count).First(colour => !seen[vertex].Contains(colour));
            foreach (int other in graph.Neighbours[vertex])
            {
                if (colours[other] < 0 && seen[other].Add(colours[vertex]))
                    queue.Enqueue(other, Urgency(other));
            }
        }
        return [.. colours];
    }

    /// <summary>Up to so many vertices after a clique, each joined to as many of the earlier ones as can be.</summary>
    public static List<int> Following(Graph graph, int[] clique, int most)
    {
        (List<int> order, int[] ties) = ([.. clique], new int[graph.Count]);
        for (int place = 0; place < Math.Min(graph.Count, clique.Length + most); place++)
        {
            if (place == order.Count)
                order.Add(Enumerable.Range(0, graph.Count).MaxBy(vertex => (ties[vertex], graph.Neighbours[vertex].Length)));
            ties[order[place]] = int.MinValue;
            foreach (int other in graph.Neighbours[order[place]])
                ties[other]++;
        }
        return order[clique.Length..];
    }
}
