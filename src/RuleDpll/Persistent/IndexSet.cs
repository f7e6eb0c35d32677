using System.Collections;
using System.Runtime.CompilerServices;

namespace RuleDpll.Persistent;

/// <summary>
/// An immutable set of indexes from 0, in ascending order: a 16-way tree over rows of 512 bits. A change to a set
/// of a few hundred copies one row, where a balanced tree would copy a node for each of its levels.
/// </summary>
[CollectionBuilder(typeof(IndexSet), nameof(Create))]
internal readonly struct IndexSet : IReadOnlyCollection<int>
{
    private const int LeafBits = 9,
        Words = 1 << (LeafBits - 6);

    // A part of the tree that holds nothing is null.
    private readonly object? root;
    private readonly int height;

    private IndexSet(object? root, int height, int count) => (this.root, this.height, Count) = (root, height, count);

    public int Count { get; }

    public bool IsEmpty => Count == 0;

    /// <summary>-1 if the set is empty.</summary>
    public int Min => First(root, height, 0);

    public static IndexSet Create(ReadOnlySpan<int> indexes)
    {
        IndexSet set = default;
        foreach (int index in indexes)
            set = set.Contains(index) ? set : set.Toggle(index, +1, copy: false);
        return set;
    }

    public bool Contains(int index) =>
        TrieNode.Find(root, height, index >> LeafBits) is { } leaf
        && ((Unsafe.As<Leaf>(leaf).Bits[(index >> 6) & (Words - 1)] >> index) & 1) == 1;

    public IndexSet Add(int index) => Contains(index) ? this : Toggle(index, +1, copy: true);

    public IndexSet Remove(int index) =>
        !Contains(index) ? this
        : Count == 1 ? default
        : Toggle(index, -1, copy: true);

    public IndexSet Intersect(IndexSet other) => Count <= other.Count ? [.. this.Where(other.Contains)] : other.Intersect(this);

    public IEnumerator<int> GetEnumerator()
    {
        for (int index = Min; index >= 0; index = First(root, height, index + 1))
            yield return index;
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    /// <summary>The least member of a subtree that is no less than this, both counted from the subtree's start; or -1.</summary>
    private static int First(object? node, int height, int from)
    {
        int bits = height == 0 ? 6 : LeafBits + (TrieNode.Bits * (height - 1));
        for (int part = from >> bits; node is not null && part < (height == 0 ? Words : TrieNode.Width); part++)
        {
            int skipped = Math.Max(0, from - (part << bits)),
                found = height > 0 ? (Unsafe.As<TrieNode>(node).Children[part] is { } child ? First(child, height - 1, skipped) : -1)
                : Unsafe.As<Leaf>(node).Bits[part] >> skipped is not 0 and ulong rest ? skipped + (int)ulong.TrailingZeroCount(rest)
                : -1;
            if (found >= 0)
                return (part << bits) + found;
        }
        return -1;
    }

    private static object? Toggled(object? node, int height, int index, bool copy)
    {
        if (height == 0)
        {
            Leaf leaf =
                node is null ? new()
                : copy ? new() { Bits = Unsafe.As<Leaf>(node).Bits }
                : Unsafe.As<Leaf>(node);
            bool any = (leaf.Bits[(index >> 6) & (Words - 1)] ^= 1UL << index) != 0;
            return any || ((ReadOnlySpan<ulong>)leaf.Bits).ContainsAnyExcept(0UL) ? leaf : null;
        }

        TrieNode branch = copy || node is null ? TrieNode.Copy(node) : Unsafe.As<TrieNode>(node);
        ref object? changed = ref TrieNode.Child(branch, height - 1, index >> LeafBits);
        if ((changed = Toggled(changed, height - 1, index, copy)) is not null)
            return branch;
        foreach (object? child in branch.Children)
        {
            if (child is not null)
                return branch;
        }
        return null;
    }

    private IndexSet Toggle(int index, int change, bool copy)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(index);
        (object? top, int levels) = (root, height);
        for (; !TrieNode.Reaches(levels, index >> LeafBits); levels++)
            top = top is null ? null : TrieNode.Above(top);
        return new(Toggled(top, levels, index, copy), levels, Count + change);
    }

    private sealed class Leaf
    {
        public Row Bits;
    }

    [InlineArray(Words)]
    private struct Row
    {
        private ulong first;
    }
}
