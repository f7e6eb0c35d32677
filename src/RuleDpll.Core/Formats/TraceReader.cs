using System.Text;
using RuleDpll.Text;

namespace RuleDpll.Formats;

/// <summary>Reads the trace notation. It does not judge the steps: that is the checker's job.</summary>
public static class TraceReader
{
    /// <summary>Reads a whole trace of a formula. With no first line, the calculus is the least that has its rules.</summary>
    public static ReadResult<Derivation> ReadText(Formula formula, string text, string source = "trace") =>
        Read(formula, new MemoryStream(Encoding.UTF8.GetBytes(text)), source);

    /// <inheritdoc cref="ReadText"/>
    public static ReadResult<Derivation> Read(Formula formula, Stream stream, string source)
    {
        ArgumentNullException.ThrowIfNull(formula);
        ArgumentNullException.ThrowIfNull(stream);
        try
        {
            return new(InputFile.Read(stream, source, Limits.UnpackedBytes, lines => Read(formula, lines), CancellationToken.None), []);
        }
        catch (InputException failure)
        {
            return new(failure.Diagnostic);
        }
    }

    /// <summary>What the first line says, if there is one, and the steps as they are read.</summary>
    internal static (Calculus? Calculus, Purity? Purity, IEnumerable<TraceLine> Steps) Open(LineReader lines, Vocabulary vocabulary)
    {
        lines.Rewind();
        while (lines.MoveNext())
        {
            string[] words = DimacsLine.Words(DimacsLine.Normalise(lines.Bytes).Split('#')[0]);
            if (words.Length == 0)
                continue;
            if (!words[0].Equals(TraceWriter.Signature, StringComparison.OrdinalIgnoreCase))
                return (null, null, Steps(lines, vocabulary, fromCurrent: true));
            (Calculus? calculus, Purity? purity) = ReadHeader(words, lines);
            return (calculus, purity, Steps(lines, vocabulary, fromCurrent: false));
        }
        return (null, null, []);
    }

    /// <summary>The least calculus that has this step, or null if the step fits the five rules and M ‖ F alike.</summary>
    internal static Calculus? Needs(Step step) =>
        step is Step.Unit { By: null } or Step.Pure or Step.Fail or Step.Sat ? null
        : step is Step.Unit ? Calculus.Classical
        : Enum.GetValues<Calculus>().First(calculus => calculus.Has(step.Rule));

    private static Derivation Read(Formula formula, LineReader lines)
    {
        (Calculus? calculus, Purity? purity, IEnumerable<TraceLine> read) = Open(lines, formula.Vocabulary);
        ImmutableArray<Step> steps =
        [
            .. read.Select(line =>
                line.UnknownName is { } name
                    ? throw new InputException(
                        lines.At(lines.Text.LastIndexOf(name, StringComparison.Ordinal), new Violation.UnknownVariable(name).ToString())
                    )
                    : line.Step
            ),
        ];
        return new(formula, calculus ?? steps.Max(Needs) ?? Calculus.Rewrite, steps, purity ?? Purity.All);
    }

    private static (Calculus?, Purity?) ReadHeader(string[] words, LineReader lines)
    {
        InputException Error(string word, string message) =>
            new(lines.At(Math.Max(0, lines.Text.LastIndexOf(word, StringComparison.Ordinal)), message));
        Calculus Named(string word) =>
            Keywords.Find<Calculus>(word)
            ?? throw Error(word, $"{Characters.Quote(word)} is no calculus; the calculi are {Keywords.List<Calculus>()}");

        return words switch
        {
            [_, TraceWriter.Version] => (null, null),
            [_, TraceWriter.Version, var calculus] => (Named(calculus), null),
            [_, TraceWriter.Version, var calculus, TraceWriter.OpenPurity] => (Named(calculus), Purity.Open),
            [_, not TraceWriter.Version and var version, ..] when DimacsLine.IsInteger(version) => throw Error(
                version,
                $"this trace has format version {Characters.Quote(version)}; this program reads version {TraceWriter.Version}"
            ),
            _ => throw Error(words[^1], $"the first line should read as '{TraceWriter.Signature} {TraceWriter.Version} rewrite'"),
        };
    }

    private static IEnumerable<TraceLine> Steps(LineReader lines, Vocabulary vocabulary, bool fromCurrent)
    {
        var parser = new StepParser(vocabulary, lines.Source);
        char[] buffer = new char[1 << 10];
        for (bool more = fromCurrent || lines.MoveNext(); more; more = lines.MoveNext())
        {
            bool plain = Ascii.ToUtf16(lines.Bytes, buffer, out int length) == System.Buffers.OperationStatus.Done;
            if (parser.Read(plain ? buffer.AsSpan(0, length) : lines.Text, lines.Number) is { } step)
                yield return step;
        }
    }
}
