using System.Numerics;

namespace RuleDpll;

/// <summary>
/// The distinct clauses of a formula, in order of first appearance, as sorted runs of codes. The variables that
/// occur are indexed from 0 in ascending order, and a code is twice the index, plus one if negative. So arrays
/// over codes are as large as the formula, however large the numbers in it.
/// </summary>
internal sealed class ClauseTable
{
    private readonly int[] numbers;
    private readonly int[] codes;
    private readonly int[] starts;
    private readonly int[] places;
    private Occurrences? occurrences;

    public ClauseTable(Listing listing)
    {
        (numbers, int[]? indexes) = IndexVariables(listing.AllLiterals);
        codes = GC.AllocateUninitializedArray<int>(listing.AllLiterals.Length);
        starts = new int[listing.Count + 1];
        places = new int[listing.Count];
        for (int place = 0; place < listing.Count; place++)
        {
            ReadOnlySpan<Literal> written = listing[place];
            Span<int> clause = codes.AsSpan(starts[place], written.Length);
            for (int i = 0; i < written.Length; i++)
                clause[i] = indexes is null ? CodeOf(written[i]) : (2 * indexes[written[i].Number]) + (written[i].Code & 1);
            starts[place + 1] = starts[place] + clause.SortDistinct();
            places[place] = this[place].Hash();
        }
        Count = DropRepeats(hashes: places);
    }

    public int Count { get; }

    public int VariableCount => numbers.Length;

    public int LiteralCount => starts[Count];

    public Occurrences Occurrences => occurrences ??= new(this);

    public ReadOnlySpan<int> this[int clause] => codes.AsSpan(starts[clause], starts[clause + 1] - starts[clause]);

    /// <summary>Where in the listing a clause first stands.</summary>
    public int PlaceOf(int clause) => places[clause];

    /// <summary>The code of a literal, or -1 if its variable does not occur.</summary>
    public int CodeOf(Literal literal)
    {
        int guess = literal.Number - 1;
        int index =
            (uint)guess < (uint)numbers.Length && numbers[guess] == literal.Number ? guess : numbers.AsSpan().BinarySearch(literal.Number);
        return index < 0 ? -1 : (2 * index) + (literal.Code & 1);
    }

    public Literal LiteralOf(int code) => Literal.FromCode((2 * numbers[code >> 1]) + (code & 1));

    public Clause ClauseOf(ReadOnlySpan<int> clause)
    {
        var literals = new Literal[clause.Length];
        for (int i = 0; i < clause.Length; i++)
            literals[i] = LiteralOf(clause[i]);
        return Clause.Adopt(literals);
    }

    // A direct map from number to index is fastest, but is only built when it is no larger than the input.
    private static (int[] Numbers, int[]? Indexes) IndexVariables(ReadOnlySpan<Literal> literals)
    {
        int highest = 0;
        foreach (Literal literal in literals)
            highest = Math.Max(highest, literal.Number);
        if (highest > (4L * literals.Length) + 64)
            return ([.. literals.ToArray().Select(literal => literal.Number).Distinct().Order()], null);

        int[] indexes = new int[highest + 1];
        foreach (Literal literal in literals)
            indexes[literal.Number] = 1;
        int[] numbers = new int[indexes.Count(1)];
        for (int number = 1, index = 0; number <= highest; number++)
        {
            if (indexes[number] == 1)
                (numbers[index], indexes[number]) = (number, index++);
        }
        return (numbers, indexes);
    }

    // Open addressing. A slot holds its clause plus one, and in the bits above part of the hash, so a probe seldom has to
    // look at the clause. Each hash is read before a place takes its room.
    private int DropRepeats(int[] hashes)
    {
        int[] slots = new int[BitOperations.RoundUpToPowerOf2((uint)(hashes.Length * 1.3) + 1)];
        int mask = slots.Length - 1,
            count = 0;
        for (int place = 0, start = 0; place < hashes.Length; place++)
        {
            ReadOnlySpan<int> clause = codes.AsSpan(start..starts[place + 1]);
            start += clause.Length;
            int hash = hashes[place],
                slot = hash & mask;
            while (slots[slot] is not 0 and int other && !(((other ^ hash) & ~mask) == 0 && this[(other & mask) - 1].SequenceEqual(clause)))
            {
                slot = (slot + 1) & mask;
            }

            if (slots[slot] != 0)
                continue;

            if (count < place)
                clause.CopyTo(codes.AsSpan(starts[count]));
            places[count] = place;
            starts[count + 1] = starts[count] + clause.Length;
            slots[slot] = (hash & ~mask) | ++count;
        }
        return count;
    }
}
