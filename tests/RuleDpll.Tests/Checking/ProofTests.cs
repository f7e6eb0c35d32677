using System.IO.Compression;
using System.Text;
using RuleDpll.Proofs;
using RuleDpll.Tests.Engines;

namespace RuleDpll.Tests.Checking;

public class ProofTests
{
    private const string Square = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

    // All eight clauses over three variables: no unit follows by propagation.
    private static readonly string Cube = new Cnf(
        3,
        [.. from a in new[] { 1, -1 } from b in new[] { 2, -2 } from c in new[] { 3, -3 } select new[] { a, b, c }]
    ).ToString();

    internal static (Answer Answer, byte[] Proof) Prove(Formula formula, ProofFormat format, SolveOptions options = null)
    {
        var proof = new MemoryStream();
        return (Solver.SolveProved(formula, proof, format, options, Limit).Answer, proof.ToArray());
    }

    internal static bool Verifies(Formula formula, byte[] proof, CheckOptions options = null) =>
        Checker.Check(formula, new MemoryStream(proof), "proof", options, Limit) == new Verdict.Verified(Answer.Unsatisfiable);

    [Seeded]
    public void Every_algorithm_writes_every_format_and_trimming_keeps_it_a_proof(Cnf cnf, Seed seed)
    {
        Random random = seed.Random;
        Formula formula = random.Next(6) == 0 ? Uniform(18, seed.Value) : cnf.Formula;
        foreach (Algorithm algorithm in Enum.GetValues<Algorithm>())
        {
            SolveOptions options = random.Pick(AlgorithmTests.ValidPairs(formula, algorithm).ToArray());
            foreach (ProofFormat format in Enum.GetValues<ProofFormat>())
            {
                (Answer answer, byte[] proof) = Prove(formula, format, options);
                (var core, var trimmed) = (new StringWriter(), new MemoryStream());
                Assert.Equal(
                    answer == Answer.Unsatisfiable,
                    Verifies(
                        formula,
                        proof,
                        new()
                        {
                            Core = core,
                            Lrat = trimmed,
                            HonourDeletions = random.Next(2) == 0,
                        }
                    )
                );
                Assert.True(
                    answer == Answer.Satisfiable || (Verifies(formula, trimmed.ToArray()) && !Solver.IsSatisfiable(F(core.ToString())))
                );
            }
        }
    }

    [Theory]
    [
        InlineData(Algorithm.Cdcl, null),
        InlineData(Algorithm.Cdcl, 12),
        InlineData(Algorithm.Backjump, null),
        InlineData(Algorithm.Dpll, null)
    ]
    public void A_long_proof_with_deletions_holds(Algorithm algorithm, int? keep) =>
        Assert.All(Enum.GetValues<ProofFormat>(), format => Assert.True(
                Verifies(
                    Pigeons(8, 7),
                    Prove(
                        Pigeons(8, 7),
                        format,
                        new()
                        {
                            Algorithm = algorithm,
                            Strategy = new() { Keep = keep },
                        }
                    ).Proof,
                    new() { HonourDeletions = true }
                )
            ));

