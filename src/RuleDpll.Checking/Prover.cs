namespace RuleDpll.Checking;

/// <summary>
/// Decides whether its clauses entail another: by unit propagation where that is enough, and else by a small
/// search. The search learns, because a wrong step in a large trace needs a model of a large formula.
/// </summary>
internal sealed class Prover
{
    private readonly ClauseTable table;
    private readonly CancellationToken cancellation;
    private readonly Propagator propagator;
    private bool contradictory;

    /// <summary>Every clause is over the variables of the table.</summary>
    public Prover(ClauseTable table, IEnumerable<Clause> clauses, CancellationToken cancellation)
    {
        (this.table, this.cancellation, propagator) = (table, cancellation, new(table.VariableCount));
        foreach (Clause clause in clauses)
            Add(new(clause, table));
    }

    public HeldClause Add(HeldClause clause)
    {
        contradictory |= !propagator.Add(clause) || propagator.Propagate() is not null;
        return clause;
    }

    /// <summary>Lets go of a clause that the others imply.</summary>
    public void Drop(HeldClause clause) => propagator.Drop(clause);

    /// <summary>
    /// A model of the clauses that makes this one false, or null if they entail it. With a limit, null may only mean that it was reached.
    /// </summary>
    public Literal[]? Countermodel(Clause clause, int? mostConflicts = null)
    {
        if (contradictory)
            return null;
        int root = propagator.Length;
        bool possible = true;
        foreach (Literal literal in clause.Literals)
        {
            int code = table.CodeOf(literal);
            if (propagator.IsTrue(code))
                possible = false;
            else if (!propagator.IsTrue(code ^ 1))
                propagator.Assign(code ^ 1, null);
        }
        Literal[]? model = possible && propagator.Propagate() is null ? Search(mostConflicts) : null;
        propagator.Truncate(root);
        return model;
    }

    // What it learns holds only under the question's assumptions, so all of it is dropped at the end.
    private Literal[]? Search(int? mostConflicts)
    {
        int floor = propagator.Length,
            next = 0;
        int[] order = [.. Enumerable.Range(0, table.VariableCount).Select(variable => (2 * variable) + 1)];
        var decisions = new List<int>();
        var learnt = new List<HeldClause>();
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            if (propagator.Propagate() is { } conflict)
            {
                if (decisions.Count == 0 || learnt.Count == mostConflicts)
                    break;
                HashSet<int> clause = Analyse(conflict, floor, decisions[^1], out HashSet<int> involved);
                // The variables of the latest conflict are tried first, with the values that they have now.
                order =
                [
                    .. involved.Select(code => code ^ 1),
                    .. order.Where(code => !involved.Contains(code) && !involved.Contains(code ^ 1)),
                ];
                int needed = clause.Select(propagator.PlaceOf).Where(place => place < decisions[^1]).DefaultIfEmpty(-1).Max();
                propagator.Truncate(decisions.Find(place => place > needed));
                decisions.RemoveAll(place => place > needed);
                learnt.Add(new(Clause.Of(clause.Select(table.LiteralOf)), table));
                propagator.Add(learnt[^1]);
                next = 0;
            }
            else if ((next = Array.FindIndex(order, next, code => !propagator.IsTrue(code) && !propagator.IsTrue(code ^ 1))) >= 0)
            {
                decisions.Add(propagator.Length);
                propagator.Assign(order[next], null);
            }
            else
            {
                break;
            }
        }
        learnt.ForEach(propagator.Drop);
        return next < 0 ? [.. Enumerable.Range(0, propagator.Length).Select(place => table.LiteralOf(propagator[place].Code))] : null;
    }

    /// <summary>Resolves the false clause with reasons until one literal of the last level is left.</summary>
    private HashSet<int> Analyse(HeldClause conflict, int floor, int lastDecision, out HashSet<int> involved)
    {
        HashSet<int> clause = [];
        involved = [];
        int atLastLevel = 0,
            place = propagator.Length;
        for (HeldClause? reason = conflict; reason is not null; reason = propagator[place].Reason)
        {
            foreach (int code in reason.Codes)
            {
                if (propagator.IsTrue(code ^ 1) && propagator.PlaceOf(code) >= floor && involved.Add(code) && clause.Add(code))
                    atLastLevel += propagator.PlaceOf(code) >= lastDecision ? 1 : 0;
            }
            do place--;
            while (!clause.Contains(propagator[place].Code ^ 1));
            if (--atLastLevel == 0)
                break;
            clause.Remove(propagator[place].Code ^ 1);
        }
        return clause;
    }
}
