using System.Runtime.CompilerServices;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Search;

/// <summary>
/// Variable move-to-front: the variables in the order of their last conflict. Every variable newer than the
/// cursor has a value, so a decision searches from there towards the old ones.
/// </summary>
internal sealed unsafe class RecencyQueue(Database db)
{
    private const int End = -1;

    private readonly Node* nodes = db.Region.Allocate<Node>(db.Capacity + 1L) + 1;
    private Vec<ulong> keys = new(db.Region);
    private int newest = End,
        cursor = End;
    private uint clock;

    public uint StampOf(int variable) => nodes[variable].Stamp;

    /// <summary>At level 0.</summary>
    public void Add(int variable)
    {
        Append(variable);
        cursor = variable;
    }

    /// <summary>The newest variable without a value, or -1.</summary>
    public int Next()
    {
        sbyte* values = db.Trail.Values;
        int variable = cursor;
        while (variable != End && values[2 * variable] != 0)
            variable = nodes[variable].Older;
        return cursor = variable;
    }

    public void Undo(ReadOnlySpan<int> codes)
    {
        ulong best = ((ulong)nodes[cursor].Stamp << 32) | (uint)cursor;
        foreach (int code in codes)
            best = Math.Max(best, ((ulong)nodes[code >> 1].Stamp << 32) | (uint)(code >> 1));
        cursor = (int)best;
    }

    /// <summary>Moves variables that have values to the front, in the order that they had.</summary>
    public void Bump(ReadOnlySpan<int> variables)
    {
        if (clock > uint.MaxValue - db.Capacity - variables.Length)
            Restamp();
        keys.Reserve(2L * variables.Length);
        for (int i = 0; i < variables.Length; i++)
            keys.Items[i] = ((ulong)nodes[variables[i]].Stamp << 32) | (uint)variables[i];
        foreach (ulong key in Sorting.ByHighHalf(new(keys.Items, variables.Length), new(keys.Items + variables.Length, variables.Length)))
        {
            int variable = (int)key;
            if (variable == cursor)
                cursor = nodes[variable].Older;
            Unlink(variable);
            Append(variable);
        }
    }

    /// <summary>At level 0: drops the variables that are settled or gone, and starts the search from the front.</summary>
    public void Refresh()
    {
        for (int variable = newest; variable != End; variable = nodes[variable].Older)
        {
            if (!db.IsOpen(variable))
                Unlink(variable);
        }
        cursor = newest;
    }

    private void Restamp()
    {
        clock = (uint)db.Capacity;
        uint stamp = clock;
        for (int variable = newest; variable != End; variable = nodes[variable].Older)
            nodes[variable].Stamp = stamp--;
    }

    // The node before the first stands for both ends, and takes the writes that would otherwise need a test.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Unlink(int variable)
    {
        Node node = nodes[variable];
        nodes[node.Older].Newer = node.Newer;
        nodes[node.Newer].Older = node.Older;
        newest = variable == newest ? node.Older : newest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(int variable)
    {
        nodes[variable] = new()
        {
            Older = newest,
            Newer = End,
            Stamp = ++clock,
        };
        nodes[newest].Newer = variable;
        newest = variable;
    }

    private struct Node
    {
        public int Older,
            Newer;
        public uint Stamp;
    }
}
