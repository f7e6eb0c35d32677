using System.Text;
using RuleDpll.Proofs;
using RuleDpll.Rendering.Writers;

namespace RuleDpll.Tests.Checking;

/// <summary>Whatever we write, we read back with the same meaning and no hint of its format.</summary>
public class RoundTripTests
{
    [Seeded(1500)]
    public void A_proof_in_any_format_is_verified_from_a_file_and_from_a_pipe(SparseCnf cnf, Seed seed)
    {
        (Formula formula, Random random) = (cnf.Formula, seed.Random);
        foreach (ProofFormat format in Enum.GetValues<ProofFormat>())
        {
            (Answer answer, byte[] proof) = ProofTests.Prove(
                formula,
                format,
                new() { Algorithm = random.Pick(Enum.GetValues<Algorithm>()) }
            );
            Assert.Equal(cnf.Dense.Answer, answer);
            (var lrat, var core) = (new MemoryStream(), new StringWriter());
            var options = new CheckOptions
            {
                Lrat = lrat,
                Core = core,
                BinaryLrat = random.Next(2) == 0,
            };
            bool refuted = answer == Answer.Unsatisfiable;
            Assert.Equal(refuted, Checker.Check(formula, new Pipe(proof), "pipe", options, Limit) is Verdict.Verified);
            Assert.Equal(refuted, ProofTests.Verifies(formula, proof));
            Assert.Equal(refuted, ProofTests.Verifies(formula, proof, new() { ProofFormat = format }));
            if (!refuted)
                continue;
            Assert.True(ProofTests.Verifies(formula, lrat.ToArray()));
            Assert.True(ProofTests.Verifies(formula, lrat.ToArray(), new() { ProofFormat = ProofFormat.Lrat }));
            Assert.False(Solver.IsSatisfiable(F(core.ToString())));
        }
    }

    [Seeded]
    public void A_trace_of_any_calculus_or_algorithm_reads_back_step_for_step(SparseCnf cnf)
    {
        foreach (Derivation derivation in Enum.GetValues<Calculus>().Select(calculus => Solver.Derive(cnf.Formula, calculus)))
        {
            string trace = Trace(derivation);
            Assert.Equal(derivation.Steps, TraceReader.ReadText(cnf.Formula, trace).GetValueOrThrow().Steps);
            AssertVerified(cnf.Dense.Answer, Checker.CheckText(cnf.Formula, trace));
            AssertVerified(cnf.Dense.Answer, Checker.CheckText(cnf.Formula, trace[trace.IndexOf('\n')..]));
        }

        foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
            AssertVerified(cnf.Dense.Answer, Checker.CheckText(cnf.Formula, Traced(cnf.Formula, new() { Algorithm = algorithm }).Trace));
    }

    [Seeded]
    public void A_model_reads_back(SparseCnf cnf)
    {
        if (Solver.Solve(cnf.Formula, cancellation: Limit).Model is not { } model)
        {
            Assert.Equal(Answer.Unsatisfiable, cnf.Dense.Answer);
            return;
        }

        var output = new StringWriter();
        output.WriteAnswer(Answer.Satisfiable);
        output.WriteModel(cnf.Formula.Vocabulary.Count > 1000 ? Solver.Minimise(cnf.Formula, model) : model, oneLine: false);
        Verdict verdict = Checker.Check(cnf.Formula, new Pipe(Encoding.UTF8.GetBytes(output.ToString())), "pipe");
        AssertVerified(Answer.Satisfiable, verdict);
    }

    [Seeded]
    public void A_formula_reads_back_with_its_projection(SparseCnf cnf, Seed seed)
    {
        int[] shown = [.. cnf.Dense.SomeLiterals(seed.Random, 4).Select(Math.Abs).Distinct()];
        Formula formula = F($"{cnf}c p show {string.Join(' ', shown.Select(cnf.Renamed).Append(0))}\n");
        var text = new StringWriter();
        DimacsWriter.Write(formula, text);
        Formula again = FormulaReader.ReadText(text.ToString(), strictness: Strictness.Strict).GetValueOrThrow();
        Assert.Equal((formula, formula.Vocabulary.Count), (again, again.Vocabulary.Count));
        Assert.Equal(formula, F(formula.ToString()));
        int expected = cnf.Dense.Models().Select(model => string.Join(' ', shown.Select(v => model[v - 1]))).Distinct().Count();
        Assert.Equal((expected, expected), ((int)Solver.CountModels(again), Solver.Models(again).Count()));
    }

    [Fact]
    public void A_long_proof_is_read_again_from_a_pipe()
    {
        // Each line reads as LRAT too, where the first one fails.
        string proof = string.Concat(Enumerable.Repeat("7 2 0 7 1 0\n", 20_000)) + "2 0 0\n";
        Formula square = F("{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}");
        AssertVerified(Answer.Unsatisfiable, Checker.Check(square, new Pipe(Encoding.UTF8.GetBytes(proof), 999), "pipe"));
        Assert.IsType<Verdict.Rejected>(Checker.CheckText(square, proof, new() { ProofFormat = ProofFormat.Lrat }));
    }

    [Theory]
    [InlineData("s SATISFIABLE\nv 1 0\n"), InlineData("s UNSATISFIABLE\n"), InlineData("split 1\nsat\n"), InlineData("2 d 0\n3 0 1 0\n")]
    public void A_wrong_certificate_does_not_pass_for_an_empty_proof(string certificate) =>
        Assert.IsType<Verdict.Rejected>(Checker.CheckText(F("{{1}, {-1}}"), certificate));

    [Theory]
    [InlineData("d\0d\0a\u0002\0"), InlineData("s UNSATISFIABLE\n1 0\n0\n"), InlineData("5 2 0\n 1 3 0\n6 0\n 5 2 4 0\n")]
    public void A_proof_is_found_behind_a_misleading_start(string proof) =>
        AssertVerified(Answer.Unsatisfiable, Checker.CheckText(F("{{1, 2}, {1, -2}, {-1, 2}, {-1, -2}}"), proof));

    /// <summary>Cannot seek, and gives a few bytes at a time.</summary>
    private sealed class Pipe(byte[] bytes, int most = 3) : RuleDpll.Text.ForwardStream
    {
        private readonly MemoryStream inner = new(bytes);

        public override int Read(Span<byte> buffer) => inner.Read(buffer[..Math.Min(most, buffer.Length)]);
    }
}