    [Theory]
    [
        InlineData(Square, "2 0\n0\nlines after the end", true),
        InlineData(Square, "2 0", true),
        InlineData(Square, "c---\n2 2 0 0", true),
        InlineData(Square, "1 -1 0\n2 0\n0", true)
    ]
    [
        InlineData(Square, "d 1 3 0\n2 0\n0", true),
        InlineData(Square, "d 2 1 0\n2 0\n0", false),
        InlineData(Square, "", false),
        InlineData(Square, "2", false)
    ]
    [
        InlineData("p cnf 2 3\n1 0\n-1 2 0\n-2 0\n", "", true),
        InlineData("p cnf 1 1\n0\n", "c nothing", true),
        InlineData("p cnf 1 1\n1 0\n", "-1 0\n0", false)
    ]
    [InlineData("p cnf 2 5\n1 2 0\n2 1 0\n1 -2 0\n-1 2 0\n-1 -2 0\n", "d 1 2 0\n1 0\n0", true)]
    [InlineData("p cnf 2 6\n1 -1 0\n1 2 2 0\n2 1 0\n1 -2 0\n-1 2 -1 0\n-1 -2 0\n", "7 2 2 0 3 5 0\n8 0 7 4 6 0", true)]
    [InlineData("p cnf 2 6\n1 -1 0\n1 2 2 0\n2 1 0\n1 -2 0\n-1 2 -1 0\n-1 -2 0\n", "7 2 0 1 5 0\n8 0 7 4 6 0", false)]
    [InlineData(
        Square,
        "5 1 -1 0 0\n6 99999999 0 0\n2000000000 2 0 1 3 0\n2000000000 d 1 3 77 0\n2000000001 0 2000000000 2 4 0\njunk",
        true
    )]
    [
        InlineData(Square, "5 2 0 -2 1 3 -4 1 3 0\n6 0 5 2 4 0", true),
        InlineData(Square, "5 2 0 -2 1 3 0\n6 0 5 2 4 0", false),
        InlineData(Square, "5 2 0 -2 1 3 -2 1 3 0\n6 0 5 2 4 0", false)
    ]
    [
        InlineData("p cnf 1 1\n1 0\n", "2 -1 0 0\n3 0 1 2 0", false),
        InlineData("p cnf 1 1\n1 0\n", "2 -1 0 -1 0\n3 0 1 2 0", false),
        InlineData("p cnf 1 1\n1 0\n", "2 0 0", false)
    ]
    public void The_corners_of_the_formats_are_judged_rightly(string formula, string proof, bool holds) =>
        Assert.Equal(holds, Verifies(F(formula), Encoding.UTF8.GetBytes(proof)));

    [Theory]
    [
        InlineData("99999999 -1 0\n99999999 -2 0\n-99999999 1 2 0\n99999999 0\n-99999999 1 0\n1 0\n2 0\n0", true),
        InlineData("1 0\n2 0\n0", true),
        InlineData("4 0\n-4 0\n0", false)
    ]
    public void Rat_lemmas_and_fresh_variables_become_hints(string proof, bool holds)
    {
        var lrat = new MemoryStream();
        Assert.Equal(holds, Verifies(F(Cube), Encoding.UTF8.GetBytes(proof), new() { Lrat = lrat }));
        Assert.Equal(holds, Verifies(F(Cube), lrat.ToArray()));
    }

    [Theory]
    [InlineData("d 3 0\n1 0\n0"), InlineData("d -3 4 0\n1 0\n0")]
    public void Deleting_a_unit_or_a_reason_counts_only_when_it_is_honoured(string proof)
    {
        Formula formula = F("{{3}, {-3, 4}, {-4, 1, 2}, {-4, 1, -2}, {-4, -1, 2}, {-4, -1, -2}}");
        AssertVerified(Answer.Unsatisfiable, Checker.CheckText(formula, proof));
        Assert.IsType<Verdict.Rejected>(Checker.CheckText(formula, proof, new() { HonourDeletions = true }));
    }

    [Fact]
    public void A_binary_proof_may_start_like_text_and_be_packed()
    {
        // The bytes of "d 1\n" delete {16, -24, 5}, which is not there.
        byte[] proof = [.. "d 1\n"u8, 0, (byte)'a', 4, 0, (byte)'a', 0];
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(proof);
        Assert.True(Verifies(F(Square), proof) && Verifies(F(Square), packed.ToArray()));
        Assert.False(Verifies(F(Square), proof[..7]));
    }

