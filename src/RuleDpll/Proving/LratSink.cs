using System.Diagnostics;
using System.Runtime.InteropServices;
using RuleDpll.Proofs;
using RuleDpll.Watched;

namespace RuleDpll.Proving;

/// <summary>
/// Finds the hints of each lemma as it comes, by propagating its negation again. That costs about as much as the
/// search did, and in return every algorithm writes LRAT with no bookkeeping of its own.
/// </summary>
internal sealed class LratSink : ILemmaSink
{
    private readonly ProofWriter writer;
    private readonly ClauseTable table;
    private readonly int inputs;
    private readonly Assignment trail = new();
    private readonly ClauseArena arena = new(1 << 10);
    private readonly TwoWatches propagator;
    private readonly Dictionary<Clause, Stack<int>> offsets = [];
    private readonly List<int> hints = [],
        forced = [];
    private readonly HashSet<int> seen = [];

    // For each variable that is assigned with nothing assumed, the id of its unit clause.
    private readonly int[] unitIds;
    private readonly int firstLemma;
    private Dictionary<int, int> ids = [];
    private int lastId,
        proved,
        waste;
    private bool refuted;

    public LratSink(Formula formula, ProofWriter writer)
    {
        (this.writer, table, inputs, lastId) = (writer, formula.Table, formula.Listing.Count, formula.Listing.Count);
        (propagator, unitIds) = (new(trail, arena, new(table)), new int[table.VariableCount]);
        trail.Grow(table.VariableCount);
        for (int clause = 0; clause < table.Count && !refuted; clause++)
            Attach(table[clause], table.PlaceOf(clause) + 1);
        firstLemma = arena.Length;
    }

    public void Add(ReadOnlySpan<Literal> lemma)
    {
        if (refuted)
            return;
        int[] codes = [.. lemma.ToArray().Select(table.CodeOf).Distinct()];
        if (codes.Any(code => trail.Values[code] == Assignment.True))
            return;

        trail.OpenLevel();
        foreach (int code in codes.Where(code => trail.Values[code] == 0))
            trail.Assign(code ^ 1, Assignment.NoReason);
        int conflict = propagator.Propagate();
        Write(
            codes,
            conflict != Propagator.NoConflict
                ? conflict
                : throw new UnreachableException("A lemma does not follow by propagation.")
        );
        trail.BackTo(0);
        (CollectionsMarshal.GetValueRefOrAddDefault(offsets, Clause.Of(lemma.ToArray()), out _) ??= []).Push(
            Attach(codes, lastId)
        );
    }

    // A lemma that was true when it came was never written.
    public void Delete(ReadOnlySpan<Literal> lemma)
    {
        var key = Clause.Of(lemma.ToArray());
        if (refuted || key.Count < 2 || !offsets.TryGetValue(key, out Stack<int>? copies))
            return;
        int clause = copies.Pop();
        if (copies.Count == 0)
            offsets.Remove(key);
        propagator.Unwatch(clause);
        ids.Remove(clause, out int id);
        writer.Delete([id], inputs);
        if ((waste += arena.After(clause) - clause) > Math.Max(1 << 12, arena.Length / 2))
            Compact();
    }

    private int Attach(ReadOnlySpan<int> codes, int id)
    {
        int clause = arena.Add(codes);
        ids[clause] = id;
        int conflict = propagator.Attach(clause) ? propagator.Propagate() : clause;
        for (; proved < trail.Count; proved++)
        {
            int code = trail.Codes[proved],
                reason = trail.ReasonOf(code);
            if (arena[reason].Length > 1)
                Write([code], reason);
            unitIds[code >> 1] = arena[reason].Length > 1 ? lastId : ids[reason];
        }
        if (refuted = conflict != Propagator.NoConflict)
            Write([], conflict);
        return clause;
    }

    /// <summary>Writes a lemma with the units, then the reasons in the order of the trail, then the clause that is false without it.</summary>
    private void Write(int[] lemma, int conflict)
    {
        hints.Clear();
        forced.Clear();
        seen.Clear();
        foreach (int code in lemma)
            seen.Add(code >> 1);
        Meet(conflict);
        for (int place = trail.Count - 1; trail.Level > 0 && place >= trail.StartOf(1); place--)
        {
            if (trail.Codes[place] is var code && trail.ReasonOf(code) != Assignment.NoReason && seen.Contains(code >> 1))
                Meet(trail.ReasonOf(code));
        }
        forced.Reverse();
        hints.AddRange(forced);
        writer.Add(checked(++lastId), [.. lemma.Select(table.LiteralOf)], CollectionsMarshal.AsSpan(hints));
    }

    private void Meet(int clause)
    {
        forced.Add(ids[clause]);
        foreach (int code in arena[clause])
        {
            if (seen.Add(code >> 1) && trail.LevelOf(code) == 0)
                hints.Add(unitIds[code >> 1]);
        }
    }

    // The reasons on the trail are not moved: every literal there has its unit by now.
    private void Compact()
    {
        int[] kept = [.. ids.Keys.Where(clause => clause >= firstLemma).Order()],
            moved = arena.Compact(firstLemma, kept);
        int Moved(int clause) => clause < firstLemma ? clause : moved[kept.AsSpan().BinarySearch(clause)];
        ids = ids.ToDictionary(entry => Moved(entry.Key), entry => entry.Value);
        foreach (Clause key in offsets.Keys.ToArray())
            offsets[key] = new(offsets[key].Reverse().Select(Moved));
        propagator.Watches.RemoveFrom(firstLemma);
        Array.ForEach(moved, propagator.Watch);
        waste = 0;
    }
}
