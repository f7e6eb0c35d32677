using RuleDpll.Proofs;
using RuleDpll.Refereeing;

namespace RuleDpll.Bench;

/// <summary>The referee on our own solver, at a length that the tests cannot afford. Every claim comes with its certificate.</summary>
internal static class Soak
{
    public static int Run()
    {
        Report report = Referee.Run(Answer, new() { Runs = 100_000, Jobs = Environment.ProcessorCount });
        Console.WriteLine(report);
        return report.Fault is null ? 0 : 1;
    }

    private static Claim Answer(Formula formula, CancellationToken cancellation)
    {
        ProofFormat format = Enum.GetValues<ProofFormat>()[formula.Count % 4];
        var proof = new MemoryStream();
        Solution solution = Solver.SolveProved(formula, proof, format, new() { AllowsRat = format == ProofFormat.Drat }, cancellation);
        return solution.Model is { } model
            ? new(solution.Answer) { Model = [.. model.Literals] }
            : new(solution.Answer) { Proof = proof.ToArray() };
    }
}
