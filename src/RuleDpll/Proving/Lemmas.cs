namespace RuleDpll.Proving;

/// <summary>
/// Hands an engine's clauses of codes on as literals. Variables beyond the table's are numbered from a first, in strides.
/// </summary>
internal sealed class Lemmas(ILemmaSink sink, ClauseTable table, int firstNew = 0, int stride = 1)
{
    private Literal[] scratch = new Literal[64];

    public bool IsShared => sink.IsShared;

    public void Add(ReadOnlySpan<int> codes) => sink.Add(Literals(codes));

    public void Delete(ReadOnlySpan<int> codes) => sink.Delete(Literals(codes));

    private ReadOnlySpan<Literal> Literals(ReadOnlySpan<int> codes)
    {
        scratch = codes.Length > scratch.Length ? new Literal[2 * codes.Length] : scratch;
        for (int i = 0; i < codes.Length; i++)
        {
            scratch[i] = (codes[i] >> 1) - table.VariableCount is >= 0 and int added
                ? Literal.FromCode((2 * (firstNew + (added * stride))) + (codes[i] & 1))
                : table.LiteralOf(codes[i]);
        }
        return scratch.AsSpan(0, codes.Length);
    }
}
