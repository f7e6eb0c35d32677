namespace RuleDpll.Problems;

/// <summary>A run of variables that were declared together, as their positive literals.</summary>
internal readonly record struct Block(int First, int Count)
{
    public Literal this[int place] => Literal.FromCode(2 * (First + place));

    public Literal[] Slice(int start, int length)
    {
        var literals = new Literal[length];
        for (int i = 0; i < length; i++)
            literals[i] = this[start + i];
        return literals;
    }
}

/// <summary>Collects the variables and clauses of one encoding. Names are made only for a formula that is to be read.</summary>
internal sealed class Encoder
{
    // Up to here a clause for each pair is small enough, and needs no variable that a reader must have explained.
    private const int MostPairwise = 32;

    private readonly Listing.Builder clauses = new();
    private readonly List<(Block Block, Func<int, string> Name)> blocks = [];
    private int variables;

    public Block Declare(long count, Func<int, string> name)
    {
        if (variables + count > Limits.Variables)
            throw TooLarge();
        blocks.Add((new(variables + 1, (int)count), name));
        variables += (int)count;
        return blocks[^1].Block;
    }

    public void Add(params ReadOnlySpan<Literal> clause) =>
        clauses.AddClause(clauses.Literals < Limits.Literals ? clause : throw TooLarge(), line: 0);

    public void AtMostOne(ReadOnlySpan<Literal> literals)
    {
        if (literals.Length > MostPairwise)
        {
            Add(!Count(literals, upTo: 2)[1]);
            return;
        }
        for (int i = 0; i < literals.Length; i++)
        {
            for (int j = i + 1; j < literals.Length; j++)
                Add(!literals[i], !literals[j]);
        }
    }

    /// <summary>
    /// A totalizer, after Bailleux and Boufkhad. Literal k of the result is forced true once more than k of the given
    /// ones are, so its negation says "at most k".
    /// </summary>
    public Literal[] Count(ReadOnlySpan<Literal> literals, int upTo)
    {
        if (literals.Length <= 1)
            return literals.ToArray();
        Literal[] left = Count(literals[..(literals.Length / 2)], upTo),
            right = Count(literals[(literals.Length / 2)..], upTo);
        int node = blocks.Count;
        Block sum = Declare(Math.Min(upTo, literals.Length), k => $"sum{node}_{k + 1}");
        for (int i = 0; i <= left.Length; i++)
        {
            for (int j = i == 0 ? 1 : 0; j <= right.Length && i + j <= sum.Count; j++)
            {
                if (i > 0 && j > 0)
                    Add(!left[i - 1], !right[j - 1], sum[i + j - 1]);
                else
                    Add(i > 0 ? !left[i - 1] : !right[j - 1], sum[i + j - 1]);
            }
        }
        return sum.Slice(0, sum.Count);
    }

    /// <summary>Ends the encoding.</summary>
    public Formula ToFormula(bool named) =>
        new(
            clauses.Freeze(),
            named
                ? Vocabulary.Named(Names.Identifiers(blocks.SelectMany(run => Enumerable.Range(0, run.Block.Count).Select(run.Name))))
                : Vocabulary.Numbered(variables)
        );

    private static InsufficientMemoryException TooLarge() => new("The encoding passes the limits of a formula.");
}
