using RuleDpll.Proofs;

namespace RuleDpll.Cli.Commands;

/// <summary>The values of <c>--proof-format</c>.</summary>
internal enum ProofKind
{
    Trace,
    Drat,
    Lrat,
    BinaryDrat,
    BinaryLrat,
}

internal static class ProofKinds
{
    /// <summary>Null for a trace.</summary>
    public static ProofFormat? Clausal(this ProofKind kind) =>
        kind switch
        {
            ProofKind.Drat => ProofFormat.Drat,
            ProofKind.Lrat => ProofFormat.Lrat,
            ProofKind.BinaryDrat => ProofFormat.BinaryDrat,
            ProofKind.BinaryLrat => ProofFormat.BinaryLrat,
            _ => null,
        };
}
