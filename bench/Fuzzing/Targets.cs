using System.Buffers.Text;
using System.IO.Compression;
using System.Text;
using RuleDpll.Checking;
using RuleDpll.Coursework;
using RuleDpll.Coursework.Classes;
using RuleDpll.Coursework.Links;
using RuleDpll.Formats;
using RuleDpll.Proofs;
using RuleDpll.Rendering;

namespace RuleDpll.Bench.Fuzzing;

/// <summary>A reader, which returns what it said of an input and must throw nothing.</summary>
internal sealed record Target(string Name, byte[][] Samples, Func<byte[], CancellationToken, string> Read);

internal static class Targets
{
    private const string Samples = "tests/RuleDpll.Tests/Inputs";

    private static readonly Formula Refuted = FormulaReader.ReadFile("proofs-of-trace/pigeons.cnf").GetValueOrThrow();

    // It has a model, and nearly every step of a refutation of the whole fits it.
    private static readonly Formula Nearly = Formula.Of(Refuted.Vocabulary, Refuted.Clauses.SkipLast(1));

    private static readonly Formula Small = Formula.Parse("{{p, q}, {p, -q, r}, {-p, r}, {-r, s}, {-s, -r, -p}, {-q, -r, t}}");

    public static IEnumerable<Target> All() =>
        [
            new("dimacs", [.. Files("*.cnf*"), Bytes("c t pmc\np cnf 3 1\nc p show 1 2 0\nc p weight 1 0.5 0\n1 3 0\n")], ReadFormula),
            new("typed", Files("*.txt"), ReadFormula),
            new("proof", [.. Enum.GetValues<ProofFormat>().Select(Proof)], Check),
            new(
                "trace",
                [.. Written(Refuted, new() { Format = Format.Trace }), .. Written(Nearly, new() { Format = Format.Trace })],
                Check
            ),
            new("output", [Bytes($"c x\ns SATISFIABLE\nv {Model()} 0\n"), Bytes($"SAT\n{Model()} 0\n"), Bytes("s UNSATISFIABLE\n")], Check),
            new("course", [.. Course.PresetNames.Select(name => Bytes(Course.Preset(name)!.ToJson())), FullCourse()], ReadCourse),
            new(
                "link",
                [Bytes("""{"formula":"p|q","mode":"work","title":"t","watches":true,"at":3,"undone":1,"steps":"unit p"}""")],
                ReadLink
            ),
            new("answer", [.. Answers()], Mark),
            new("document", [Bytes("<w:tr><w:tc><w:p><w:t>unit &#172;p</w:t><m:sup>d</m:sup><w:tab/></w:p></w:tc></w:tr>")], ReadDocument),
        ];

    private static string ReadFormula(byte[] input, CancellationToken cancellation)
    {
        ReadResult<Formula> result = FormulaReader.Read(new MemoryStream(input), "f", (Strictness)(input.Length % 3), cancellation);
        if (result.Value is not { } formula)
            return result.Error!.Message;
        using var text = new StringWriter();
        DimacsWriter.Write(formula, text);
        return Formula.Parse(text.ToString()) == formula
            ? string.Join(' ', result.Warnings.Concat(formula.Counting.Warnings(false)).Select(warning => warning.Message).Distinct())
            : throw new InvalidOperationException("The formula does not read back.");
    }

    private static string Check(byte[] input, CancellationToken cancellation)
    {
        var options = new CheckOptions
        {
            HonourDeletions = input.Length % 2 == 0,
            Lrat = new MemoryStream(),
            Core = new StringWriter(),
        };
        Verdict Of(Formula formula, Answer wrong) =>
            Checker.Check(formula, new MemoryStream(input), "c", options, cancellation) is var verdict
            && verdict != new Verdict.Verified(wrong)
                ? verdict
                : throw new InvalidOperationException("A wrong answer was verified.");
        return $"{Of(Refuted, wrong: Answer.Satisfiable)} {Of(Nearly, wrong: Answer.Unsatisfiable)}";
    }

    private static string ReadCourse(byte[] input, CancellationToken cancellation)
    {
        ReadResult<Course> result = Course.Read(Encoding.UTF8.GetString(input));
        if (result.Value is not { } course)
            return result.Error!.Message;
        try
        {
            return Course.Read(course.ToJson()).Value == course && Checker.Check(course.Derive(Small), cancellation) is Verdict.Verified
                ? string.Join(' ', course.Derive(Small).Steps)
                : throw new InvalidOperationException("The course does not read back, or its key is wrong.");
        }
        catch (OptionException refusal)
        {
            return refusal.Message;
        }
    }

    // Most inputs are packed rightly, or none would get past the checksum.
    private static string ReadLink(byte[] input, CancellationToken cancellation)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(input);
        string link = $"v1.{Base64Url.EncodeToString(packed.ToArray())}";
        return LinkFormat.Read(input.Length % 4 == 0 ? link[..(link.Length / 2)] + Encoding.UTF8.GetString(input) : link).Error?.Message
            ?? "";
    }

    private static string Mark(byte[] input, CancellationToken cancellation) =>
        new Grader(Small).Grade(Encoding.UTF8.GetString(input), cancellation).Summary;

    private static string ReadDocument(byte[] input, CancellationToken cancellation)
    {
        using var packed = new MemoryStream();
        using (var archive = new ZipArchive(packed, ZipArchiveMode.Create, leaveOpen: true))
        using (Stream entry = archive.CreateEntry("word/document.xml").Open())
            entry.Write(input);
        byte[] bytes = packed.ToArray();

        // Half have a byte of the archive itself changed, at a place that the input fixes.
        if (input is [.., var change] && input.Length % 2 == 0)
            bytes[input.Sum(b => b) % bytes.Length] ^= (byte)(change + input.Length);
        return new AnswerFile("a.docx", "a", () => new MemoryStream(bytes)).Read(cancellation).Refusal?.Summary ?? "";
    }

    private static IEnumerable<byte[]> Answers() =>
        from view in new[] { View.Sequence, View.Table }
        from format in new[] { Format.Text, Format.Markdown, Format.Latex }
        from answer in Written(
            Small,
            new()
            {
                View = view,
                Format = format,
                Explain = format == Format.Text,
            }
        )
        select answer;

    private static IEnumerable<byte[]> Written(Formula formula, RenderOptions options) =>
        Enum.GetValues<Calculus>()
            .Select(calculus =>
            {
                using var text = new StringWriter();
                Renderer.Write(Solver.Derive(formula, calculus), text, options);
                return Bytes(text.ToString());
            });

    private static byte[] FullCourse() =>
        Bytes(
            """
            {"version":1,"calculus":"conflict","strategy":{"demand":"exact","order":"activity","phase":"saved","decide":[1,-2],"keep":3,
            "uip":"last","restarts":"luby","restartInterval":2,"seed":4},"notation":{"negation":"~"},"rubric":{"illegal":0.5,"points":10}}
            """
        );

    private static byte[] Proof(ProofFormat format)
    {
        using var proof = new MemoryStream();
        Solver.SolveProved(Refuted, proof, format, new() { Algorithm = Algorithm.Dpll });
        return proof.ToArray();
    }

    private static string Model() => string.Join(' ', Solver.Solve(Nearly).Model!.Literals);

    private static byte[][] Files(string pattern) => [.. Directory.GetFiles(Samples, pattern).Select(File.ReadAllBytes)];

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text);
}
