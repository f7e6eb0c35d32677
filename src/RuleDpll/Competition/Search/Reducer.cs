using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Search;

/// <summary>Forgets learnt clauses: most of those that their tier and their recent use do not protect, highest glue first.</summary>
internal sealed unsafe class Reducer(Database db, Tiers tiers)
{
    private int rounds,
        unitsApplied;

    /// <summary>At level 0.</summary>
    public void Run()
    {
        tiers.Update();
        List<long> ranks = [];
        int first = db.Arena.End;
        foreach (int clause in db.Arena)
        {
            Stored* stored = db.Arena[clause];
            if (!stored->IsLearnt)
                continue;
            first = Math.Min(first, clause);
            int life = stored->Life;
            stored->Life = (byte)Math.Max(0, life - 1);
            bool safe = life > 0 && stored->Glue <= (life >= Tiers.FullLife - 1 ? tiers.Second : tiers.First);
            if (!safe)
                ranks.Add(RankOf(stored, clause));
        }

        ranks.Sort();
        int kept = (int)(ranks.Count * (0.1 + (0.4 / Math.Log10(++rounds + 9))));
        for (int i = kept; i < ranks.Count; i++)
        {
            db.Remove(int.MaxValue - (int)ranks[i]);
            db.Count(Technique.Reduce);
        }
        db.Tally.Forgotten += ranks.Count - kept;

        // Applying units means a pass over all clauses, which a few of them do not repay.
        if (db.Trail.Count > unitsApplied + (db.Variables / 500))
        {
            db.Detach();
            db.Attach();
            unitsApplied = db.Trail.Count;
        }
        else
        {
            db.Collect(first);
        }
    }

    /// <summary>Low glue first, then short, then new. The low half gives the clause back.</summary>
    private static long RankOf(Stored* stored, int clause) =>
        ((long)Math.Min((int)stored->Glue, short.MaxValue) << 48)
        | ((long)Math.Min(stored->Size, ushort.MaxValue) << 32)
        | (uint)(int.MaxValue - clause);
}
