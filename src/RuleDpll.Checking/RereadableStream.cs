using RuleDpll.Checking.Search;
using RuleDpll.Text;

namespace RuleDpll.Checking;

/// <summary>An input that can be read again from its start: a file by seeking, and a pipe from a copy of what has come so far.</summary>
internal sealed class RereadableStream(Stream inner) : ForwardStream
{
    private readonly long origin = inner.CanSeek ? inner.Position : 0;
    private readonly BlobStore copy = new();
    private bool keeps = !inner.CanSeek;
    private int blocks,
        block,
        offset;

    /// <summary>Says that there will be no second reading, so that a long pipe is not copied.</summary>
    public void KeepNoMore() => keeps = false;

    public void Restart()
    {
        if (inner.CanSeek)
            inner.Position = origin;
        (block, offset) = (0, 0);
    }

    public override int Read(Span<byte> buffer)
    {
        if (block < blocks)
        {
            ReadOnlySpan<byte> rest = copy.Read(block)[offset..];
            int taken = Math.Min(rest.Length, buffer.Length);
            rest[..taken].CopyTo(buffer);
            (block, offset) = taken == rest.Length ? (block + 1, 0) : (block, offset + taken);
            return taken;
        }

        int count = inner.Read(buffer);
        if (keeps && count > 0)
            block = blocks = copy.Add(buffer[..count]) + 1;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
            copy.Dispose();
        base.Dispose(disposing);
    }
}
