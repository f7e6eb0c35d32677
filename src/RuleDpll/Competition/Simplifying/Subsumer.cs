using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// A clause makes its supersets needless. And where it would but for the sign of one literal, resolving takes
/// that literal out of the other clause (Eén and Biere 2005).
/// </summary>
internal sealed unsafe class Subsumer(Database db, OccurrenceLists lists)
{
    private const int MostOccurrences = 1000;

    private readonly sbyte[] signs = new sbyte[2 * db.Variables];
    private readonly List<(int Clause, int Dropped)> victims = [];

    /// <summary>Tries each clause that may subsume one that is new: all its variables have gained a clause.</summary>
    public void Run(long tickLimit)
    {
        int end = db.Arena.End;
        bool[] grown = [.. db.Grown];
        Array.Clear(db.Grown);
        foreach (int clause in db.Arena)
        {
            if (clause >= end || db.Ticks > tickLimit || db.IsRefuted)
                break;
            bool candidate = !db.Arena[clause]->IsLearnt;
            foreach (int code in db.Arena[clause]->Codes)
                candidate &= grown[code >> 1];
            if (!candidate)
                continue;
            Try(clause);
            TryAdded();
        }
    }

    public void TryAdded()
    {
        while (lists.ApplyUnits() && lists.Added.TryDequeue(out int clause))
        {
            if (!db.Arena[clause]->IsRemoved)
                Try(clause);
        }
    }

    private void Try(int clause)
    {
        db.Cancellation.ThrowIfCancellationRequested();
        Stored* stored = db.Arena[clause];
        (int rarest, int fewest) = (-1, MostOccurrences);
        foreach (int code in stored->Codes)
        {
            if (lists.CountOf(code) + lists.CountOf(code ^ 1) is var count && count < fewest)
                (rarest, fewest) = (code, count);
        }
        if (rarest < 0)
            return;

        foreach (int code in stored->Codes)
            (signs[code], signs[code ^ 1]) = (1, -1);
        victims.Clear();
        Collect(clause, lists[rarest]);
        Collect(clause, lists[rarest ^ 1]);
        foreach (int code in stored->Codes)
            signs[code] = signs[code ^ 1] = 0;

        foreach ((int victim, int dropped) in victims)
        {
            db.Count(Technique.Subsume);
            if (dropped < 0)
                lists.Remove(victim);
            else
                lists.Strengthen(victim, dropped);
        }
    }

    private void Collect(int clause, ReadOnlySpan<int> others)
    {
        (int size, int signature) = (db.Arena[clause]->Size, db.Arena[clause]->Note);
        db.Ticks += 1 + others.Length;
        foreach (int other in others)
        {
            Stored* stored = db.Arena[other];
            if ((signature & ~stored->Note) != 0 || stored->Size < size || other == clause)
                continue;
            int same = 0,
                opposite = -1;
            foreach (int code in stored->Codes)
            {
                same += signs[code] > 0 ? 1 : 0;
                opposite = signs[code] < 0 ? code : opposite;
            }
            db.Ticks += stored->Size >> 3;
            if (same + (opposite < 0 ? 0 : 1) == size)
                victims.Add((other, opposite));
        }
    }
}
