using RuleDpll.Competition.Search;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// Bounded variable elimination (Eén and Biere 2005): the clauses of a variable give way to their resolvents, if
/// those are no more than so many more. The cheapest variable goes first.
/// </summary>
internal sealed unsafe class Eliminator : IDisposable
{
    private const int MostOccurrences = 2000,
        LongestResolvent = 100;

    private readonly Database db;
    private readonly Tuning tuning;
    private readonly int slack;
    private readonly Region region = new();
    private readonly OccurrenceLists lists;
    private readonly Definitions definitions;
    private readonly Subsumer subsumer;
    private readonly ScoreHeap candidates;
    private readonly sbyte* signs;

    // For each resolvent, its size and then its codes.
    private Vec<int> resolvents;

    public Eliminator(Database db, Tuning tuning, int slack)
    {
        (this.db, this.tuning, this.slack, lists) = (db, tuning, slack, new(db));
        (definitions, subsumer) = (new(db, lists), new(db, lists));
        (candidates, resolvents) = (new(region, db.Variables), new(region));
        signs = region.Allocate<sbyte>(2L * db.Variables);
    }

    /// <summary>True if no variable is left to try.</summary>
    public bool Run(long ticks)
    {
        if (!lists.ApplyUnits())
            return false;
        if (tuning.Has(Technique.Subsume))
            subsumer.Run(db.Ticks + ticks);
        if (!tuning.Has(Technique.Eliminate))
            return false;

        lists.Changed = Schedule;
        for (int variable = 0; variable < db.Variables; variable++)
            Schedule(variable);
        for (long limit = db.Ticks + ticks; !candidates.IsEmpty && db.Ticks < limit && lists.ApplyUnits(); )
        {
            db.Cancellation.ThrowIfCancellationRequested();
            int variable = candidates.Pop();
            db.Shrunk[variable] = false;
            if (db.IsOpen(variable) && IsCheap(variable))
                Eliminate(variable);
            if (tuning.Has(Technique.Subsume))
                subsumer.TryAdded();
        }
        return candidates.IsEmpty;
    }

    public void Dispose() => region.Dispose();

    private void Schedule(int variable)
    {
        if (!db.Shrunk[variable] || db.Frozen[variable] || !db.IsOpen(variable))
            return;
        (double positive, double negative) = (lists.CountOf(2 * variable), lists.CountOf((2 * variable) + 1));
        candidates.Set(variable, positive + negative - (positive * negative));
        candidates.Insert(variable);
    }

    /// <summary>Leaves the resolvents in their buffer.</summary>
    private bool IsCheap(int variable)
    {
        resolvents.Count = 0;
        (int positives, int negatives) = (lists.CountOf(2 * variable), lists.CountOf((2 * variable) + 1));
        if (positives == 0 || negatives == 0)
            return true;
        if (positives + negatives > MostOccurrences)
            return false;

        db.Ticks += positives + negatives;
        bool gated =
            tuning.Has(Technique.Gates)
            && (
                definitions.MarkConjunction(2 * variable)
                || definitions.MarkConjunction((2 * variable) + 1)
                || (positives > 1 && negatives > 1 && definitions.MarkFunction(variable))
            );
        bool cheap = Resolve(2 * variable, gated, positives + negatives + slack);
        if (gated && cheap)
            db.Count(Technique.Gates);
        for (int code = 2 * variable; gated && code <= (2 * variable) + 1; code++)
        {
            foreach (int clause in lists[code])
                db.Arena[clause]->Traits &= ~Traits.Gate;
        }
        return cheap;
    }

    private bool Resolve(int pivot, bool gated, int allowed)
    {
        Span<int> others = lists[pivot ^ 1];
        foreach (int clause in lists[pivot])
        {
            Stored* stored = db.Arena[clause];
            foreach (int code in stored->Codes)
                (signs[code], signs[code ^ 1]) = (1, -1);
            signs[pivot ^ 1] = 1;
            for (int i = 0; i < others.Length && allowed >= 0; i++)
            {
                Stored* other = db.Arena[others[i]];
                if (gated && !stored->Has(Traits.Gate) && !other->Has(Traits.Gate))
                    continue;
                if (Append(stored, other, pivot) is >= 0 and int size)
                    allowed = size > LongestResolvent ? -1 : allowed - 1;
            }
            foreach (int code in stored->Codes)
                signs[code] = signs[code ^ 1] = 0;
            if (allowed < 0)
                return false;
        }
        return true;
    }

    /// <summary>The size of the resolvent with the marked clause, or -1 if it is a tautology.</summary>
    private int Append(Stored* marked, Stored* other, int pivot)
    {
        db.Ticks += 1 + (other->Size >> 3);
        resolvents.Reserve((long)resolvents.Count + marked->Size + other->Size);
        int* first = resolvents.Items + resolvents.Count + 1,
            next = first;
        foreach (int code in other->Codes)
        {
            if (signs[code] < 0)
                return -1;
            if (signs[code] == 0)
                *next++ = code;
        }
        foreach (int code in marked->Codes)
        {
            if (code != pivot)
                *next++ = code;
        }
        first[-1] = (int)(next - first);
        resolvents.Count += 1 + first[-1];
        return first[-1];
    }

    private void Eliminate(int variable)
    {
        for (Span<int> rest = resolvents.Span; rest is [int size, ..]; rest = rest[(1 + size)..])
            lists.Add(rest.Slice(1, size));

        // The commoner value is the default, and gives way only if one of the rarer one's clauses needs it.
        db.Gone[variable] = true;
        int rarer = (2 * variable) + (lists.CountOf(2 * variable) > lists.CountOf((2 * variable) + 1) ? 1 : 0);
        foreach (int clause in lists[rarer])
        {
            db.Extension.Push(rarer, db.Arena[clause]->Codes);
            lists.Remove(clause);
        }
        db.Extension.Push(rarer ^ 1, [rarer ^ 1]);
        foreach (int clause in lists[rarer ^ 1])
            lists.Remove(clause);
        db.Tally.Eliminated++;
        db.Count(Technique.Eliminate);
    }
}
