using RuleDpll.Rendering.Words;

namespace RuleDpll.Rendering.Pictures;

internal enum Shape
{
    /// <summary>Nodes are in preorder, and children stand left to right in the order of the search.</summary>
    Tree,
    Rightwards,
    Downwards,
}

internal enum NodeKind
{
    Plain,
    Decision,
    Conflict,
    Success,
}

internal enum EdgeKind
{
    Plain,

    /// <summary>A value taken after a conflict.</summary>
    Second,

    /// <summary>A backjump or a restart. It is no edge of the tree.</summary>
    Jump,
}

/// <summary>A node appears at a step of the derivation, and has so many cuts before it.</summary>
internal sealed record Node(ImmutableArray<Phrase> Lines, NodeKind Kind, long Step, int Zone = 0);

internal sealed record Edge(int From, int To, Phrase Label, EdgeKind Kind);

/// <summary>Nodes and edges with no positions yet.</summary>
internal sealed record Picture(string Title, Shape Shape, ImmutableArray<Node> Nodes, ImmutableArray<Edge> Edges)
{
    /// <summary>The label of the cut before each zone from 1 on.</summary>
    public ImmutableArray<Phrase> Cuts { get; init; } = [];

    public ImmutableArray<Phrase> Notes
    {
        get;
        init => field = value.RemoveAll(note => note.IsEmpty);
    } = [];
}
