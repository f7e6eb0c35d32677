using System.IO.Compression;
using System.Text;

namespace RuleDpll.Tests.Core;

public class DimacsTests
{
    private static readonly string Inputs = Path.Join(Root, "tests", "RuleDpll.Tests", "Inputs");

    public static TheoryData<string> Rows => [.. File.ReadLines(Path.Join(Inputs, "expected.tsv")).Skip(1)];

    internal static void AssertRow(string directory, string row)
    {
        string[] cells = row.Split('\t');
        string path = Path.Join(directory, cells[0]);
        var run = Run.Of("solve", path, "--count");
        Assert.Equal(
            cells[1] switch
            {
                "SAT" => 10,
                "UNSAT" => 20,
                _ => 2,
            },
            run.Code
        );
        Assert.Equal(cells[2], run.Output.Split('\n')[0].Replace("c models ", "", StringComparison.Ordinal));
        Assert.Equal(run.Code, Run.Of("solve", path, "--algorithm", "rules").Code);
        if (cells[3] == "none")
        {
            Assert.Empty(run.Error);
            return;
        }
        Assert.StartsWith(cells[4] == "" ? path : $"{path}:{cells[4]}:", run.Error, StringComparison.Ordinal);
        Assert.Contains($" {cells[3]}: ", run.Error, StringComparison.Ordinal);
        Assert.Equal(2, Run.Of("solve", path, "--strict").Code);
    }

    [Theory, MemberData(nameof(Rows))]
    public void Each_sample_gives_its_result(string row) => AssertRow(Inputs, row);

    [Theory]
    [InlineData("p cnf 2 2\n1 −2 0 c pasted\n\u00A0+2 0\n\u001A", "{{1, ¬2}, {2}}", 0)]
    [InlineData("% title\np cnf 1 1\n1 0\n%\nanything", "{{1}}", 1)]
    [InlineData("Colouring\nc----\np cnf 1 1 c one\n1 0", "{{1}}", 0)]
    [InlineData("p cnf 2 1\n1 0\n0\n2 0\n", "{{1}, {2}}", 2)]
    [InlineData("1 0\n0\n", "{{1}, {}}", 2)]
    [InlineData("c 1 p\nc 2 variables\nc 3 p\nc 9 far\np cnf 4 1\nc 4 é\n1 2 3 4 0", "{{p, 2, 3, é}}", 0)]
    [InlineData("c 1 2\nc 2 -x\nc 3 \u001B[31m\np cnf 3 1\n1 2 3 0", "{{1, 2, 3}}", 0)]
    public void Untidy_files_are_read(string text, string expected, int warnings)
    {
        ReadResult<Formula> result = FormulaReader.ReadText(text);
        Assert.Equal((expected, warnings), (result.GetValueOrThrow().ToString(), result.Warnings.Length));
    }

