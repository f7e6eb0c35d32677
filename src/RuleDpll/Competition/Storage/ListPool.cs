using System.Runtime.CompilerServices;

namespace RuleDpll.Competition.Storage;

/// <summary>One of the many short lists of a <see cref="ListPool"/>.</summary>
internal unsafe struct PooledList<T>
    where T : unmanaged
{
    public T* Items;
    public int Count,
        Capacity;

    public readonly Span<T> Span => new(Items, Count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item, ListPool pool)
    {
        if (Count == Capacity)
            Reserve(Math.Max(4, 2 * Capacity), pool);
        Items[Count++] = item;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Reserve(int capacity, ListPool pool)
    {
        T* moved = pool.Take<T>(capacity);
        Span.CopyTo(new(moved, capacity));
        Items = moved;
        Capacity = capacity;
    }
}

/// <summary>
/// Room for short lists, handed out in order so that neighbours share cache lines. A list that outgrows its room
/// leaves a hole; lists only double, so the holes never add up to more than the lists.
/// </summary>
internal sealed unsafe class ListPool : IDisposable
{
    private readonly Region region = new();
    private readonly List<(nint Start, long Words)> chunks = [];
    private long* next,
        end;
    private int used;

    /// <summary>Not zeroed.</summary>
    public T* Take<T>(int count)
        where T : unmanaged
    {
        long words = (((long)count * sizeof(T)) + 7) / 8;
        while (end - next < words)
        {
            if (used == chunks.Count)
            {
                long size = Math.Max(words, 1L << Math.Min(17, 10 + used));
                chunks.Add(((nint)region.Allocate<long>(size), size));
            }
            next = (long*)chunks[used].Start;
            end = next + chunks[used++].Words;
        }
        next += words;
        return (T*)(next - words);
    }

    public T* Zeroed<T>(int count)
        where T : unmanaged
    {
        T* items = Take<T>(count);
        new Span<T>(items, count).Clear();
        return items;
    }

    /// <summary>Ends all lists. Their memory is used again, which is far cheaper than new pages.</summary>
    public void Reset()
    {
        next = end = null;
        used = 0;
    }

    public void Dispose() => region.Dispose();
}
