using RuleDpll.Choosing;

namespace RuleDpll.Competition.Search;

/// <summary>
/// Which variable to decide. The focused mode takes the one last seen in a conflict (VMTF), and the stable mode
/// the one with the highest decaying count of conflicts (VSIDS). Only the present mode's order is kept up.
/// </summary>
internal sealed unsafe class Order(Database db)
{
    private readonly RecencyQueue queue = new(db);
    private readonly ScoreHeap heap = new(db.Region, db.Capacity);
    private double bump = 1;
    private int known;

    public bool IsStable { get; private set; }

    /// <summary>At level 0: sets the mode, and takes note of the variables that have come or gone.</summary>
    public void Refresh(bool stable)
    {
        IsStable = stable;
        for (; known < db.Variables; known++)
        {
            queue.Add(known);
            heap.Set(known, 1 - (1.0 / (known + 1)));
        }
        queue.Refresh();
        for (int variable = known - 1; stable && variable >= 0; variable--)
        {
            if (db.IsOpen(variable))
                heap.Insert(variable);
        }
    }

    /// <summary>The first variable without a value, or -1.</summary>
    public int Next()
    {
        if (!IsStable)
            return queue.Next();
        while (!heap.IsEmpty && !db.IsOpen(heap.Top))
            heap.Pop();
        return heap.IsEmpty ? -1 : heap.Top;
    }

    public bool Precedes(int variable, int other) =>
        IsStable ? heap[variable] > heap[other] : queue.StampOf(variable) > queue.StampOf(other);

    public void Undo(ReadOnlySpan<int> codes)
    {
        if (!IsStable)
        {
            queue.Undo(codes);
            return;
        }
        foreach (int code in codes)
            heap.Insert(code >> 1);
    }

    public void Bump(ReadOnlySpan<int> variables)
    {
        if (!IsStable)
        {
            queue.Bump(variables);
            return;
        }
        foreach (int variable in variables)
            heap.Set(variable, heap[variable] + bump);
        if ((bump *= Scores.ActivityGrowth) < Scores.ActivityCeiling)
            return;
        heap.Scale(1 / bump);
        bump = 1;
    }
}
