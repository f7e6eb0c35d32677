namespace RuleDpll.Watched;

/// <summary>A binary heap of variables, highest score first and then lowest index, in which a score can be raised in place.</summary>
internal sealed class VariableHeap
{
    private double[] scores = [];
    private int[] heap = [];

    // For each variable, its place in the heap plus one.
    private int[] places = [];
    private int count;

    /// <summary>After changing any but by <see cref="Raise"/>, call <see cref="Rebuild"/>.</summary>
    public Span<double> Scores => scores;

    public void Grow(int variables)
    {
        Array.Resize(ref scores, variables);
        Array.Resize(ref heap, variables);
        Array.Resize(ref places, variables);
    }

    public void Insert(int variable)
    {
        if (places[variable] == 0)
            SiftUp(variable, count++);
    }

    public void Raise(int variable, double amount)
    {
        scores[variable] += amount;
        if (places[variable] > 0)
            SiftUp(variable, places[variable] - 1);
    }

    /// <summary>Takes the first variable out, or returns -1.</summary>
    public int Pop()
    {
        if (count == 0)
            return -1;
        int first = heap[0];
        SiftDown(heap[--count], 0);
        places[first] = 0;
        return first;
    }

    public void Rebuild()
    {
        for (int place = (count / 2) - 1; place >= 0; place--)
            SiftDown(heap[place], place);
    }

    private bool Precedes(int a, int b) => scores[a] > scores[b] || (scores[a] == scores[b] && a < b);

    private void SiftUp(int variable, int place)
    {
        for (int parent; place > 0 && Precedes(variable, heap[parent = (place - 1) / 2]); place = parent)
            Put(heap[parent], place);
        Put(variable, place);
    }

    private void SiftDown(int variable, int place)
    {
        for (int child; (child = (2 * place) + 1) < count; place = child)
        {
            child += child + 1 < count && Precedes(heap[child + 1], heap[child]) ? 1 : 0;
            if (!Precedes(heap[child], variable))
                break;
            Put(heap[child], place);
        }
        Put(variable, place);
    }

    private void Put(int variable, int place) => (heap[place], places[variable]) = (variable, place + 1);
}
