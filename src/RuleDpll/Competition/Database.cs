using System.Runtime.CompilerServices;
using RuleDpll.Competition.Storage;
using RuleDpll.Proving;
using RuleDpll.Solving;

namespace RuleDpll.Competition;

/// <summary>
/// The clauses and the trail that all techniques work on. Every change goes through here and so into the proof,
/// which always holds the clauses of the database: whatever follows from them by propagation may be added.
/// </summary>
internal sealed unsafe class Database : IDisposable
{
    /// <summary>Of these, at most half are in clauses, and half in the proof alone.</summary>
    public const int MostNewVariables = 1 << 21;

    public readonly Region Region = new();
    public readonly Trail Trail;
    public readonly Watchers* Watchers;
    public Arena Arena;
    public Vec<Visit> Visits;

    /// <summary>Work done, in units of about one cache line. Budgets count these and not time, so a run repeats exactly.</summary>
    public long Ticks;

    private int unitsProved;

    /// <summary>Starts detached and empty, with room for so many variables and words of clauses.</summary>
    public Database(int variables, int capacity, long words, Lemmas? proof, Tally tally, CancellationToken cancellation)
    {
        (Proof, Tally, Cancellation, Variables, Capacity) = (proof, tally, cancellation, variables, capacity);
        (Trail, Visits, Arena) = (new(Region, Capacity), new(Region), new(Region, words));
        Watchers = Region.Allocate<Watchers>(2L * Capacity);
        (Frozen, Gone, Shrunk, Grown) = (new bool[Capacity], new bool[Capacity], new bool[Capacity], new bool[Capacity]);
        Array.Fill(Shrunk, true);
    }

    public Database(ClauseTable table, Lemmas? proof, Tally tally, CancellationToken cancellation)
        : this(
            table.VariableCount,
            table.VariableCount + Math.Min(1024 + (table.VariableCount / 8), MostNewVariables / 2),
            table.LiteralCount + ((long)Stored.Header * table.Count),
            proof,
            tally,
            cancellation
        )
    {
        for (int clause = 0; clause < table.Count; clause++)
        {
            if (!table[clause].IsTautology())
                Store(table[clause]);
        }
    }

    public Lemmas? Proof { get; }

    public Tally Tally { get; }

    public CancellationToken Cancellation { get; }

    public ListPool Pool { get; } = new();

    /// <summary>Whether clauses are watched. If not, the binary ones are in the arena too, and nothing propagates.</summary>
    public bool IsAttached { get; set; }

    public bool IsRefuted { get; set; }

    public int Variables { get; set; }

    /// <summary>How many variables there is room for: some techniques add their own.</summary>
    public int Capacity { get; }

    /// <summary>How many variables the proof alone has. Their indexes start at the capacity.</summary>
    public int ProofVariables { get; set; }

    /// <summary>The variables of assumptions, which must stay.</summary>
    public bool[] Frozen { get; }

    /// <summary>The variables that were eliminated or substituted.</summary>
    public bool[] Gone { get; }

    /// <summary>The variables that have lost a clause since elimination last tried them.</summary>
    public bool[] Shrunk { get; }

    /// <summary>The variables that have gained a clause since the last search for subsumed ones.</summary>
    public bool[] Grown { get; }

    public Extension Extension { get; } = new();

    public bool IsOpen(int variable) => Trail.Values[2 * variable] == 0 && !Gone[variable];

    public void Count(Technique technique) => Tally.Successes[int.TrailingZeroCount((int)technique)]++;

    /// <summary>
    /// Adds a clause that follows by propagation, and returns it as the reason of its first code. A glue makes it a
    /// learnt one. The first two codes are watched, and a unit needs level 0.
    /// </summary>
    public int Derive(ReadOnlySpan<int> codes, int? glue = null)
    {
        if (codes.Length > 0)
            Proof?.Add(codes);
        return Store(codes, glue);
    }

    /// <summary>As <see cref="Derive"/>, for at most two codes that may have values: propagation would not come back to those.</summary>
    public void DeriveAtRoot(ReadOnlySpan<int> codes)
    {
        Derive(codes);
        if (codes is [int a, int b] && Trail.Values[a] + Trail.Values[b] < 0)
            Derive([Trail.Values[a] < 0 ? b : a]);
    }

    /// <summary>As <see cref="Derive"/>, for a clause that the proof has already.</summary>
    public int Store(ReadOnlySpan<int> codes, int? glue = null)
    {
        if (codes.Length < 2)
        {
            Settle(codes);
            return Cause.None;
        }
        if (codes.Length == 2 || glue is null)
            Touch(Grown, codes);
        if (codes.Length == 2 && IsAttached)
        {
            Watchers[codes[0]].Partners.Add(codes[1], Pool);
            Watchers[codes[1]].Partners.Add(codes[0], Pool);
            return Cause.Binary(codes[1]);
        }

        int clause = Arena.Add(codes);
        if (codes.Length > 2 && glue is { } levels)
        {
            Stored* stored = Arena[clause];
            (stored->Traits, stored->Glue) = (Traits.Learnt, (ushort)Math.Min(levels, ushort.MaxValue));
        }
        if (IsAttached)
            Watch(clause);
        return clause;
    }

    /// <summary>A watched clause must be unwatched, or collected, before the next propagation.</summary>
    public void Remove(int clause)
    {
        Stored* stored = Arena[clause];
        stored->Traits |= Traits.Removed;
        if (!stored->IsLearnt)
            Touch(Shrunk, stored->Codes);
        Retract(stored->Codes, stored->IsLearnt);
    }

    /// <summary>Takes a clause out of the proof alone. It may be the reason of a unit, so the units go in first.</summary>
    public void Retract(ReadOnlySpan<int> codes, bool learnt)
    {
        if (Proof is null || IsRefuted || (Proof.IsShared && !learnt))
            return;
        for (; unitsProved < Trail.RootCount; unitsProved++)
            Proof.Add([Trail.Codes[unitsProved]]);
        Proof.Delete(codes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Watch(int clause)
    {
        int* codes = Arena[clause]->First;
        Watchers[codes[0]].Long.Add(new(codes[1], clause), Pool);
        Watchers[codes[1]].Long.Add(new(codes[0], clause), Pool);
    }

    public void Unwatch(int clause)
    {
        foreach (int code in Arena[clause]->Codes[..2])
        {
            PooledList<Watcher>* list = &Watchers[code].Long;
            int place = 0;
            while (list->Items[place].Clause != clause)
                place++;
            list->Items[place] = list->Items[--list->Count];
            Ticks += 1 + (place >> 4);
        }
    }

    /// <summary>The clause behind a reason, but for a binary one only its false code. Good until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Antecedents(int reason)
    {
        if (reason >= 0)
            return Arena[reason]->Codes;
        int* slot = Trail.Codes + Capacity;
        *slot = Cause.Binary(reason);
        return new(slot, 1);
    }

    public void Dispose()
    {
        Pool.Dispose();
        Region.Dispose();
    }

    private static void Touch(bool[] variables, ReadOnlySpan<int> codes)
    {
        foreach (int code in codes)
            variables[code >> 1] = true;
    }

    private void Settle(ReadOnlySpan<int> unit)
    {
        if (unit.IsEmpty || Trail.Values[unit[0]] < 0)
        {
            IsRefuted = true;
        }
        else if (Trail.Values[unit[0]] == 0)
        {
            unitsProved += unitsProved == Trail.Count ? 1 : 0;
            Trail.Assign(unit[0], Cause.None);
        }
    }
}
