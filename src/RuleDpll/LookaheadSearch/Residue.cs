using RuleDpll.Watched;

namespace RuleDpll.LookaheadSearch;

/// <summary>
/// What a trail leaves of a formula: the clauses that are not true, without their false literals, listed by width
/// and by literal. It is built afresh for each node, so that the many looks at that node meet nothing stale.
/// </summary>
internal sealed class Residue
{
    private readonly ClauseTable table;

    // The open clauses come first. Each frame says how many they were at one length of the trail.
    private readonly int[] clauses;
    private readonly Stack<(int Assigned, int Open)> frames = [];

    public Residue(ClauseTable table)
    {
        this.table = table;
        clauses = [.. Enumerable.Range(0, table.Count).Where(clause => !table[clause].IsTautology())];
        frames.Push((0, clauses.Length));
        Lists = new Lists[2 * table.VariableCount];
        for (int code = 0, start = 0; code < Lists.Length; start += table.Occurrences[code++].Length)
            Lists[code].Start = start;
        (Partners, Pairs, Holders) = (new int[table.LiteralCount], new (int, int)[table.LiteralCount], new int[table.LiteralCount]);
        Codes = new int[table.LiteralCount + table.Count + 1];
    }

    public Lists[] Lists { get; }

    /// <summary>From each code's start: the other literal of its binary clauses.</summary>
    public int[] Partners { get; }

    /// <summary>From each code's start: the other two literals of its ternary clauses.</summary>
    public (int, int)[] Pairs { get; }

    /// <summary>From each code's start: where its longer clauses stand in <see cref="Codes"/>.</summary>
    public int[] Holders { get; }

    /// <summary>For each open clause, its size and then its codes.</summary>
    public int[] Codes { get; }

    public int Length { get; private set; }

    /// <summary>The trail was cut back to so many codes.</summary>
    public void Undo(int assigned)
    {
        while (frames.Peek().Assigned > assigned)
            frames.Pop();
    }

    /// <summary>The trail must be propagated, and free of conflict.</summary>
    public unsafe void Build(Assignment trail)
    {
        foreach (ref Lists lists in Lists.AsSpan())
            lists.Partners = lists.Pairs = lists.Holders = 0;
        int open = frames.Peek().Open;
        fixed (sbyte* values = trail.Values)
        fixed (int* codes = Codes)
        {
            int* next = codes;
            for (int place = open - 1; place >= 0; place--)
            {
                int size = 0,
                    satisfied = 0;
                foreach (int code in table[clauses[place]])
                {
                    next[1 + size] = code;
                    size += values[code] == 0 ? 1 : 0;
                    satisfied += values[code] > 0 ? 1 : 0;
                }
                if (satisfied > 0)
                {
                    open--;
                    (clauses[place], clauses[open]) = (clauses[open], clauses[place]);
                    continue;
                }
                *next = size;
                Connect(next + 1, size, (int)(next - codes));
                next += 1 + size;
            }
            Length = (int)(next - codes);
        }
        frames.Push((trail.Count, open));
    }

    private unsafe void Connect(int* codes, int size, int place)
    {
        if (size == 2)
        {
            Partners[Lists[codes[0]].NextPartner()] = codes[1];
            Partners[Lists[codes[1]].NextPartner()] = codes[0];
        }
        else if (size == 3)
        {
            Pairs[Lists[codes[0]].NextPair()] = (codes[1], codes[2]);
            Pairs[Lists[codes[1]].NextPair()] = (codes[0], codes[2]);
            Pairs[Lists[codes[2]].NextPair()] = (codes[0], codes[1]);
        }
        else
        {
            for (int i = 0; i < size; i++)
                Holders[Lists[codes[i]].NextHolder()] = place;
        }
    }
}

/// <summary>Where the three lists of a code start in a <see cref="Residue"/>, and how long they are.</summary>
internal struct Lists
{
    public int Start,
        Partners,
        Pairs,
        Holders;

    public readonly bool IsEmpty => (Partners | Pairs | Holders) == 0;

    public int NextPartner() => Start + Partners++;

    public int NextPair() => Start + Pairs++;

    public int NextHolder() => Start + Holders++;
}
