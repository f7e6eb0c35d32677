namespace RuleDpll.Checking.Search;

/// <summary>
/// Runs of bytes, in memory while they are few and then in a scratch file that vanishes when it is closed. The hints
/// of a long proof are several times its size, and each is read only twice.
/// </summary>
internal sealed class BlobStore(long mostInMemory = 16 << 20) : IDisposable
{
    private readonly List<(byte[]? Bytes, long Offset, int Length)> blobs = [];
    private Microsoft.Win32.SafeHandles.SafeFileHandle? file;
    private byte[] buffer = [];
    private long inMemory,
        onDisk;
    private bool diskFailed;

    /// <summary>Returns the number by which to read it back.</summary>
    public int Add(ReadOnlySpan<byte> bytes)
    {
        bool spilt = inMemory > mostInMemory && !diskFailed && TryWrite(bytes);
        blobs.Add((spilt ? null : bytes.ToArray(), onDisk, bytes.Length));
        (spilt ? ref onDisk : ref inMemory) += bytes.Length;
        return blobs.Count - 1;
    }

    /// <summary>The span lasts until the next call.</summary>
    public ReadOnlySpan<byte> Read(int number)
    {
        (byte[]? bytes, long offset, int length) = blobs[number];
        if (bytes is not null || file is null)
            return bytes;
        buffer = length > buffer.Length ? new byte[2 * length] : buffer;
        return buffer.AsSpan(0, RandomAccess.Read(file, buffer.AsSpan(0, length), offset));
    }

    public void Dispose() => file?.Dispose();

    // With no room on disk, memory will have to do.
    private bool TryWrite(ReadOnlySpan<byte> bytes)
    {
        try
        {
            if (file is null)
            {
                string path = Path.GetTempFileName();
                file = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.Delete);
                File.Delete(path);
            }
            RandomAccess.Write(file, bytes, onDisk);
            return true;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            diskFailed = true;
            return false;
        }
    }
}
