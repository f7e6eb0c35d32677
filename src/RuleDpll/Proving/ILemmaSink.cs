using RuleDpll.Proofs;

namespace RuleDpll.Proving;

/// <summary>
/// Takes the clauses of a refutation. Each must follow by unit propagation from those that are still there, or be a RAT on a first literal
/// that the input does not have.
/// </summary>
internal interface ILemmaSink
{
    /// <summary>Whether other searches rely on the same proof, so that each may delete only what it has learnt itself.</summary>
    bool IsShared => false;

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
