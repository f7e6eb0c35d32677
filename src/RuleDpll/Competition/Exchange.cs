using System.Collections.Concurrent;

namespace RuleDpll.Competition;

/// <summary>
/// Carries good learnt clauses between searches of one formula on different threads. Only clauses over the
/// input's variables travel, and those follow from the input, whatever each search has made of it.
/// </summary>
internal sealed class Exchange(int searches, int variables)
{
    private const int MostGlue = 3,
        Longest = 40,
        MostWaiting = 1 << 16;

    private readonly ConcurrentQueue<(int[] Codes, int Glue)>[] inboxes =
    [
        .. Enumerable.Range(0, searches).Select(_ => new ConcurrentQueue<(int[], int)>()),
    ];

    public Port PortOf(int search, Database db) => new(this, inboxes[search], db);

    private bool Takes(ReadOnlySpan<int> codes, int glue) =>
        glue <= MostGlue && codes.Length <= Longest && !codes.ContainsAnyInRange(2 * variables, int.MaxValue);

    internal sealed unsafe class Port(Exchange exchange, ConcurrentQueue<(int[] Codes, int Glue)> inbox, Database db)
    {
        public void Export(ReadOnlySpan<int> codes, int glue)
        {
            if (!exchange.Takes(codes, glue))
                return;

            // The sender may forget its clause before it arrives, so the proof gets a copy that stays.
            db.Proof?.Add(codes);
            int[] copy = [.. codes];
            foreach (ConcurrentQueue<(int[], int)> other in exchange.inboxes)
            {
                if (other != inbox && other.Count < MostWaiting)
                    other.Enqueue((copy, glue));
            }
        }

        /// <summary>At level 0.</summary>
        public void Import()
        {
            for (int left = inbox.Count; left > 0 && db.PropagateRoot() && inbox.TryDequeue(out (int[] Codes, int Glue) clause); left--)
            {
                if (Array.Exists(clause.Codes, code => db.Gone[code >> 1] || db.Trail.Values[code] > 0))
                    continue;
                if (db.Derive(Array.FindAll(clause.Codes, code => db.Trail.Values[code] == 0), clause.Glue) is >= 0 and int stored)
                {
                    db.Arena[stored]->Life = Search.Tiers.FullLife;
                }

                db.Count(Technique.Share);
            }
            db.PropagateRoot();
        }
    }
}