    [Seeded(2000)]
    public void Random_drat_is_verified_whenever_the_definition_says_so_and_only_if_unsatisfiable(Cnf cnf, Seed seed)
    {
        Random random = seed.Random;
        (List<int[]> live, var text) = ([.. cnf.Clauses], new StringBuilder("c proof\n"));
        for (int tries = 0; tries < 150 && !Propagates(live, []); tries++)
        {
            int[] lemma = (cnf with { Variables = cnf.Variables + 2 }).SomeLiterals(random, 3);
            if (random.Next(25) == 0 && live.Count > 0 && random.Pick(live) is var gone && live.Remove(gone))
            {
                text.Append("d ").AppendJoin(' ', random.Shuffled(gone).Append(0)).Append('\n');
            }
            else if (
                lemma is [var pivot, ..]
                && (
                    Propagates(live, lemma)
                    || live.Where(c => c.Contains(-pivot)).All(c => Propagates(live, [.. lemma, .. c.Where(l => l != -pivot)]))
                )
            )
            {
                live.Add(lemma);
                text.AppendJoin(' ', lemma.Append(0)).Append('\n');
            }
        }
        Assert.Equal(Propagates(live, []), Verifies(cnf.Formula, Encoding.UTF8.GetBytes(text + "0\n"), new() { HonourDeletions = true }));
        Assert.False(cnf.Answer == Answer.Satisfiable && Verifies(cnf.Formula, Encoding.UTF8.GetBytes(text + "0\n")));
    }

    [Fact]
    public void No_damaged_proof_refutes_a_satisfiable_formula()
    {
        var random = Chance.Random(11);
        for (int round = 0; round < 250; round++)
        {
            // A core with one literal turned round is satisfiable, and all but a few steps of the core's proof fit it.
            var core = Cnf.Of(Solver.MinimalCore(Formula.Of(Enumerable.Range(3 * round, 3).SelectMany(seed => Uniform(12, seed).Clauses))));
            int[][] clauses = [.. core.Clauses];
            int place = random.Next(clauses.Length);
            clauses[place] = [-clauses[place][0], .. clauses[place][1..]];
            Formula near = (core with { Clauses = clauses }).Formula;
            Assert.True(Solver.IsSatisfiable(near));
            foreach (byte[] proof in Enum.GetValues<ProofFormat>().Select(format => Prove(core.Formula, format).Proof))
            {
                Assert.DoesNotContain(Enumerable.Range(0, 12).Select(edits => Damage(proof, random, edits / 3)), damaged =>
                    Verifies(near, damaged, new() { HonourDeletions = round % 2 == 0 })
                );
            }
        }
    }

    [Fact]
    public void Hints_come_back_from_disk_as_they_went()
    {
        using var blobs = new RuleDpll.Checking.Search.BlobStore(mostInMemory: 100);
        byte[][] written = [.. Enumerable.Range(0, 60).Select(size => Enumerable.Range(size, size).Select(value => (byte)value).ToArray())];
        Assert.Equal(
            written.Reverse(),
            written.Select(bytes => blobs.Add(bytes)).ToArray().Reverse().Select(number => blobs.Read(number).ToArray())
        );
    }

    private static byte[] Damage(byte[] proof, Random random, int edits)
    {
        List<byte> bytes = [.. proof];
        for (; edits > 0; edits--)
        {
            int place = random.Next(bytes.Count + 1);
            bytes.RemoveRange(place, Math.Min(random.Pick([0, 1, 1, 8]), bytes.Count - place));
            bytes.InsertRange(place, proof.Skip(random.Next(proof.Length)).Take(random.Pick([0, 1, 1, 9])));
        }
        return [.. bytes];
    }

    /// <summary>Whether making a clause false lets unit propagation find a conflict.</summary>
    private static bool Propagates(List<int[]> clauses, int[] lemma)
    {
        HashSet<int> truths = [.. lemma.Select(l => -l)];
        for (int size = -1; size < truths.Count; )
        {
            size = truths.Count;
            foreach (int[] clause in clauses)
            {
                // An empty clause adds 0, which is its own negation.
                (int unit, bool several) = (0, false);
                foreach (int l in clause)
                {
                    if (!truths.Contains(-l))
                        (unit, several) = (l, several || (unit != 0 && unit != l));
                }
                if (!several)
                    truths.Add(unit);
            }
        }
        return truths.Any(l => truths.Contains(-l));
    }
}
