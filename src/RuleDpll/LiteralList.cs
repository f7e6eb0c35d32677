using System.Collections;
using System.Runtime.CompilerServices;

namespace RuleDpll;

/// <summary>
/// An immutable list of literals, written as a collection expression. Unlike ImmutableArray it compares by its
/// elements and its default is empty, so a record that holds one is still a value.
/// </summary>
[CollectionBuilder(typeof(LiteralList), nameof(Create))]
public readonly record struct LiteralList : IReadOnlyList<Literal>
{
    private readonly Literal[]? literals;

    private LiteralList(Literal[] literals) => this.literals = literals;

    public int Count => Items.Length;

    private Literal[] Items => literals ?? [];

    public Literal this[int index] => Items[index];

    public static LiteralList Create(ReadOnlySpan<Literal> literals)
    {
        foreach (Literal literal in literals)
            literal.Checked(nameof(literals));
        return new(literals.ToArray());
    }

    public bool Equals(LiteralList other) => Items.AsSpan().SequenceEqual(other.Items);

    public override int GetHashCode() => Items.Aggregate(0, HashCode.Combine);

    public override string ToString() => string.Join(' ', Items);

    public IEnumerator<Literal> GetEnumerator() => ((IEnumerable<Literal>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
