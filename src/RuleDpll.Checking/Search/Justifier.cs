using System.Runtime.InteropServices;
using RuleDpll.Checking.Clausal;

namespace RuleDpll.Checking.Search;

/// <summary>
/// Turns conflicts into hints, and marks the clauses behind them as needed. A literal that holds with nothing assumed
/// gets a unit lemma of its own, so that its reasons are not repeated in every lemma that uses it.
/// </summary>
internal sealed class Justifier(ClauseStore store, CoreFirstPropagator propagator, Numbering numbering, LemmaLog log, int[] inputs)
{
    private readonly List<int> hints = [],
        marked = [],
        core = [],
        forced = [];
    private readonly Dictionary<int, List<int>> holders = [];

    // For each variable: the handle of its unit lemma if that is needed, and whether this conflict has met it.
    private int[] unitHandles = [];
    private bool[] seen = [];
    private int indexed;

    /// <summary>Logs the empty clause. Call it first, when all variables are known.</summary>
    public void Refutation(int conflict, long line)
    {
        (unitHandles, seen) = (new int[numbering.Codes / 2], new bool[numbering.Codes / 2]);
        Explain(conflict, propagator.Length);
        log.Add(log.NewHandle(), [], CollectionsMarshal.AsSpan(hints), line);
    }

    /// <summary>Logs the unit lemmas that are needed of the literals from a place on, which are about to leave the trail.</summary>
    public void Release(int length)
    {
        for (int place = propagator.Length - 1; place >= length; place--)
        {
            int code = propagator.Trail[place],
                handle = unitHandles[code >> 1],
                reason = propagator.Causes[code >> 1].Reason;
            unitHandles[code >> 1] = 0;
            if (handle == 0 || store[reason].Length == 1)
                continue;
            hints.Clear();
            foreach (int other in store[reason])
            {
                if (other != code)
                    hints.Add(UnitOf(other));
            }
            hints.Add(Need(reason));
            log.Add(handle, [code], CollectionsMarshal.AsSpan(hints), line: 0);
        }
    }

    /// <summary>Logs a lemma, which is no longer linked, as RUP or else as RAT on its pivot.</summary>
    public Violation? Justify(int lemma, int pivot, long line)
    {
        Span<int> codes = store[lemma];
        (codes[codes.IndexOf(pivot)], codes[0]) = (codes[0], pivot);
        hints.Clear();
        if (!Refutes(codes, [], except: -1))
        {
            // Clauses that nothing needs are gone from the trimmed proof by now, so only the core has to be resolved with.
            for (int next = 0; HoldersOf(pivot ^ 1) is var others && next < others.Count; next++)
            {
                // Lemmas lie in the store in the order of the proof, so a higher offset is not there yet.
                if (others[next] >= lemma)
                    continue;
                hints.Add(-store.Data[others[next] + ClauseStore.Handle]);
                if (!Refutes(codes, store[others[next]], except: pivot ^ 1))
                {
                    return new Violation.LemmaDoesNotFollow(numbering.ClauseOf(codes), numbering.ClauseOf(store[others[next]]), null);
                }
            }

            // The unit lemma of the pivot's negation would be one more clause to resolve with, and that cannot succeed.
            if (propagator.Values[pivot] == CoreFirstPropagator.False && unitHandles[pivot >> 1] != 0)
                return new Violation.LemmaDoesNotFollow(numbering.ClauseOf(codes), numbering.ClauseOf([pivot ^ 1]), null);
        }
        log.Add(store.Data[lemma + ClauseStore.Handle], codes, CollectionsMarshal.AsSpan(hints), line);
        return null;
    }

    /// <summary>Makes two runs of codes false, and if propagation then finds a conflict adds its hints.</summary>
    private bool Refutes(ReadOnlySpan<int> first, ReadOnlySpan<int> second, int except)
    {
        int root = propagator.Length;
        bool refuted = !Falsify(first, -1, root) || !Falsify(second, except, root);
        if (!refuted && propagator.Propagate() is not 0 and int conflict)
        {
            Explain(conflict, root);
            refuted = true;
        }
        propagator.Truncate(root);
        return refuted;
    }

    private bool Falsify(ReadOnlySpan<int> codes, int except, int root)
    {
        foreach (int code in codes)
        {
            if (code == except || propagator.Values[code] == CoreFirstPropagator.False)
                continue;
            if (propagator.Values[code] == 0)
            {
                propagator.Assign(code ^ 1, reason: 0);
                continue;
            }
            if (propagator.Causes[code >> 1].Place < root)
                hints.Add(UnitOf(code));
            return false;
        }
        return true;
    }

    /// <summary>Adds the units, then the reasons in the order of the trail, then the false clause.</summary>
    private void Explain(int conflict, int root)
    {
        forced.Clear();
        for (int open = Meet(conflict, root), place = propagator.Length - 1; open > 0; place--)
        {
            int variable = propagator.Trail[place] >> 1;
            if (!seen[variable] || propagator.Causes[variable].Reason is not (not 0 and int reason))
                continue;
            open += Meet(reason, root) - 1;
        }
        for (int i = forced.Count - 1; i >= 0; i--)
            hints.Add(Need(forced[i]));
        foreach (int variable in marked)
            seen[variable] = false;
        marked.Clear();
    }

    /// <summary>Notes a clause, and returns how many of its new literals were forced since the root.</summary>
    private int Meet(int clause, int root)
    {
        int open = 0;
        forced.Add(clause);
        foreach (int code in store[clause])
        {
            if (seen[code >> 1])
                continue;
            seen[code >> 1] = true;
            marked.Add(code >> 1);
            (int reason, int place) = propagator.Causes[code >> 1];
            if (place < root)
                hints.Add(UnitOf(code));
            else if (reason != 0)
                open++;
        }
        return open;
    }

    private int UnitOf(int code)
    {
        ref int handle = ref unitHandles[code >> 1];
        if (handle == 0)
        {
            handle = propagator.Causes[code >> 1].Reason is var reason && store[reason].Length == 1 ? Need(reason) : log.NewHandle();
        }

        return handle;
    }

    /// <summary>The handle of a linked clause, which from now on is in the core.</summary>
    private int Need(int clause)
    {
        ref int handle = ref store.Data[clause + ClauseStore.Handle];
        if (handle != 0)
            return handle;
        propagator.Unlink(clause);
        handle = inputs.AsSpan().BinarySearch(clause) is >= 0 and int place ? place + 1 : log.NewHandle();
        propagator.Link(clause);
        core.Add(clause);
        return handle;
    }

    // Most proofs have no RAT lemma, so the core is only indexed when one comes.
    private List<int> HoldersOf(int code)
    {
        List<int> Of(int each) => CollectionsMarshal.GetValueRefOrAddDefault(holders, each, out _) ??= [];
        for (; indexed < core.Count; indexed++)
        {
            foreach (int each in store[core[indexed]])
                Of(each).Add(core[indexed]);
        }
        return Of(code);
    }
}
