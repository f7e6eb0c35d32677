using RuleDpll.Competition.Search;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// Vivification (Piette, Hamadi and Saïs 2008; Luo and others 2017): makes the literals of a clause false one by one.
/// If that gives a conflict, or makes another of them true, the decisions behind it are a clause too, and may be
/// a shorter one. Common literals go first, so that neighbouring clauses share their decisions.
/// </summary>
internal sealed unsafe class Vivifier(Database db, Tiers tiers)
{
    private readonly Trail trail = db.Trail;
    private readonly int[] counts = new int[2 * db.Capacity];
    private Vec<long> ranked = new(db.Region),
        keys = new(db.Region);
    private Vec<int> chosen = new(db.Region),
        reached = new(db.Region),
        shorter = new(db.Region);

    /// <summary>At level 0.</summary>
    public void Run(long ticks)
    {
        long limit = db.Ticks;

        // The three tiers of learnt clauses and then the others, each with its tenths of the work.
        ReadOnlySpan<(int, int, int)> ranges =
        [
            (1, tiers.First, 3),
            (tiers.First + 1, tiers.Second, 3),
            (tiers.Second + 1, ushort.MaxValue, 1),
            (0, 0, 3),
        ];
        foreach ((int low, int high, int tenths) in ranges)
        {
            limit += ticks * tenths / 10;
            foreach (int clause in Candidates(low, high, most: (int)Math.Clamp((limit - db.Ticks) / 100, 200, 1 << 20)))
            {
                if (db.Ticks > limit || db.IsRefuted)
                    break;
                db.Cancellation.ThrowIfCancellationRequested();
                Vivify(clause);
            }
            trail.BackTo(0);
        }
    }

    /// <summary>
    /// Clauses in a range of glue, where those that are not learnt have 0: the newest that have not had their turn,
    /// and if those are few, the others again.
    /// </summary>
    private Span<int> Candidates(int lowGlue, int highGlue, int most)
    {
        chosen.Count = 0;
        Choose(lowGlue, highGlue, most, tried: false);
        int fresh = chosen.Count;
        if (fresh < most)
            Choose(lowGlue, highGlue, most - fresh, tried: true);

        Array.Clear(counts);
        foreach (int clause in chosen.Span)
        {
            foreach (int code in db.Arena[clause]->Codes)
                counts[code]++;
        }
        keys.Count = 0;
        foreach (int clause in chosen.Span)
        {
            long key = keys.Count < fresh ? 0 : 1;
            foreach (long rank in Rank(clause)[..3])
                key = (key << 20) | ((long)(1023 - Math.Min(1023, counts[(int)rank])) << 10) | (rank & 1023);
            keys.Add(key);
        }
        keys.Span.Sort(chosen.Span);
        return chosen.Span;
    }

    // The room is a ring, in which a newer clause takes the place of an older one.
    private void Choose(int lowGlue, int highGlue, int room, bool tried)
    {
        (int start, int met) = (chosen.Count, 0);
        foreach (int clause in db.Arena)
        {
            Stored* stored = db.Arena[clause];
            if (stored->Glue < lowGlue || stored->Glue > highGlue || stored->Has(Traits.Vivified) != tried)
                continue;
            stored->Traits &= ~Traits.Vivified;
            if (met < room)
                chosen.Add(clause);
            chosen.Items[start + (met++ % room)] = clause;
        }
    }

    /// <summary>The codes of a clause as the low halves, commonest first.</summary>
    private Span<long> Rank(int clause)
    {
        ranked.Count = 0;
        foreach (int code in db.Arena[clause]->Codes)
            ranked.Add(((long)(int.MaxValue - counts[code]) << 32) | (uint)code);
        ranked.Span.Sort();
        return ranked.Span;
    }

