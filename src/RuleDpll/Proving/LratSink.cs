using System.Diagnostics;
using System.Runtime.InteropServices;
using RuleDpll.Proofs;
using RuleDpll.Watched;

namespace RuleDpll.Proving;

/// <summary>
/// Finds the hints of each lemma as it comes, by propagating its negation again. That costs about as much as the
/// search did, and in return every technique writes LRAT with no bookkeeping of its own.
/// </summary>
internal sealed class LratSink : ILemmaSink
{
    private readonly ProofWriter writer;
    private readonly ClauseTable table;
    private readonly int inputs;
    private readonly Assignment trail = new();
    private readonly ClauseArena arena = new(1 << 10);
    private readonly TwoWatches propagator;
    private readonly ClauseIndex index;
    private readonly List<int> codes = [],
        hints = [],
        forced = [];
    private readonly List<Literal> literals = [];

    // For each variable: the id of its unit clause, if it has a value with nothing assumed; and the last lemma that met it.
    private readonly int[] unitIds,
        metBy;
    private int lastId,
        proved,
        waste;
    private bool refuted;

    public LratSink(Formula formula, ProofWriter writer)
    {
        (this.writer, table, inputs, lastId) = (writer, formula.Table, formula.Listing.Count, formula.Listing.Count);
        (propagator, index) = (new(trail, arena, new(table)), new(arena));
        (unitIds, metBy) = (new int[table.VariableCount], new int[table.VariableCount]);
        trail.Grow(table.VariableCount);
        for (int clause = 0; clause < table.Count && !refuted; clause++)
            Attach(table[clause], table.PlaceOf(clause) + 1);
    }

    public void Add(ReadOnlySpan<Literal> lemma)
    {
        Span<int> clause = refuted ? [] : Encode(lemma);
        bool holds = refuted || clause.IsTautology();
        foreach (int code in clause)
            holds |= trail.Values[code] == Assignment.True;
        if (holds)
            return;

        // A learnt clause has its oldest literals last, and from those the search's own conflict comes soonest.
        trail.OpenLevel();
        for (int i = lemma.Length - 1; i >= 0; i--)
        {
            if (table.CodeOf(lemma[i]) is var code && trail.Values[code] == 0)
                trail.Assign(code ^ 1, Assignment.NoReason);
        }
        int conflict = propagator.Propagate();
        Write(
            clause,
            conflict != Propagator.NoConflict ? conflict : throw new UnreachableException("A lemma does not follow by propagation.")
        );
        trail.BackTo(0);
        Attach(clause, lastId);
    }

    // A lemma that was true when it came was never written.
    public void Delete(ReadOnlySpan<Literal> lemma)
    {
        if (refuted || Encode(lemma) is not [_, _, ..] sorted || index.Remove(sorted) is not var (clause, id))
            return;
        propagator.Unwatch(clause);
        writer.Delete([id], inputs);
        if ((waste += arena.After(clause) - clause) <= Math.Max(1 << 12, arena.Length / 2))
            return;

        // The reasons on the trail are not moved: every literal there has its unit by now.
        propagator.Watches.RemoveFrom(0);
        Array.ForEach(index.Compact(), propagator.Watch);
        waste = 0;
    }

    private Span<int> Encode(ReadOnlySpan<Literal> lemma)
    {
        codes.Clear();
        foreach (Literal literal in lemma)
            codes.Add(table.CodeOf(literal));
        Span<int> all = CollectionsMarshal.AsSpan(codes);
        return all[..all.SortDistinct()];
    }

    private void Attach(ReadOnlySpan<int> lemma, int id)
    {
        int clause = arena.Add(lemma);
        index.Add(clause, id);
        int conflict = propagator.Attach(clause) ? propagator.Propagate() : clause;
        for (; proved < trail.Count; proved++)
        {
            int code = trail.Codes[proved],
                reason = trail.ReasonOf(code);
            if (arena[reason].Length > 1)
                Write([code], reason);
            unitIds[code >> 1] = arena[reason].Length > 1 ? lastId : index.IdOf(reason);
        }
        if (refuted = conflict != Propagator.NoConflict)
            Write([], conflict);
    }

    /// <summary>
    /// Writes a lemma with the units, then the reasons in the order of the trail, then the clause that is false without it.
    /// </summary>
    private void Write(ReadOnlySpan<int> lemma, int conflict)
    {
        lastId = checked(lastId + 1);
        hints.Clear();
        forced.Clear();
        literals.Clear();
        foreach (int code in lemma)
        {
            metBy[code >> 1] = lastId;
            literals.Add(table.LiteralOf(code));
        }
        Meet(conflict);
        for (int place = trail.Count - 1, start = trail.Level > 0 ? trail.StartOf(1) : trail.Count; place >= start; place--)
        {
            if (trail.Codes[place] is var code && metBy[code >> 1] == lastId && trail.ReasonOf(code) != Assignment.NoReason)
                Meet(trail.ReasonOf(code));
        }
        forced.Reverse();
        hints.AddRange(forced);
        writer.Add(lastId, CollectionsMarshal.AsSpan(literals), CollectionsMarshal.AsSpan(hints));
    }

    private void Meet(int clause)
    {
        forced.Add(index.IdOf(clause));
        foreach (int code in arena[clause])
        {
            if (metBy[code >> 1] != lastId && trail.LevelOf(code) == 0)
                hints.Add(unitIds[code >> 1]);
            metBy[code >> 1] = lastId;
        }
    }
}
