using RuleDpll.Proofs;

namespace RuleDpll.Proving;

/// <summary>Takes the clauses of a refutation. Each must follow by unit propagation from the input and those that are still there.</summary>
internal interface ILemmaSink
{
    void Add(ReadOnlySpan<Literal> lemma);

    void Delete(ReadOnlySpan<Literal> lemma);
}

/// <summary>DRAT needs no more than the lemmas themselves.</summary>
internal sealed class DratSink(ProofWriter writer) : ILemmaSink
{
    public void Add(ReadOnlySpan<Literal> lemma) => writer.Add(0, lemma, []);

    // Checkers ignore the deletion of a unit, and some warn of it.
    public void Delete(ReadOnlySpan<Literal> lemma)
    {
        if (lemma.Length > 1)
            writer.Delete(lemma);
    }
}

/// <summary>Hands an engine's clauses of codes on as literals.</summary>
internal sealed class Lemmas(ILemmaSink sink, ClauseTable table)
{
    private Literal[] scratch = new Literal[64];

    public void Add(ReadOnlySpan<int> codes) => sink.Add(Literals(codes));

    public void Delete(ReadOnlySpan<int> codes) => sink.Delete(Literals(codes));

    private ReadOnlySpan<Literal> Literals(ReadOnlySpan<int> codes)
    {
        scratch = codes.Length > scratch.Length ? new Literal[2 * codes.Length] : scratch;
        for (int i = 0; i < codes.Length; i++)
            scratch[i] = table.LiteralOf(codes[i]);
        return scratch.AsSpan(0, codes.Length);
    }
}

/// <summary>
/// The lemmas of a search that only backtracks: each closed branch denies the first values on the way to it. That
/// lemma then forces the second value, and replaces the lemmas from below. A pure literal makes no literal false,
/// so the same conflicts come without it and it needs no lemma.
/// </summary>
internal sealed class BranchLemmas(Lemmas lemmas)
{
    private readonly List<int> denials = [];
    private readonly Stack<int[]> live = [];

    public void Decide(int code) => denials.Add(code ^ 1);

    /// <summary>The branch has failed, and the last first value gives way to its second. With none left, nothing is written.</summary>
    public void Flip()
    {
        if (denials.Count == 0)
            return;
        int[] lemma = [.. denials];
        lemmas.Add(lemma);
        while (live.TryPeek(out int[]? below) && below.Length > lemma.Length)
            lemmas.Delete(live.Pop());
        live.Push(lemma);
        denials.RemoveAt(denials.Count - 1);
    }
}
