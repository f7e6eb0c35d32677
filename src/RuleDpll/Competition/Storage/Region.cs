using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace RuleDpll.Competition.Storage;

/// <summary>
/// Native memory that is freed all at once. Blocks never move unasked, so hot loops can hold plain pointers; and a
/// block that grows leaves no old copy waiting for the garbage collector.
/// </summary>
internal sealed unsafe class Region : IDisposable
{
    // The blocks form a ring through this one, which lets a block be resized without its region at hand.
    private Link* ring;

    public Region()
    {
        ring = (Link*)NativeMemory.Alloc((nuint)sizeof(Link));
        ring->Previous = ring->Next = ring;
    }

    /// <summary>Zeroed. Pages that are never touched cost nothing.</summary>
    public T* Allocate<T>(long count)
        where T : unmanaged
    {
        var block = (Link*)NativeMemory.AllocZeroed(Bytes<T>(count));
        block->Previous = ring;
        block->Next = ring->Next;
        return Linked<T>(block);
    }

    public static T* Resize<T>(T* items, long count)
        where T : unmanaged => Linked<T>((Link*)NativeMemory.Realloc((Link*)items - 1, Bytes<T>(count)));

    public void Dispose()
    {
        if (ring is null)
            return;
        ring->Previous->Next = null;
        while (ring is not null)
        {
            Link* next = ring->Next;
            NativeMemory.Free(ring);
            ring = next;
        }
    }

    private static nuint Bytes<T>(long count)
        where T : unmanaged =>
        count <= int.MaxValue && (count * sizeof(T)) + sizeof(Link) is var bytes && bytes <= nint.MaxValue
            ? (nuint)bytes
            : throw new InsufficientMemoryException("The formula is too large for one array.");

    private static T* Linked<T>(Link* block)
        where T : unmanaged
    {
        block->Previous->Next = block->Next->Previous = block;
        return (T*)(block + 1);
    }

    private struct Link
    {
        public Link* Previous,
            Next;
    }
}

/// <summary>A growing list in a region. A copy shares the items, so keep it in one field.</summary>
internal unsafe struct Vec<T>(Region region, int capacity = 16)
    where T : unmanaged
{
    public T* Items = region.Allocate<T>(capacity);
    public int Count;
    private int capacity = capacity;

    public readonly Span<T> Span => new(Items, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == capacity)
            Reserve(Count + 1L);
        Items[Count++] = item;
    }

    /// <summary>Makes room for so many items in all. They may move.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Reserve(long count)
    {
        if (count > capacity)
            Grow(count);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Grow(long count)
    {
        long larger = Math.Max(count, Math.Min(int.MaxValue, 2L * capacity));
        Items = Region.Resize(Items, larger);
        capacity = (int)larger;
    }
}