    private void Vivify(int clause)
    {
        db.Arena[clause]->Traits |= Traits.Vivified;
        int level = 0,
            implied = -1,
            conflict = Propagation.NoConflict;
        foreach (long rank in Rank(clause))
        {
            int code = (int)rank;
            if (trail.Values[code] == 0 || trail.Causes[code >> 1].Level > level)
            {
                if (level++ < trail.Level && trail.DecisionAt(level) == (code ^ 1))
                    continue;
                trail.BackTo(level - 1);
                trail.Decide(code ^ 1);
                if ((conflict = db.Propagate()) != Propagation.NoConflict)
                    break;
            }
            else if (trail.Values[code] > 0)
            {
                implied = code;
                break;
            }
        }
        if (implied >= 0 && trail.Causes[implied >> 1].Level == 0)
            return;

        (bool usesItself, bool usesLearnt) = Explain(clause, implied, conflict);
        Stored* stored = db.Arena[clause];
        if (conflict != Propagation.NoConflict)
            trail.BackTo(trail.Level - 1);
        if (shorter.Count < stored->Size)
            Shorten(clause);
        else if (!usesItself && (stored->IsLearnt ? implied >= 0 && stored->Glue > tiers.First : !usesLearnt))
            Drop(clause);
    }

    /// <summary>Collects the clause's literals whose decisions led to the conflict or to the true one.</summary>
    private (bool UsesItself, bool UsesLearnt) Explain(int clause, int implied, int conflict)
    {
        (bool usesItself, bool usesLearnt) = (false, false);
        reached.Count = shorter.Count = 0;
        if (implied >= 0)
        {
            shorter.Add(implied);
            Reach([implied]);
        }
        else
        {
            Follow(conflict);
        }
        for (int i = 0; i < reached.Count; i++)
        {
            if (trail.Causes[reached.Items[i] >> 1].Reason is not Cause.None and int reason)
                Follow(reason);
            else
                shorter.Add(reached.Items[i]);
        }
        foreach (int code in reached.Span)
            trail.Causes[code >> 1].Marks = 0;
        return (usesItself, usesLearnt);

        void Follow(int reason)
        {
            usesItself |= reason == clause;
            usesLearnt |= reason >= 0 && db.Arena[reason]->IsLearnt;
            Reach(db.Antecedents(reason));
        }
    }

    private void Reach(ReadOnlySpan<int> codes)
    {
        foreach (int code in codes)
        {
            Cause* cause = trail.Causes + (code >> 1);
            if (cause->Marks != 0 || cause->Level == 0)
                continue;
            cause->Marks = Marks.Seen;
            reached.Add(code);
        }
    }

    private void Shorten(int clause)
    {
        // The new clause may watch any two literals that have no value, and those of the last two levels are the cheapest to free.
        Span<int> codes = shorter.Span;
        for (int watch = 0; watch < Math.Min(2, codes.Length); watch++)
        {
            for (int i = watch + 1; i < codes.Length; i++)
            {
                if (trail.Causes[codes[i] >> 1].Level > trail.Causes[codes[watch] >> 1].Level)
                    (codes[i], codes[watch]) = (codes[watch], codes[i]);
            }
        }
        trail.BackTo(codes.Length < 2 ? 0 : trail.Causes[codes[1] >> 1].Level - 1);
        Release(clause);
        if (db.Replace(clause, codes) is >= 0 and int stronger)
            db.Arena[stronger]->Traits |= Traits.Vivified;
        if (trail.Level == 0)
            db.PropagateRoot();
    }

    private void Drop(int clause)
    {
        Release(clause);
        db.Remove(clause);
    }

    /// <summary>Unwatches a clause, and goes back so far that it is no reason.</summary>
    private void Release(int clause)
    {
        foreach (int code in db.Arena[clause]->Codes[..2])
        {
            if (trail.Values[code] > 0 && trail.Causes[code >> 1] is { Level: > 0 } cause && cause.Reason == clause)
                trail.BackTo(cause.Level - 1);
        }
        db.Unwatch(clause);
        db.Count(Technique.Vivify);
    }
}
