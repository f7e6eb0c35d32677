namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// Gaussian elimination on the parity constraints, for the units, equivalences and contradictions that it comes
/// across. Resolution needs exponentially many steps for some of those. The pivot that fills in least goes first.
/// </summary>
internal sealed class Gauss(Database db)
{
    private readonly Dictionary<int, List<Parity>> holders = [];
    private readonly PriorityQueue<int, (long Fill, int Variable)> candidates = new();
    private readonly Stack<(int Variable, Parity Row)> pivots = [];
    private readonly ParityProof proof = new(db);
    private bool found;

    /// <summary>At level 0, attached. True if it found anything.</summary>
    public bool Run(long ticks)
    {
        long limit = db.Ticks + ticks;
        ParityFinder.Find(db).ForEach(Hold);
        Schedule(holders.Keys);
        while (db.Ticks < limit && !db.IsRefuted && candidates.TryDequeue(out int variable, out (long Fill, int) queued))
        {
            if (holders[variable].Count > 0 && FillOf(variable) == queued.Fill)
                Eliminate(variable);
        }

        // Back substitution leaves each pivot as a sum of variables that are no pivots.
        Dictionary<int, Parity> solved = [];
        while (db.Ticks < limit && !db.IsRefuted && pivots.TryPop(out (int Variable, Parity Row) pivot))
        {
            Parity row = pivot.Row.Variables.Where(solved.ContainsKey).Aggregate(pivot.Row, (sum, each) => Add(sum, solved[each]));
            if ((solved[pivot.Variable] = row) != pivot.Row)
                Conclude(row);
        }
        db.PropagateRoot();
        return found;
    }

    private static Parity Narrowest(List<Parity> rows) => rows.MinBy(row => row.Variables.Length)!;

    private void Hold(Parity parity)
    {
        foreach (int variable in parity.Variables)
        {
            if (!holders.TryGetValue(variable, out List<Parity>? rows))
                holders[variable] = rows = [];
            rows.Add(parity);
        }
    }

    private void Schedule(IEnumerable<int> variables)
    {
        foreach (int variable in variables.Where(variable => holders[variable].Count > 0))
            candidates.Enqueue(variable, (FillOf(variable), variable));
    }

    private long FillOf(int variable)
    {
        db.Ticks += 2 + (holders[variable].Count >> 2);
        return (holders[variable].Count - 1L) * Narrowest(holders[variable]).Variables.Length;
    }

    private Parity Add(Parity one, Parity other)
    {
        db.Cancellation.ThrowIfCancellationRequested();
        db.Ticks += one.Variables.Length + other.Variables.Length;
        return one.Plus(other);
    }

    private void Eliminate(int variable)
    {
        Parity[] rows = [.. holders[variable]];
        Parity pivot = Narrowest(holders[variable]);
        pivots.Push((variable, pivot));
        foreach (Parity row in rows)
            Array.ForEach(row.Variables, each => holders[each].Remove(row));
        foreach (Parity sum in rows.Where(row => row != pivot).Select(row => Add(pivot, row)))
        {
            Hold(sum);
            Conclude(sum);
        }
        Schedule(rows.SelectMany(row => row.Variables).Distinct());
    }

    private void Conclude(Parity fact)
    {
        if (fact.Variables.Length > 2 || fact is { Variables: [], IsOdd: false } || db.IsRefuted || !proof.TryProve(fact))
            return;
        foreach (int[] clause in fact.Clauses())
            db.DeriveAtRoot(clause);
        db.Count(Technique.Gauss);
        found = true;
    }
}
