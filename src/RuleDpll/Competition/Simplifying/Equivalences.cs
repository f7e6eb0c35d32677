using System.Runtime.InteropServices;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>Literals on a cycle of binary clauses are equivalent, so one of them can stand for all.</summary>
internal static unsafe class Equivalences
{
    /// <summary>At level 0. Leaves the database attached, and says whether it changed.</summary>
    public static bool Substitute(Database db)
    {
        using var region = new Region();
        int* leaders = Leaders(db, region);
        List<int> replaced = [];
        for (int code = 0; code < 2 * db.Variables; code += 2)
        {
            if (leaders[code] == leaders[code ^ 1])
            {
                db.Derive([code]);
                return db.PropagateRoot();
            }
            if (db.Frozen[code >> 1])
                (leaders[code], leaders[code ^ 1]) = (code, code ^ 1);
            if (leaders[code] != code)
                replaced.Add(code);
        }
        if (replaced.Count == 0)
            return false;

        // The cycles themselves turn into tautologies and go, so the proof needs the equivalences apart.
        foreach (int code in replaced)
        {
            foreach (int each in (ReadOnlySpan<int>)[code, code ^ 1])
            {
                db.Proof?.Add([each, leaders[each] ^ 1]);
                db.Extension.Push(each, [each, leaders[each] ^ 1]);
            }
            db.Gone[code >> 1] = true;
            db.Count(Technique.Substitute);
        }
        db.Tally.Eliminated += replaced.Count;
        db.Detach();
        Rewrite(db, leaders);
        foreach (int code in replaced)
        {
            db.Retract([code, leaders[code] ^ 1], learnt: false);
            db.Retract([code ^ 1, leaders[code]], learnt: false);
        }
        return db.Attach();
    }

    private static void Rewrite(Database db, int* leaders)
    {
        List<int> image = [];
        foreach (int clause in db.Arena)
        {
            bool changes = false;
            foreach (int code in db.Arena[clause]->Codes)
                changes |= leaders[code] != code;
            if (!changes)
                continue;

            image.Clear();
            foreach (int code in db.Arena[clause]->Codes)
                image.Add(leaders[code]);
            Span<int> codes = CollectionsMarshal.AsSpan(image);
            codes = codes[..codes.SortDistinct()];
            if (codes.IsTautology())
                db.Remove(clause);
            else
                db.Replace(clause, codes);
        }
    }

    /// <summary>For each code the leader of its strongly connected component, by Tarjan's algorithm without recursion.</summary>
    private static int* Leaders(Database db, Region region)
    {
        const int Done = int.MaxValue;
        int* leaders = region.Allocate<int>(2L * db.Variables),
            lowest = region.Allocate<int>(2L * db.Variables);
        for (int code = 0; code < 2 * db.Variables; code++)
            leaders[code] = code;
        var path = new Stack<(int Code, int Number, int Edge)>();
        List<int> open = [];
        for (int root = 0, numbered = 0; root < 2 * db.Variables; root++)
        {
            if (lowest[root] != 0 || !db.IsOpen(root >> 1))
                continue;
            Visit(root);
            while (path.TryPop(out (int Code, int Number, int Edge) top))
            {
                (int code, int number, int edge) = top;
                Span<int> implied = db.Watchers[code ^ 1].Partners.Span;
                for (; edge < implied.Length && (lowest[implied[edge]] != 0 || db.Trail.Values[implied[edge]] != 0); edge++)
                {
                    if (lowest[implied[edge]] != 0)
                        lowest[code] = Math.Min(lowest[code], lowest[implied[edge]]);
                }
                if (edge < implied.Length)
                {
                    path.Push((code, number, edge));
                    Visit(implied[edge]);
                }
                else if (lowest[code] == number)
                {
                    Close(open.LastIndexOf(code));
                }
            }

            void Visit(int code)
            {
                path.Push((code, lowest[code] = ++numbered, 0));
                open.Add(code);
            }
        }
        return leaders;

        // The choice depends on the variables alone, so a component and its negation agree on it.
        void Close(int start)
        {
            Span<int> component = CollectionsMarshal.AsSpan(open)[start..];
            int leader = component[0];
            foreach (int code in component)
                leader = (db.Frozen[code >> 1] == db.Frozen[leader >> 1] ? code < leader : db.Frozen[code >> 1]) ? code : leader;
            foreach (int code in component)
            {
                leaders[code] = leader;
                lowest[code] = Done;
            }
            open.RemoveRange(start, component.Length);
        }
    }
}
