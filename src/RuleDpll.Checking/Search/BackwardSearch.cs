using RuleDpll.Checking.Clausal;
using RuleDpll.Proofs;

namespace RuleDpll.Checking.Search;

/// <summary>
/// Finds hints for a DRAT proof. It plays the proof forwards, unchecked, until propagation alone finds a conflict,
/// and then backwards, justifying only the lemmas that turn out to be needed. None of this is trusted: the kernel
/// replays what it finds.
/// </summary>
internal sealed class BackwardSearch
{
    private readonly Numbering numbering;
    private readonly bool honoursDeletions;
    private readonly CancellationToken cancellation;
    private readonly ClauseStore store = new();
    private readonly CoreFirstPropagator propagator;
    private readonly Justifier justifier;

    // A deletion has its clause negated. A lemma has its first literal as written, and the trail's length before it.
    private readonly List<(int Clause, int Pivot, int TrailLength, uint Line)> steps = [];

    // Only needed to build the trail anew, once a reason has been deleted and the lengths above no longer hold.
    private readonly HashSet<int> units = [];
    private bool trailWasCut;
    private int conflict;

    public BackwardSearch(Formula formula, Numbering numbering, LemmaLog log, bool honoursDeletions, CancellationToken cancellation)
    {
        (this.numbering, this.honoursDeletions, this.cancellation) = (numbering, honoursDeletions, cancellation);
        (Log, propagator) = (log, new(store));
        int[] inputs = new int[formula.Listing.Count];
        for (int place = 0; place < inputs.Length; place++)
            inputs[place] = conflict == 0 ? Add(numbering.Encode(formula.Listing[place])) : int.MaxValue;
        justifier = new(store, propagator, numbering, Log, inputs);
    }

    private LemmaLog Log { get; }

    public long MissingDeletions { get; private set; }

    public long IgnoredDeletions { get; private set; }

    public (Violation? Violation, long Line) Run(ProofReader reader)
    {
        Func<int, bool> isHeld = clause => store[clause].Length == 1 || PlaceForcedBy(clause) >= 0;
        while (conflict == 0 && reader.MoveNext())
        {
            Span<int> codes = numbering.Encode(reader.Literals);
            (int pivot, int length) = (codes.IsEmpty ? 0 : codes[0], propagator.Length);
            if (reader.IsDeletion)
                Delete(codes[..codes.SortDistinct()], isHeld);
            else if (codes.IsEmpty)
                return (new Violation.LemmaDoesNotFollow(Clause.Empty, null, null), reader.Line);
            else
                steps.Add((Add(codes), pivot, length, (uint)reader.Line));
        }
        return conflict == 0 ? (reader.Damage ?? new Violation.NoRefutation(), reader.Line) : Backwards(reader.Line);
    }

    private (Violation?, long) Backwards(long lastLine)
    {
        justifier.Refutation(conflict, lastLine);
        for (int place = steps.Count - 1; place >= 0; place--)
        {
            cancellation.ThrowIfCancellationRequested();
            (int clause, int pivot, int trailLength, uint line) = steps[place];
            if (clause < 0)
            {
                Attach(-clause);
                continue;
            }

            // The trail goes first, since its literals may still call for this lemma. The last one left it unsettled.
            int keep =
                !trailWasCut ? trailLength
                : place == steps.Count - 1 ? 0
                : PlaceForcedBy(clause);
            if (keep >= 0)
                justifier.Release(keep);
            Detach(clause, keep, settled: !trailWasCut);
            if (store.Data[clause + ClauseStore.Handle] != 0 && justifier.Justify(clause, pivot, line) is { } violation)
                return (violation, line);
        }
        justifier.Release(0);
        Log.Reverse();
        return default;
    }

    private int Add(Span<int> codes)
    {
        propagator.Grow(numbering.Codes);
        int clause = store.Add(codes[..codes.SortDistinct()]);
        Attach(clause);
        return clause;
    }

    // A tautology is watched like any other clause: it can never force a literal or be false.
    private void Attach(int clause)
    {
        if (store[clause].Length == 1)
            units.Add(clause);
        conflict = propagator.Attach(clause) ? propagator.Propagate() : clause;
    }

    private void Delete(ReadOnlySpan<int> codes, Func<int, bool> isHeld)
    {
        int clause = store.Take(codes, isHeld, evenIfKept: honoursDeletions, out bool wasHeld);
        if (clause == 0)
        {
            (IgnoredDeletions, MissingDeletions) = (IgnoredDeletions + (wasHeld ? 1 : 0), MissingDeletions + (wasHeld ? 0 : 1));
            return;
        }
        int forced = PlaceForcedBy(clause);
        trailWasCut |= forced >= 0;
        Detach(clause, forced, settled: false);
        steps.Add((-clause, 0, 0, 0));
    }

    /// <summary>Takes a clause out, and unless <paramref name="keep"/> is negative cuts the trail to that length.</summary>
    private void Detach(int clause, int keep, bool settled)
    {
        propagator.Unlink(clause);
        if (store[clause].Length == 1)
            units.Remove(clause);
        if (keep >= 0)
            propagator.Truncate(keep, settled);
        if (keep < 0 || settled)
            return;
        foreach (int unit in units)
            propagator.Attach(unit);
        propagator.Propagate();
    }

    /// <summary>Where the trail has the literal that the clause is the reason of, or -1.</summary>
    private int PlaceForcedBy(int clause)
    {
        foreach (int code in store[clause][..Math.Min(2, store[clause].Length)])
        {
            if (
                propagator.Values[code] == CoreFirstPropagator.True
                && propagator.Causes[code >> 1] is var (reason, place)
                && reason == clause
            )
            {
                return place;
            }
        }
        return -1;
    }
}
