using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>An output that the clauses fix: as the conjunction of the inputs, or as the choice <c>if [0] then [1] else [2]</c>.</summary>
internal unsafe struct Gate
{
    public const int Header = 4;

    public int Output,
        Size,
        Room;
    public bool IsChoice;

    public Span<int> Inputs => new((int*)System.Runtime.CompilerServices.Unsafe.AsPointer(ref this) + Header, Size);
}

/// <summary>
/// The gates of a formula, flat and known by their offsets, and an index of them by function. A gate may be rewritten
/// in place. Its old entry in the index then matches nothing, or else a gate that is equal after all.
/// </summary>
internal sealed unsafe class GateTable(Region region)
{
    private Vec<int> words = new(region);
    private Vec<(int Gate, int Next)> entries = new(region);
    private int* buckets;
    private int mask;

    public int End => words.Count;

    public Gate* this[int gate] => (Gate*)(words.Items + gate);

    public int After(int gate) => gate + Gate.Header + this[gate]->Room;

    public void Add(int output, bool isChoice, ReadOnlySpan<int> inputs)
    {
        words.Reserve((long)words.Count + Gate.Header + inputs.Length);
        *this[words.Count] = new()
        {
            Output = output,
            Size = inputs.Length,
            Room = inputs.Length,
            IsChoice = isChoice,
        };
        inputs.CopyTo(this[words.Count]->Inputs);
        words.Count = After(words.Count);
    }

    /// <summary>
    /// An entered gate with the same kind and inputs. If there is none, this one is entered. For use after the last <see cref="Add"/>.
    /// </summary>
    public Gate* Enter(int gate)
    {
        if (buckets is null)
        {
            mask = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(End / 6) + 1) - 1;
            buckets = region.Allocate<int>(mask + 1L);
        }
        int* bucket = buckets + (CodeSpans.Hash(this[gate]->Inputs) & mask);
        for (int entry = *bucket; entry > 0; entry = entries.Items[entry - 1].Next)
        {
            Gate* other = this[entries.Items[entry - 1].Gate];
            if (other != this[gate] && other->IsChoice == this[gate]->IsChoice && other->Inputs.SequenceEqual(this[gate]->Inputs))
                return other;
        }
        entries.Add((gate, *bucket));
        *bucket = entries.Count;
        return this[gate];
    }
}
