using RuleDpll.LookaheadSearch;
using RuleDpll.Proving;
using RuleDpll.Solving;

namespace RuleDpll.Auto;

/// <summary>The cubes of one search that its threads share out, hardest first. The formula is split when the first is asked for.</summary>
internal sealed class CubePile(
    Formula formula,
    IReadOnlyList<Literal> assumptions,
    int count,
    ILemmaSink? proof,
    CancellationToken cancellation
)
{
    private readonly Lock gate = new();
    private readonly HashSet<Literal> blamed = [];
    private Split? split;
    private int taken,
        refuted;

    public bool HasAssumptions => assumptions.Count > 0;

    public Literal[]? Take()
    {
        lock (gate)
        {
            split ??= Splitter.Run(formula, assumptions, count, cancellation);
            return taken < split.Cubes.Length ? split.Cubes[taken++] : null;
        }
    }

    public Literal[] Under(Literal[] cube) => [.. assumptions, .. cube];

    public ILemmaSink? ProofOf(Literal[] cube) => proof is null || cube is [] ? proof : new CubeSink(proof, cube);

    /// <summary>Notes that a cube has no model. If it was the last, returns the answer to the whole.</summary>
    public Outcome? Refute(Literal[] cube, Literal[] failed)
    {
        lock (gate)
        {
            blamed.UnionWith(failed);
            if (cube is not [])
                ProofOf(cube)?.Add([]);
            if (++refuted < split!.Cubes.Length)
                return null;
            if (proof is not null)
                split.Join(proof);
            return new(Answer.Unsatisfiable, [.. assumptions.Where(blamed.Contains)]);
        }
    }
}
