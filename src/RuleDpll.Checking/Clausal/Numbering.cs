namespace RuleDpll.Checking.Clausal;

/// <summary>
/// Gives the variables of a formula and its proof dense codes, as they are met: twice an index, plus one if
/// negative. So a fresh variable with a large number costs no more than any other.
/// </summary>
internal sealed class Numbering
{
    private readonly SparseArray<int> indexesPlusOne = new();
    private readonly List<int> numbers = [];
    private int[] scratch = new int[16];

    /// <summary>Every code so far is below this.</summary>
    public int Codes => 2 * numbers.Count;

    /// <summary>The codes of some DIMACS numbers, in their order. The span lasts until the next call.</summary>
    public Span<int> Encode(ReadOnlySpan<int> dimacs)
    {
        scratch = dimacs.Length > scratch.Length ? new int[2 * dimacs.Length] : scratch;
        for (int i = 0; i < dimacs.Length; i++)
            scratch[i] = Encode(dimacs[i]);
        return scratch.AsSpan(0, dimacs.Length);
    }

    public int[] Encode(ReadOnlySpan<Literal> literals)
    {
        int[] codes = new int[literals.Length];
        for (int i = 0; i < codes.Length; i++)
            codes[i] = Encode(literals[i].ToDimacs());
        return codes;
    }

    public Literal LiteralOf(int code) => Literal.FromCode((2 * numbers[code >> 1]) + (code & 1));

    public Clause ClauseOf(ReadOnlySpan<int> codes) => Clause.Of(codes.ToArray().Select(LiteralOf));

    private int Encode(int dimacs)
    {
        int number = Math.Abs(dimacs),
            plusOne = indexesPlusOne[number];
        if (plusOne == 0)
        {
            numbers.Add(number);
            indexesPlusOne[number] = plusOne = numbers.Count;
        }
        return (2 * plusOne) - (dimacs < 0 ? 1 : 2);
    }
}

/// <summary>A map from positive numbers: an array while they stay near the number of writes, and a dictionary for the rest.</summary>
internal sealed class SparseArray<T>
{
    private readonly Dictionary<int, T> far = [];
    private T?[] near = new T[256];
    private long writes;

    public IEnumerable<(int Key, T? Value)> Entries => near.Index().Concat(far.Select(entry => (entry.Key, (T?)entry.Value)));

    public T? this[int key]
    {
        get => (uint)key < (uint)near.Length ? near[key] : far.GetValueOrDefault(key);
        set
        {
            if (key >= near.Length && key < Math.Min(1 << 29, (8 * writes) + (1 << 16)))
                Grow(2 * key);
            writes++;
            if (key < near.Length)
                near[key] = value;
            else if (value is null)
                far.Remove(key);
            else
                far[key] = value;
        }
    }

    private void Grow(int length)
    {
        Array.Resize(ref near, length);
        foreach (int key in far.Keys.Where(key => key < length).ToArray())
            far.Remove(key, out near[key]);
    }
}
