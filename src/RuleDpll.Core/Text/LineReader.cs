using System.Text;
using RuleDpll.Formats;

namespace RuleDpll.Text;

/// <summary>
/// The one place where bytes become lines. It unpacks, turns UTF-16 and UTF-32 into UTF-8, drops a byte-order
/// mark, and ends a line at LF, CRLF or CR. Lines stay bytes, so a comment may be in any encoding.
/// </summary>
internal sealed class LineReader : IDisposable
{
    private readonly Unpacker? unpacker;
    private readonly Stream stream;
    private readonly CancellationToken cancellation;
    private byte[] buffer = new byte[1 << 12];
    private int start,
        length,
        next,
        filled,
        emptyLines;
    private bool ended,
        holding = true;

    public LineReader(
        Stream input,
        string source,
        long unpackedLimit = long.MaxValue,
        bool mayBeBinary = false,
        CancellationToken cancellation = default
    )
    {
        (Source, this.cancellation) = (source, cancellation);
        var peekable = new PeekableStream(input);
        unpacker = Unpacker.Open(peekable, source, unpackedLimit);
        stream = AsUtf8(unpacker is null ? peekable : new PeekableStream(unpacker), mayBeBinary);
    }

    public string Source { get; }

    /// <summary>The number of the current line, from 1.</summary>
    public long Number { get; private set; }

    /// <summary>The current line without its end. It is valid until the next move.</summary>
    public ReadOnlySpan<byte> Bytes => buffer.AsSpan(start, length);

    /// <summary>The same, for a reader that keeps its place between calls.</summary>
    public (byte[] Bytes, int Start, int End) Window => (buffer, start, start + length);

    public string Text => Characters.Decode(Bytes);

    public bool MoveNext()
    {
        for (int searched = 0; ; Fill())
        {
            int found = buffer.AsSpan((next + searched)..filled).IndexOfAny((byte)'\n', (byte)'\r');
            int end = found < 0 ? filled : next + searched + found;
            // A CR at the edge of the buffer may be half of a CRLF.
            bool whole = found >= 0 && (buffer[end] == '\n' || end + 1 < filled);
            if (whole || (ended && next < filled))
            {
                (start, length) = (next, end - next);
                next = Math.Min(filled, end + (buffer.AsSpan(end..filled) is [(byte)'\r', (byte)'\n', ..] ? 2 : 1));
                Number++;
                return true;
            }
            if (ended)
                return false;
            searched = end - next;
        }
    }

    /// <summary>For a reader that keeps its lines. An empty one costs memory too, and millions of them pack into a few kilobytes.</summary>
    public bool MoveNextToKeep()
    {
        emptyLines = Number == 0 ? 0 : emptyLines;
        if (!MoveNext())
            return false;
        if (Bytes.TrimStart(" \t"u8).IsEmpty && ++emptyLines > Limits.EmptyLines)
            throw new InputException(Diagnostic.About(Source, "the input has more than the limit of 2,000,000 empty lines", Number));
        return true;
    }

    /// <summary>The first bytes, fewer only if the input has no more. Call it before <see cref="Rewind"/>.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        while (filled < count && !ended)
            Fill();
        return buffer.AsSpan(0, Math.Min(count, filled));
    }

    /// <summary>For binary input: makes whatever comes next the current line.</summary>
    public bool MoveToNextBlock()
    {
        if (next == filled && !ended)
            Fill();
        (start, length, next) = (next, filled - next, filled);
        return length > 0;
    }

    /// <summary>Goes back to the first line, after a look at the content. All that was read is kept until the last look.</summary>
    public void Rewind(bool last = true) => (start, length, next, Number, holding) = (0, 0, 0, 0, !last);

    /// <summary>Reads an archive to its end, so that damage is reported as damage and never passes unseen.</summary>
    public void VerifyArchive()
    {
        while (unpacker?.Read(buffer) > 0)
            cancellation.ThrowIfCancellationRequested();
    }

    /// <summary>An error at a character of the current line.</summary>
    public Diagnostic At(int offset, string message) => Diagnostic.At(Source, Number, Text, offset, message);

    public void Dispose()
    {
        stream.Dispose();
        unpacker?.Dispose();
    }

    private static Stream AsUtf8(PeekableStream input, bool mayBeBinary)
    {
        (Encoding? encoding, int mark) = input.Peek(4) switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),

            // Two empty entries of a binary proof look like UTF-16 with no mark.
            [(byte)'a' or (byte)'d', 0, (byte)'a' or (byte)'d', 0] when mayBeBinary => (null, 0),
            [>= 9, 0, >= 9, 0] => (Encoding.Unicode, 0),
            [0, >= 9, 0, >= 9] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        input.ReadExactly(stackalloc byte[mark]);
        return encoding is null ? input : Encoding.CreateTranscodingStream(input, encoding, Encoding.UTF8);
    }

    private void Fill()
    {
        cancellation.ThrowIfCancellationRequested();
        if (!holding && next > 0)
        {
            buffer.AsSpan(next..filled).CopyTo(buffer);
            (start, length, filled, next) = (0, 0, filled - next, 0);
        }
        if (filled == Limits.LineBytes)
            throw new InputException(Diagnostic.About(Source, "the line is longer than the limit of 1 GiB", Number + 1));
        // The buffer starts small for the many small inputs, and grows once an input proves large.
        if (filled == buffer.Length || (Number > 0 && buffer.Length < 1 << 16))
            Array.Resize(ref buffer, 2 * buffer.Length);

        int count = stream.Read(buffer.AsSpan(filled));
        filled += count;
        ended = count == 0;
    }
}
