using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// Congruence closure (Biere, Fazekas, Fleury and Froleyks 2024): gates of one kind with equivalent inputs have
/// equivalent outputs. It finds at once what search takes for ever to see, that two copies of a circuit agree.
/// Each equivalence is added as two binary clauses, for substitution to act on.
/// </summary>
internal sealed unsafe class Congruence : IDisposable
{
    private readonly Database db;
    private readonly Region region = new();
    private readonly ListPool pool = new();
    private readonly GateTable gates;
    private readonly int* leaders;

    // For each variable that leads its class: the gates with an input in that class.
    private readonly PooledList<int>* users;
    private Vec<int> pending;

    public Congruence(Database db)
    {
        (this.db, gates, pending) = (db, new(region), new(region));
        leaders = region.Allocate<int>(2L * db.Variables);
        users = region.Allocate<PooledList<int>>(db.Variables);
        for (int code = 0; code < 2 * db.Variables; code++)
            leaders[code] = code;
    }

    /// <summary>At level 0, attached.</summary>
    public void Run(long ticks)
    {
        using (var finder = new GateFinder(db, gates))
            finder.Run(ticks);
        for (int gate = 0; gate < gates.End; gate = gates.After(gate))
        {
            pending.Add(gate);
            foreach (int input in gates[gate]->Inputs)
                users[input >> 1].Add(gate, pool);
        }
        for (long limit = db.Ticks + ticks, next = 0; db.Ticks < limit && !db.IsRefuted && next < pending.Count; next++)
        {
            db.Cancellation.ThrowIfCancellationRequested();
            int gate = pending.Items[next];
            foreach (ref int input in gates[gate]->Inputs)
                input = Leader(input);
            db.Ticks += gates[gate]->Size;
            if (gates[gate]->IsChoice)
                VisitChoice(gate);
            else
                VisitConjunction(gate);
        }
        db.PropagateRoot();
    }

    public void Dispose()
    {
        pool.Dispose();
        region.Dispose();
    }

    private int Leader(int code)
    {
        while (leaders[code] != code)
            code = leaders[code] = leaders[leaders[code]];
        return code;
    }

    private void VisitConjunction(int gate)
    {
        Gate* it = gates[gate];
        it->Size = it->Inputs.SortDistinct();
        if (it->Inputs.IsTautology())
            Prove([it->Output ^ 1], split: -1);
        else
            Merge(it->Output, it->Inputs is [int only] ? only : gates.Enter(gate)->Output, split: -1);
    }

    // In the normal form the condition and the first branch are positive, and an exclusive or has its inputs in order.
    private void VisitChoice(int gate)
    {
        Span<int> inputs = gates[gate]->Inputs;
        (int condition, int then, int otherwise) = (inputs[0], inputs[1], inputs[2]);
        if ((condition & 1) == 1)
            (condition, then, otherwise) = (condition ^ 1, otherwise, then);
        int sign = then & 1,
            output = gates[gate]->Output ^= sign;
        (then, otherwise) = (then ^ sign, otherwise ^ sign);
        if (otherwise == (then ^ 1) && then < condition)
            (condition, then, otherwise) = (then, condition, condition ^ 1);
        (inputs[0], inputs[1], inputs[2]) = (condition, then, otherwise);

        if (then == condition && otherwise == (then ^ 1))
            Prove([output], condition);
        else
            Merge(output, then == otherwise ? then : gates.Enter(gate)->Output, condition);
    }

    private void Merge(int one, int other, int split)
    {
        (one, other) = (Leader(one), Leader(other));
        if (one == other)
            return;
        Prove([one ^ 1, other], split);
        Prove([one, other ^ 1], split);
        if (db.IsRefuted)
            return;
        if (users[one >> 1].Count > users[other >> 1].Count)
            (one, other) = (other, one);
        leaders[one] = other;
        leaders[one ^ 1] = other ^ 1;
        foreach (int gate in users[one >> 1].Span)
        {
            pending.Add(gate);
            users[other >> 1].Add(gate, pool);
        }
        db.Count(Technique.Congruence);
    }

    /// <summary>Adds a unit or a binary clause that follows by propagation, perhaps only after a case split.</summary>
    private void Prove(Span<int> codes, int split)
    {
        codes = codes[..codes.SortDistinct()];
        bool splits = split >= 0 && !codes.Contains(split) && !codes.Contains(split ^ 1);
        if (splits)
            db.Proof?.Add([.. codes, split]);
        db.DeriveAtRoot(codes);
        if (splits)
            db.Retract([.. codes, split], learnt: true);
    }
}
