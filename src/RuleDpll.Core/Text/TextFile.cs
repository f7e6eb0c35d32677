using System.Text;
using RuleDpll.Formats;

namespace RuleDpll.Text;

/// <summary>A whole input as decoded lines, for the formats that people type and that are small enough to hold.</summary>
internal sealed record TextFile(string Source, ImmutableArray<string> Lines)
{
    private const long LargestBytes = 1L << 28;

    // Each line costs memory, however short it is and however well it packs.
    private const int MostLines = 10_000_000;

    /// <summary>What stands between cells, where that is known and so need not be guessed.</summary>
    public char? Separator { get; init; }

    /// <summary>What opening the file had to say, such as which sheets were left out.</summary>
    public ImmutableArray<Diagnostic> Warnings { get; init; } = [];

    /// <summary>The first line that is no Unicode, and so is taken as Windows-1252; or 0.</summary>
    public int FirstGuessed { get; private init; }

    /// <summary>Each line with its number, from 1.</summary>
    public IEnumerable<(int Number, string Text)> Numbered => Lines.Select((text, place) => (place + 1, text));

    public static TextFile Open(string path, CancellationToken cancellation = default)
    {
        using FileStream file = InputFile.Open(path);
        return Read(file, path, cancellation);
    }

    public static TextFile Of(string text, string source) => Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), source);

    public static TextFile Read(Stream stream, string source, CancellationToken cancellation = default) =>
        InputFile.Read(stream, source, LargestBytes, Read, cancellation);

    public static TextFile Read(LineReader reader)
    {
        ImmutableArray<string>.Builder lines = ImmutableArray.CreateBuilder<string>();
        int guessed = 0;
        for (long size = 0; reader.MoveNextToKeep(); )
        {
            string? fault = reader.Bytes switch
            {
                [0xD0, 0xCF, 0x11, 0xE0, ..] when reader.Number == 1 =>
                    "this is an old or password-protected office document; save it as CSV or plain text",
                var bytes when bytes.Contains((byte)0) => "this is a binary file, not text",
                var bytes when (size += bytes.Length + 1) > LargestBytes => "the input is larger than the limit of 256 MiB",
                _ when reader.Number > MostLines => "the input has more than the limit of 10,000,000 lines",
                _ => null,
            };
            if (guessed == 0 && !System.Text.Unicode.Utf8.IsValid(reader.Bytes))
                guessed = (int)reader.Number;
            // Files that were joined keep a byte-order mark each, and DOS ends a file with Ctrl-Z.
            lines.Add(
                fault is null
                    ? reader.Text.TrimStart('\uFEFF').TrimEnd('\u001A')
                    : throw new InputException(Diagnostic.About(reader.Source, fault, reader.Number))
            );
        }
        return new(reader.Source, lines.DrainToImmutable()) { FirstGuessed = guessed };
    }

    /// <summary>An error to throw. Line 0 blames the file as a whole.</summary>
    public InputException Error(int line, string message) => new(Diagnostic.About(Source, message, line));

    public Diagnostic Warning(int line, string message) => Diagnostic.About(Source, message, line) with { Severity = Severity.Warning };
}
