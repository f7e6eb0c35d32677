using RuleDpll.Rendering.Playing;
using RuleDpll.Transitions;

namespace RuleDpll.Rendering.Views;

/// <summary>A literal of the trail and the clause that implied it.</summary>
internal sealed record Implied(TrailEntry Entry, Clause? Reason)
{
    public IEnumerable<Literal> Causes => (Reason?.Literals ?? []).Where(l => l != Entry.Literal).Select(l => !l);
}

/// <summary>A unique implication point, the literals on the conflict's side of its cut, and the clause that the cut gives.</summary>
internal sealed record Cut(Literal Uip, ImmutableHashSet<Literal> ConflictSide, Clause Learnt, int JumpLevel);

/// <summary>The part of the trail that leads to a false clause, oldest first, with the cut at each UIP, nearest first.</summary>
internal sealed record ImplicationGraph(ImmutableArray<Implied> Nodes, ImmutableArray<Cut> Cuts, int Level)
{
    /// <summary>With no false clause, the whole trail.</summary>
    public static ImplicationGraph Of(Stage stage, Clause? conflict)
    {
        HashSet<Literal> needed = [.. conflict?.Literals.Select(l => !l) ?? stage.Trail.Select(entry => entry.Literal)];
        var newestFirst = new List<Implied>();
        foreach (TrailEntry entry in stage.Trail.Reverse().Where(entry => needed.Contains(entry.Literal)))
        {
            // A pure literal has no reason, and no false clause can rest on one.
            newestFirst.Add(new(entry, conflict is null ? entry.Reason : stage.ReasonOf(entry)));
            needed.UnionWith(newestFirst[^1].Causes);
        }
        int level = conflict is null || newestFirst is [] ? 0 : newestFirst[0].Entry.Level;
        return new([.. Enumerable.Reverse(newestFirst)], conflict is null || level == 0 ? [] : CutsOf(newestFirst, conflict, level), level);
    }

    // Only the first and the last cut are kept whole: each costs its clause, and a chain has a UIP at every link.
    private static ImmutableArray<Cut> CutsOf(List<Implied> newestFirst, Clause conflict, int level)
    {
        Dictionary<Literal, int> levels = newestFirst.ToDictionary(node => node.Entry.Literal, node => node.Entry.Level);
        (ImmutableHashSet<Literal> frontier, ImmutableHashSet<Literal> behind) = ([.. conflict.Literals.Select(l => !l)], []);
        int open = frontier.Count(l => levels[l] == level);
        var uips = new List<(Literal Uip, ImmutableHashSet<Literal> Frontier, ImmutableHashSet<Literal> Behind)>();
        foreach (Implied node in newestFirst.TakeWhile(node => node.Entry.Level == level))
        {
            if (open == 1)
                uips.Add((node.Entry.Literal, frontier, behind));
            open += node.Causes.Count(l => levels[l] == level && !frontier.Contains(l)) - 1;
            (frontier, behind) = (frontier.Remove(node.Entry.Literal).Union(node.Causes), behind.Add(node.Entry.Literal));
        }
        return
        [
            .. uips.Where((_, place) => place == 0 || place == uips.Count - 1)
                .Select(cut => new Cut(
                    cut.Uip,
                    cut.Behind,
                    Clause.Of(cut.Frontier.Select(l => !l)),
                    cut.Frontier.Remove(cut.Uip).Select(l => levels[l]).DefaultIfEmpty().Max()
                )),
        ];
    }
}