    [Theory]
    [InlineData("p cnf 2 1\nx1 2 0\n", 2, "XOR")]
    [InlineData("p cnf 2 1\n1 2.5 0\n", 2, "not a literal")]
    [InlineData("p cnf 2 1\n1 c 2 0\n", 2, "not a literal")]
    [InlineData("p cnf 2 1\n1-2 0\n", 2, "not a literal")]
    [InlineData("p cnf 2 1\n1 - 2 0\n", 2, "not a literal")]
    [InlineData("p cnf 2 1\n1 -0\n", 2, "-0")]
    [InlineData("p cnf 2 1\n100000001 0\n", 2, "limit")]
    [InlineData("p cnf 2 1\n1 0\np cnf 2 1\n2 0\n", 3, "header")]
    [InlineData("p cnf 2 1\n1 0\n0\n0\n", 4, "second lone 0")]
    [InlineData("p cnf 2\n1 0\n", 1, "number of clauses")]
    [InlineData("p cnf -2 1\n1 0\n", 1, "number of variables")]
    [InlineData("p cnf 2 1 1 0\n", 1, "should end")]
    [InlineData("p edge 2 1\ne 1 2\n", 1, "graph")]
    [InlineData("1 2\n-1 2\n", 1, "lacks the 0")]
    [InlineData("c only a comment\n", 1, "only DIMACS comments")]
    [InlineData("\u007FELF\u0002\0\0\0", 1, "binary")]
    public void Errors_name_line_and_cause(string text, int line, string cause)
    {
        Diagnostic error = FormulaReader.ReadText(text).Error;
        Assert.Equal(line, error.Line);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_error_shows_the_line_with_a_caret() =>
        Assert.Equal(
            "f.cnf:2:3: error: 'x3' is not a literal: a clause is whole numbers, ended by 0\n  2 x3 0\n    ^",
            FormulaReader.ReadText("p cnf 3 1\n2\tx3 0", "f.cnf").Error.ToString()
        );

    [Theory]
    [InlineData("p cnf 3 3\n1 -2\n2 -3 0\n3\n", "{{1, ¬2}, {2, ¬3}, {3}}")]
    [InlineData("p cnf 3 9\n1\n-2 0\n2 -3", "{{1, ¬2}, {2, ¬3}}")]
    public void Lenient_reading_takes_what_is_there(string text, string expected)
    {
        Assert.False(FormulaReader.ReadText(text).Succeeded);
        ReadResult<Formula> result = FormulaReader.ReadText(text, strictness: Strictness.Lenient);
        Assert.Equal(expected, result.Value.ToString());
        Assert.NotEmpty(result.Warnings);
    }

    [Theory]
    [InlineData("utf-16"), InlineData("utf-16BE"), InlineData("utf-32"), InlineData("utf-8")]
    public void Any_encoding_line_end_and_size_of_read_gives_the_same(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        string text = $"c {new string('é', 70_000)}\r\np cnf 2 2\r\n1 -2 0\r2 0\r\n7";
        byte[] bytes = [.. encoding.GetPreamble(), .. encoding.GetBytes(text)];
        ReadResult<Formula> result = FormulaReader.Read(new Trickle(bytes), "f");
        Assert.Equal(F("{{1, -2}, {2}, {7}}"), result.Value);
        Assert.All(result.Warnings, warning => Assert.Equal(5, warning.Line));
    }

    [Theory]
    [InlineData("packed.cnf.gz"), InlineData("packed.cnf.xz"), InlineData("packed.cnf.bz2")]
    public void A_cut_or_damaged_archive_is_never_misread(string name)
    {
        byte[] whole = File.ReadAllBytes(Path.Join(Inputs, name));
        Formula expected = Read(whole).Value;
        for (int place = 0; place < whole.Length; place++)
        {
            Assert.False(Read(whole[..place]).Succeeded && place > 6, $"cut at {place}");
            for (int bit = 0; bit < 8; bit++)
            {
                byte[] damaged = [.. whole];
                damaged[place] ^= (byte)(1 << bit);
                Assert.Equal(expected, Read(damaged).Value ?? expected);
            }
        }
        // The second copy has a second header, which shows that it was read.
        Assert.Contains("header", Read([.. whole, .. whole]).Error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void An_archive_is_refused_once_it_unpacks_past_the_limit()
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            gzip.Write(Encoding.ASCII.GetBytes(new string('\n', 100_000)));
        packed.Position = 0;
        var failure = Assert.Throws<InputException>(() =>
            Text.InputFile.Read(packed, "f", unpackedLimit: 50_000, lines => lines.MoveNext(), default)
        );
        Assert.Contains("limit", failure.Message, StringComparison.Ordinal);
    }

    [Seeded]
    public void Writing_then_reading_gives_the_same_formula(Cnf cnf, bool named)
    {
        string[] names = ["p", "c", "<b>", "a_1&b%", "\"q\"\\input", "é", "x(1,2)", "by", "to"];
        Formula formula = named ? Formula.Of(Vocabulary.Named(names), cnf.Formula.Clauses) : cnf.Formula;
        var writer = new StringWriter();
        DimacsWriter.Write(formula, writer);
        Formula read = FormulaReader.ReadText(writer.ToString(), strictness: Strictness.Strict).GetValueOrThrow();
        Assert.Equal((formula, formula.Vocabulary.Count), (read, read.Vocabulary.Count));
        foreach (Derivation derivation in Enum.GetValues<Calculus>().Select(calculus => Solver.Derive(formula, calculus)))
        {
            Derivation back = TraceReader.ReadText(read, Trace(derivation)).GetValueOrThrow();
            Assert.Equal(derivation.Steps, back.Steps);
            Assert.Equal(derivation.Calculus, back.Calculus);
        }
    }

    [Seeded(3000)]
    public void Damaged_bytes_give_a_result_or_an_error(Seed seed)
    {
        Random random = seed.Random;
        Formula formula = Pigeons(3, 2);
        byte[] sample = random.Next(6) switch
        {
            0 => Encoding.UTF8.GetBytes(Trace(Solver.Derive(formula, random.Pick(Enum.GetValues<Calculus>())))),
            1 => "c x\ns SATISFIABLE\nv 1 -2\nv 3 0\n"u8.ToArray(),
            2 => Encoding.UTF8.GetBytes("F = $\\overline{x_{1}} \\lor (p̄ <-> 𝑞 v ⊤) ∧ [a → \\alpha]$."),
            _ => File.ReadAllBytes(random.Pick(Directory.GetFiles(Inputs).Order(StringComparer.Ordinal).ToArray())),
        };
        var bytes = sample.ToList();
        for (int edits = random.Next(1, 5); edits > 0; edits--)
        {
            int place = random.Next(bytes.Count + 1);
            bytes.RemoveRange(place, Math.Min(random.Pick([0, 0, 1, 3, 1000]), bytes.Count - place));
            bytes.InsertRange(
                place,
                random.Next(2) == 0
                    ? [(byte)random.Next(256)]
                    : Encoding.UTF8.GetBytes($"{random.Pick("09 -\n{}(),¬∧\\_=.pc%#∅".ToCharArray())}")
            );
        }
        ReadResult<Formula> result = FormulaReader.Read(
            new MemoryStream([.. bytes]),
            "f",
            random.Pick(Enum.GetValues<Strictness>()),
            Limit
        );
        Assert.True(result.Succeeded ? Solver.Solve(result.Value, null, Limit).Answer != Answer.Unknown : result.Error.Message.Length > 0);
        Assert.NotEqual(new Verdict.Verified(Answer.Satisfiable), Checker.Check(formula, new MemoryStream([.. bytes]), "f", null, Limit));
    }

    private static ReadResult<Formula> Read(byte[] bytes) => FormulaReader.Read(new MemoryStream(bytes), "f", Strictness.Normal, Limit);

    /// <summary>A pipe that gives one byte at a time.</summary>
    private sealed class Trickle(byte[] bytes) : Text.ForwardStream
    {
        private readonly MemoryStream inner = new(bytes);

        public override int Read(Span<byte> buffer) => inner.Read(buffer[..Math.Min(1, buffer.Length)]);
    }
}
