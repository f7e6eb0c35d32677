using RuleDpll.Choosing;
using RuleDpll.LookaheadSearch;

namespace RuleDpll.Watched;

/// <summary>Picks the next decision, by the strategy's order and phase.</summary>
internal sealed class Decider(Assignment trail, ClauseTable table, Strategy strategy, VariableOrder order, Phase phase)
{
    private readonly VariableHeap heap = new();
    private readonly Queue<int> planned = new(
        strategy.Decisions.Count == 0 ? [] : strategy.Decisions.Select(table.CodeOf).Where(code => code >= 0)
    );

    // While models are listed: the variables that need no value from some level on, and those that are not projected.
    private readonly Stack<(int Variable, int Level)> unmentioned = [];
    private readonly Queue<int> postponed = [];
    private bool[]? projected;

    // For each variable, the low bit of the code to try first.
    private byte[] signs = [];
    private int variables;
    private double bump = 1;

    /// <summary>Set to let a look-ahead choose. The order then serves for what no open clause mentions.</summary>
    public Lookahead? Lookahead { get; set; }

    public void Grow(int capacity)
    {
        heap.Grow(capacity);
        Array.Resize(ref signs, capacity);
    }

    public void AddVariable()
    {
        heap.Scores[variables] = variables < table.VariableCount ? Scores.Initial(order, strategy.Seed, table, variables) : 0;
        signs[variables] = phase == Phase.False ? (byte)1 : (byte)0;
        heap.Insert(variables++);
    }

    /// <summary>From now on these variables go first, and one that no open clause mentions is left without a value.</summary>
    public void Project(bool[] onto) => (projected, Lookahead) = (onto, onto.Contains(false) ? null : Lookahead);

    /// <summary>The code to decide, or -1 if nothing is left to decide.</summary>
    public int Next(CancellationToken cancellation)
    {
        while (planned.TryDequeue(out int code))
        {
            if (trail.Values[code] == 0)
                return code;
        }
        if (Lookahead?.Next(cancellation) is >= 0 and int advised)
            return advised;
        if (order == VariableOrder.Dynamic)
            CountOpenOccurrences();

        for (int variable; (variable = heap.Pop()) >= 0; )
        {
            if (trail.Values[2 * variable] != 0)
                continue;
            if (projected is not null && !projected[variable])
                postponed.Enqueue(variable);
            else if (projected is null || NeedsValue(variable))
                return (2 * variable) + signs[variable];
        }

        // Every projected variable is settled, so the search for one model of the rest may start.
        while (postponed.TryDequeue(out int variable))
        {
            if (trail.Values[2 * variable] == 0 && NeedsValue(variable))
                return (2 * variable) + signs[variable];
        }
        return -1;
    }

    /// <summary>Takes back the codes that were undone on the way to a level.</summary>
    public void Undo(ReadOnlySpan<int> codes, int level)
    {
        Lookahead?.Undo();
        foreach (int code in codes)
        {
            heap.Insert(code >> 1);
            if (phase == Phase.Saved)
                signs[code >> 1] = (byte)(code & 1);
        }
        while (unmentioned.TryPeek(out (int Variable, int Level) last) && last.Level > level)
            heap.Insert(unmentioned.Pop().Variable);
        while (postponed.TryDequeue(out int variable))
            heap.Insert(variable);
    }

    /// <summary>Raises the activity of the variables that took part in a conflict.</summary>
    public void Conflicted(ReadOnlySpan<int> involved)
    {
        if (order != VariableOrder.Activity)
            return;
        foreach (int code in involved)
            heap.Raise(code >> 1, bump);
        if ((bump *= Scores.ActivityGrowth) < Scores.ActivityCeiling)
            return;
        foreach (ref double score in heap.Scores)
            score /= bump;
        heap.Rebuild();
        bump = 1;
    }

    /// <summary>Whether an open clause mentions the variable. If none does, it is set aside for this level.</summary>
    private bool NeedsValue(int variable)
    {
        for (int code = 2 * variable; code <= (2 * variable) + 1; code++)
        {
            foreach (int clause in table.Occurrences[code])
            {
                if (IsOpen(clause) && !table[clause].IsTautology())
                    return true;
            }
        }
        unmentioned.Push((variable, trail.Level));
        return false;
    }

    private bool IsOpen(int clause)
    {
        foreach (int code in table[clause])
        {
            if (trail.Values[code] == Assignment.True)
                return false;
        }
        return true;
    }

    private void CountOpenOccurrences()
    {
        heap.Scores.Clear();
        for (int clause = 0; clause < table.Count; clause++)
        {
            foreach (int code in IsOpen(clause) ? table[clause] : [])
                heap.Scores[code >> 1]++;
        }
        heap.Rebuild();
    }
}
