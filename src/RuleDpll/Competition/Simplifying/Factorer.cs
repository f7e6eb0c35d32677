using System.Runtime.InteropServices;
using RuleDpll.Competition.Search;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// Bounded variable addition (Manthey, Heule and Biere 2012). Where the formula holds l ∨ C for each of some
/// literals l and each of some clauses C, a new variable x gives the same with the fewer clauses x ∨ l and ¬x ∨ C.
/// It lets clause learning speak of groups, which shortens its proofs for counting problems.
/// </summary>
internal sealed unsafe class Factorer : IDisposable
{
    private const int LongestClause = 5;

    private readonly Database db;
    private readonly Region region = new();
    private readonly OccurrenceLists lists;
    private readonly ScoreHeap candidates;
    private readonly bool* marked;
    private readonly int* votes,
        lastVoter;
    private readonly List<(int Row, int Factor, int Clause)> matches = [];

    public Factorer(Database db)
    {
        (this.db, lists, candidates) = (db, new(db), new(region, 2 * db.Capacity));
        marked = region.Allocate<bool>(2L * db.Capacity);
        votes = region.Allocate<int>(2L * db.Capacity);
        lastVoter = region.Allocate<int>(2L * db.Capacity);
    }

    /// <summary>Factors where that saves more than so many clauses.</summary>
    public void Run(long ticks, int leastSaving)
    {
        if (!lists.ApplyUnits())
            return;
        for (int code = 0; code < 2 * db.Variables; code++)
            Schedule(code);
        for (long limit = db.Ticks + ticks; !candidates.IsEmpty && db.Ticks < limit && db.Variables < db.Capacity; )
        {
            db.Cancellation.ThrowIfCancellationRequested();
            List<int> factors = [candidates.Pop()];
            List<int[]> rows = [];
            foreach (int clause in lists[factors[0]])
            {
                if (db.Arena[clause]->Size <= LongestClause)
                    rows.Add([clause]);
            }
            while (db.Ticks < limit && Widen(factors, rows) is { } wider)
                rows = wider;
            if (Saving(factors.Count, rows.Count) > leastSaving)
                Replace(factors, rows);
        }
    }

    public void Dispose() => region.Dispose();

    private static long Saving(long factors, long rows) => (factors * rows) - factors - rows;

    private void Schedule(int code)
    {
        candidates.Set(code, lists.CountOf(code) + (1.0 / (code + 2)));
        if (lists.CountOf(code) > 2)
            candidates.Insert(code);
    }

    /// <summary>A row is one C, as its clause with each factor. Takes the factor that most rows have, if that saves more.</summary>
    private List<int[]>? Widen(List<int> factors, List<int[]> rows)
    {
        matches.Clear();
        for (int row = 0; row < rows.Count; row++)
            Match(row, rows[row][0], factors);
        int best = -1;
        foreach ((_, int factor, _) in matches)
            best = best < 0 || (votes[factor], -factor).CompareTo((votes[best], -best)) > 0 ? factor : best;
        bool saves = best >= 0 && Saving(factors.Count + 1, votes[best]) > Saving(factors.Count, rows.Count);

        List<int[]> wider = [];
        foreach ((int row, int factor, int clause) in matches)
        {
            votes[factor] = lastVoter[factor] = 0;
            if (saves && factor == best)
                wider.Add([.. rows[row], clause]);
        }
        if (saves)
            factors.Add(best);
        return saves ? wider : null;
    }

    /// <summary>Finds the clauses that differ from this one in the first factor alone.</summary>
    private void Match(int row, int clause, List<int> factors)
    {
        Stored* stored = db.Arena[clause];
        int rarest = -1;
        foreach (int code in stored->Codes)
        {
            if ((marked[code] = code != factors[0]) && (rarest < 0 || lists.CountOf(code) < lists.CountOf(rarest)))
                rarest = code;
        }
        db.Ticks += 1 + lists.CountOf(rarest);
        foreach (int other in lists[rarest])
        {
            int strangers = 0,
                factor = -1;
            foreach (int code in db.Arena[other]->Size == stored->Size ? db.Arena[other]->Codes : [])
                (strangers, factor) = marked[code] ? (strangers, factor) : (strangers + 1, code);
            if (strangers != 1 || lastVoter[factor] == row + 1 || factors.Contains(factor) || factors.Contains(factor ^ 1))
                continue;
            (votes[factor], lastVoter[factor]) = (votes[factor] + 1, row + 1);
            matches.Add((row, factor, other));
        }
        foreach (int code in stored->Codes)
            marked[code] = false;
    }

    // The new literal goes first in each clause, which is how a proof names the pivot of a RAT.
    private void Replace(List<int> factors, List<int[]> rows)
    {
        int fresh = 2 * db.Variables++;
        foreach (int factor in factors)
            lists.Add([fresh, factor]);
        List<int> touched = [fresh, fresh ^ 1, .. factors];
        foreach (int[] row in rows)
        {
            List<int> quotient = [fresh ^ 1, .. db.Arena[row[0]]->Codes];
            quotient.Remove(factors[0]);
            lists.Add(CollectionsMarshal.AsSpan(quotient));
            touched.AddRange(quotient);
        }
        foreach (int clause in rows.SelectMany(row => row).Distinct())
            lists.Remove(clause);
        touched.ForEach(Schedule);
        db.Count(Technique.Factor);
    }
}
