using System.Runtime.CompilerServices;

namespace RuleDpll.Persistent;

/// <summary>
/// An inner node of the persistent trees. A tree's height says which nodes are branches, so they are cast without a
/// check; those at level 0 hold leaves, each known by its place from 0.
/// </summary>
internal sealed class TrieNode
{
    public const int Bits = 4,
        Width = 1 << Bits;

    private Row children;

    public ReadOnlySpan<object?> Children => children;

    public static bool Reaches(int height, int place) => place >> (Bits * height) == 0;

    public static TrieNode Above(object? first)
    {
        var branch = new TrieNode();
        branch.children[0] = first;
        return branch;
    }

    public static TrieNode Copy(object? branch)
    {
        var copy = new TrieNode();
        if (branch is not null)
            Unsafe.As<TrieNode>(branch).Children.CopyTo(copy.children);
        return copy;
    }

    /// <summary>Write to it only in a branch that nobody else has seen.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref object? Child(object branch, int level, int place) =>
        ref Unsafe.As<TrieNode>(branch).children[(place >> (Bits * level)) & (Width - 1)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static object? Find(object? node, int height, int place)
    {
        if (!Reaches(height, place))
            return null;
        while (--height >= 0 && node is not null)
            node = Child(node, height, place);
        return node;
    }

    [InlineArray(Width)]
    private struct Row
    {
        private object? first;
    }
}
