using System.IO.Compression;
using RuleDpll.Formats;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;

namespace RuleDpll.Text;

/// <summary>The contents of a gzip, xz or bzip2 stream. A damaged or cut-off one is an <see cref="InputException"/>.</summary>
internal sealed class Unpacker : ForwardStream
{
    private readonly PeekableStream packed;
    private readonly string source;
    private readonly string kind;
    private readonly long limit;
    private Stream? decoder;
    private long unpacked;
    private bool ended;

    private Unpacker(PeekableStream packed, string source, string kind, long limit) =>
        (this.packed, this.source, this.kind, this.limit) = (packed, source, kind, limit);

    /// <summary>Null if the first bytes are not those of a packed stream.</summary>
    public static Unpacker? Open(PeekableStream stream, string source, long limit) =>
        stream.Peek(6) switch
        {
            [0x1F, 0x8B, ..] => new(stream, source, "gzip", limit),
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', 0] => new(stream, source, "xz", limit),
            [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, 0x41 or 0x72] => new(
                stream,
                source,
                "bzip2",
                limit
            ),
            [(byte)'P', (byte)'K', 3, 4, ..] => throw Error(
                source,
                "this is a zip archive or an office document; unpack it, or save it as plain text"
            ),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => throw Error(
                source,
                "this is packed with zstd; unpack it first (gzip, xz and bzip2 are read as they are)"
            ),
            _ => null,
        };

    public override int Read(Span<byte> buffer)
    {
        if (ended || buffer.IsEmpty)
            return 0;

        // Stays set if this call throws: a decoder that has failed must not be asked again.
        ended = true;
        int count;
        try
        {
            while ((count = (decoder ??= NewDecoder()).Read(buffer)) == 0 && AnotherStreamFollows())
            {
                decoder.Dispose();
                decoder = null;
            }
        }
        catch (Exception failure) when (failure is not (OutOfMemoryException or OperationCanceledException))
        {
            // The decoders report bad data with exceptions of many types.
            throw Error(source, $"the {kind} archive is damaged or ends early");
        }
        if ((unpacked += count) > limit)
            throw Error(source, $"the archive unpacks to more than the limit of {Characters.Counted(limit, "byte")}");
        ended = count == 0;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            decoder?.Dispose();
        base.Dispose(disposing);
    }

    private static InputException Error(string source, string message) => new(Diagnostic.About(source, message));

    private Stream NewDecoder() =>
        kind switch
        {
            "gzip" => new GZipStream(new Fenced(packed), CompressionMode.Decompress),
            "xz" => new XZStream(packed),
            _ => BZip2Stream.Create(packed, SharpCompress.Compressors.CompressionMode.Decompress, decompressConcatenated: true),
        };

    // Files joined with cat are one archive. Only the xz decoder stops at the join.
    private bool AnotherStreamFollows()
    {
        while (kind == "xz" && packed.Peek(1) is [0])
            packed.ReadByte();
        return kind == "xz" && !packed.Peek(1).IsEmpty;
    }

    /// <summary>
    /// GZipStream takes a cut-off file for a whole one. So two bytes that start no member follow the file: after a
    /// whole archive the decoder stops at them, and only after a cut does it ask for more.
    /// </summary>
    private sealed class Fenced(Stream inner) : ForwardStream
    {
        private bool passed;

        public override int Read(Span<byte> buffer)
        {
            if (passed)
                throw new EndOfStreamException();
            int count = inner.Read(buffer);
            if (count > 0)
                return count;
            passed = true;
            buffer[..2].Fill(0xFF);
            return 2;
        }
    }
}
