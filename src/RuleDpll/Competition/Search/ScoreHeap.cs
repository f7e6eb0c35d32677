using System.Runtime.CompilerServices;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Search;

/// <summary>Variables by score, highest first. An entry carries its score, so sifting reads nothing but the heap.</summary>
internal sealed unsafe class ScoreHeap(Region region, int capacity)
{
    private readonly double* scores = region.Allocate<double>(capacity);

    // Entries count from 1, and place 0 means that a variable is out.
    private readonly Entry* entries = region.Allocate<Entry>(capacity + 2L);
    private readonly int* places = region.Allocate<int>(capacity);
    private int count;

    public bool IsEmpty => count == 0;

    public int Top => entries[1].Variable;

    public double this[int variable] => scores[variable];

    public bool Contains(int variable) => places[variable] != 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Insert(int variable)
    {
        if (places[variable] == 0)
            SiftUp(new(scores[variable], variable), ++count);
    }

    public void Set(int variable, double score)
    {
        bool rises = score > scores[variable];
        scores[variable] = score;
        if (places[variable] == 0)
            return;
        if (rises)
            SiftUp(new(score, variable), places[variable]);
        else
            SiftDown(new(score, variable), places[variable]);
    }

    public int Pop()
    {
        int top = Top;
        Entry last = entries[count--];
        SiftDown(last, 1);
        places[top] = 0;
        return top;
    }

    public void Scale(double factor)
    {
        for (int variable = 0; variable < capacity; variable++)
            scores[variable] *= factor;
        for (int place = 1; place <= count; place++)
            entries[place] = new(scores[entries[place].Variable], entries[place].Variable);
    }

    private void SiftUp(Entry entry, int place)
    {
        for (; place > 1 && entries[place >> 1].Score < entry.Score; place >>= 1)
            Put(entries[place >> 1], place);
        Put(entry, place);
    }

    private void SiftDown(Entry entry, int place)
    {
        // The entry after the last never wins, so a lone child needs no test of its own.
        entries[count + 1] = new(double.NegativeInfinity, 0);
        for (int child; (child = 2 * place) <= count; place = child)
        {
            child += entries[child + 1].Score > entries[child].Score ? 1 : 0;
            if (entries[child].Score <= entry.Score)
                break;
            Put(entries[child], place);
        }
        Put(entry, place);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(Entry entry, int place)
    {
        entries[place] = entry;
        places[entry.Variable] = place;
    }

    private readonly record struct Entry(double Score, int Variable);
}
