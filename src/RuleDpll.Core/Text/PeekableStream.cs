namespace RuleDpll.Text;

/// <summary>Lets a reader see what comes next, even on a pipe. It never closes the stream under it.</summary>
internal sealed class PeekableStream(Stream inner) : ForwardStream
{
    private readonly byte[] ahead = new byte[4096];
    private int start,
        end;
    private long position;

    /// <summary>The bytes read so far. The xz decoder asks for it, to find its padding.</summary>
    public override long Position
    {
        get => position;
        set => throw new NotSupportedException();
    }

    /// <summary>The next bytes: fewer than asked for only at the end.</summary>
    public ReadOnlySpan<byte> Peek(int count)
    {
        if (end - start < count)
        {
            ahead.AsSpan(start..end).CopyTo(ahead);
            (start, end) = (0, end - start);
            end += inner.ReadAtLeast(ahead.AsSpan(end), count - end, throwOnEndOfStream: false);
        }
        return ahead.AsSpan(start, Math.Min(count, end - start));
    }

    public override int Read(Span<byte> buffer)
    {
        int count;
        if (start == end && buffer.Length >= ahead.Length)
        {
            count = inner.Read(buffer);
        }
        else
        {
            count = Peek(1).IsEmpty ? 0 : Math.Min(buffer.Length, end - start);
            ahead.AsSpan(start, count).CopyTo(buffer);
            start += count;
        }
        position += count;
        return count;
    }
}
