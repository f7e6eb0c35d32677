using System.Runtime.InteropServices;
using RuleDpll.Proving;
using RuleDpll.Solving;

namespace RuleDpll.Watched;

/// <summary>
/// Decides how long learnt clauses live, and wins back their room in the arena. A clause that is the reason of a
/// literal on the trail is never forgotten. The gaps between reductions grow without bound, so that forgetting
/// cannot keep a search from ending.
/// </summary>
internal sealed class LearntClauses(TwoWatches propagator, Tally tally, Tracer? tracer, Lemmas? lemmas)
{
    private const int FirstGap = 2000,
        GapGrowth = 100,
        GlueKeptForGood = 2;

    // A new clause mostly subsumes recent ones, and looking at all would cost more than the conflict did.
    private const int SubsumptionWindow = 64;

    // In arena order, from the first clause that is not of the input. Input that comes later has glue 0.
    private readonly List<Entry> entries = [];
    private readonly Stack<(int Place, int[] Codes)> borrowed = [];
    private int firstMovable = -1,
        sinceReduction,
        gap = FirstGap;
    private long waste;

    private Assignment Trail => propagator.Trail;

    private ClauseArena Arena => propagator.Arena;

    public void NoteInput(int clause)
    {
        if (firstMovable >= 0)
            entries.Add(new(clause, Glue: 0, Signature: 0));
    }

    /// <summary>Stores a clause that lives only as the reason of its first literal.</summary>
    public int Borrow(ReadOnlySpan<int> codes)
    {
        waste += ClauseArena.Header + codes.Length;
        int clause = Store(codes);
        if (lemmas is null)
            return clause;

        // A proof may drop a borrowed clause once its literal is gone, and those go in the order of the trail.
        while (borrowed.TryPeek(out (int Place, int[] Codes) last) && last.Place >= Trail.Count)
            lemmas.Delete(borrowed.Pop().Codes);
        borrowed.Push((Trail.Count, codes.ToArray()));
        return clause;
    }

    /// <summary>Stores and watches a clause.</summary>
    public int Learn(ReadOnlySpan<int> codes, int glue)
    {
        ulong signature = 0;
        foreach (int code in codes)
            signature |= 1UL << (code * 0x2F0B4C47 >>> 26);
        int clause = Store(codes);
        entries.Add(new(clause, glue, signature));
        propagator.Watch(clause);
        tally.Learnt++;
        sinceReduction++;
        return clause;
    }

    /// <summary>Forgets the recent clauses that hold every literal of the newest.</summary>
    public void DropSubsumed()
    {
        Entry newest = entries[^1];
        for (int i = entries.Count - 2, oldest = Math.Max(0, i - SubsumptionWindow + 1); i >= oldest; i--)
        {
            Entry old = entries[i];
            if ((newest.Signature & ~old.Signature) != 0 || !Subsumes(Arena[newest.Clause], Arena[old.Clause]) || IsReason(old.Clause))
            {
                continue;
            }

            propagator.Unwatch(old.Clause);
            Forget(old.Clause);
            entries.RemoveAt(i);
            tally.Subsumed++;
        }
    }

    /// <summary>Reduces and compacts if either is due. Call it when nothing is left to propagate.</summary>
    public void Tidy()
    {
        if (sinceReduction >= gap)
            Reduce();
        else if (waste < Arena.Length / 2 || waste < 1 << 12)
            return;
        Compact();
    }

    private static bool Subsumes(ReadOnlySpan<int> shorter, ReadOnlySpan<int> longer)
    {
        foreach (int code in shorter)
        {
            if (!longer.Contains(code))
                return false;
        }
        return true;
    }

    private int Store(ReadOnlySpan<int> codes)
    {
        firstMovable = firstMovable < 0 ? Arena.Length : firstMovable;
        return Arena.Add(codes);
    }

    private bool IsReason(int clause)
    {
        foreach (int code in Arena[clause][..Math.Min(2, Arena[clause].Length)])
        {
            if (Trail.Values[code] == Assignment.True && Trail.ReasonOf(code) == clause)
                return true;
        }
        return false;
    }

    private void Forget(int clause)
    {
        tracer?.Write(new Step.Forget(tracer.ClauseOf(Arena[clause])));
        lemmas?.Delete(Arena[clause]);
        waste += Arena.After(clause) - clause;
        tally.Forgotten++;
    }

    /// <summary>Forgets the half that spans the most levels, the longer and older first. Compacting then drops their watches.</summary>
    private void Reduce()
    {
        Entry[] candidates = [.. entries.Where(entry => entry.Glue > GlueKeptForGood && !IsReason(entry.Clause))];
        HashSet<int> worse =
        [
            .. candidates
                .OrderByDescending(entry => ((long)entry.Glue << 32) + Arena[entry.Clause].Length)
                .Take(candidates.Length / 2)
                .Select(entry => entry.Clause),
        ];
        foreach (Entry entry in candidates.Where(entry => worse.Contains(entry.Clause)))
            Forget(entry.Clause);
        entries.RemoveAll(entry => worse.Contains(entry.Clause));
        (sinceReduction, gap) = (0, gap + GapGrowth);
    }

    private void Compact()
    {
        int[] forced = [.. Trail.Codes.Take(Trail.Count).Where(code => Trail.ReasonOf(code) >= firstMovable)];
        int[] kept = [.. entries.Select(entry => entry.Clause).Concat(forced.Select(Trail.ReasonOf)).Distinct().Order()];
        int[] moved = Arena.Compact(firstMovable, kept);
        foreach (int code in forced)
            Trail.Causes[code >> 1].Reason = moved[kept.AsSpan().BinarySearch(Trail.ReasonOf(code))];

        propagator.Watches.RemoveFrom(firstMovable);
        foreach (ref Entry entry in CollectionsMarshal.AsSpan(entries))
        {
            entry = entry with { Clause = moved[kept.AsSpan().BinarySearch(entry.Clause)] };
            propagator.Watch(entry.Clause);
        }
        waste = 0;
    }

    /// <summary>The signature has a bit for each literal, so most clauses fail the test for subsumption unread.</summary>
    private readonly record struct Entry(int Clause, int Glue, ulong Signature);
}
