namespace RuleDpll.Persistent;

/// <summary>
/// An immutable array of integers as a 16-way tree: a change copies one path and shares the rest. ImmutableList
/// would do the same with a node for each element, at several times the depth.
/// </summary>
internal sealed class PersistentArray
{
    private const int Bits = 4,
        Width = 1 << Bits,
        Mask = Width - 1;

    private readonly Node root;
    private readonly int shift;

    private PersistentArray(Node root, int shift) => (this.root, this.shift) = (root, shift);

    public int this[int index] => Read(root, shift, index);

    public static PersistentArray Create(int length, Func<int, int> valueAt)
    {
        var level = new Node[Math.Max(1, (length + Mask) / Width)];
        for (int i = 0; i < level.Length; i++)
        {
            var leaf = new Leaf();
            for (int index = i * Width; index < Math.Min(length, (i + 1) * Width); index++)
                leaf.Values[index & Mask] = valueAt(index);
            level[i] = leaf;
        }
        int shift = 0;
        for (; level.Length > 1; shift += Bits)
            level = [.. level.Chunk(Width).Select(children => new Branch(children))];
        return new(level[0], shift);
    }

    public Builder ToBuilder() => new(this);

    // Zeros past the end let an array grow by being written to.
    private static int Read(Node? node, int shift, int index)
    {
        if (index >> shift >= Width)
            return 0;
        for (; shift > 0 && node is not null; shift -= Bits)
            node = ((Branch)node).Children[(index >> shift) & Mask];
        return node is null ? 0 : ((Leaf)node).Values[index & Mask];
    }

    /// <summary>A batch of changes that copies each node at most once.</summary>
    public sealed class Builder(PersistentArray from)
    {
        // Marks the nodes that this builder made, and so may change.
        private object owner = new();
        private Node root = from.root;
        private int shift = from.shift;

        public int this[int index] => Read(root, shift, index);

        public ref int Edit(int index)
        {
            for (; index >> shift >= Width; shift += Bits)
                root = new Branch([root]);

            ref Node? node = ref root!;
            for (int below = shift; below > 0; below -= Bits)
            {
                if (node?.Owner != owner)
                    node = new Branch(node is Branch old ? old.Children : []) { Owner = owner };
                node = ref ((Branch)node).Children[(index >> below) & Mask];
            }
            if (node?.Owner != owner)
                node = new Leaf { Owner = owner, Values = (node as Leaf)?.Values ?? default };
            return ref ((Leaf)node).Values[index & Mask];
        }

        public PersistentArray Freeze()
        {
            owner = new();
            return new(root, shift);
        }
    }

    private abstract class Node
    {
        public object? Owner { get; init; }
    }

    private sealed class Leaf : Node
    {
        public Row<int> Values;
    }

    private sealed class Branch : Node
    {
        public Row<Node?> Children;

        public Branch(ReadOnlySpan<Node?> children) => children.CopyTo(Children);
    }

    [System.Runtime.CompilerServices.InlineArray(Width)]
    private struct Row<T>
    {
        private T first;
    }
}
