namespace RuleDpll.Cli.Terminal;

/// <summary>
/// A file that appears whole or not at all: it is written under another name and renamed when committed. A pipe
/// or a device cannot be replaced like that, and is written directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string path;
    private readonly string target;
    private readonly string? scratch;
    private readonly Stream stream;

    /// <summary>Standard output under a file's name. Opened anew, it would be written over where it is a file.</summary>
    public OutputFile(string path, Session session)
    {
        (this.path, target, stream) = (path, path, session.OutputBytes);
        Bytes = new Reporting(this);
        Writer = Session.WriterOn(Bytes);
    }

    public OutputFile(string path)
    {
        (this.path, target) = (path, Resolve(path));
        try
        {
            // Opening what is there, without emptying it, also shows that it may be written.
            FileStream? existing = File.Exists(path)
                ? new(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0)
                : null;
            if (existing is not null && (!existing.CanSeek || IsDevice(target) || IsDevice(Path.GetFullPath(path))))
            {
                stream = existing;
            }
            else
            {
                existing?.Dispose();
                scratch = Directory.Exists(target)
                    ? throw new IOException("it is a directory")
                    : Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.part");
                stream = new FileStream(scratch, FileMode.CreateNew, FileAccess.Write, FileShare.Delete, bufferSize: 0);
                if (existing is not null && !OperatingSystem.IsWindows())
                    File.SetUnixFileMode(scratch, File.GetUnixFileMode(target));
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Failed(failure);
        }
        Bytes = new Reporting(this);
        Writer = Session.WriterOn(Bytes);
    }

    public TextWriter Writer { get; }

    public Stream Bytes { get; }

    /// <summary>The path with every link followed, so that two names for one file compare equal.</summary>
    public static string Resolve(string path)
    {
        try
        {
            var file = new FileInfo(path);
            string full = file.LinkTarget is null
                ? file.FullName
                : file.ResolveLinkTarget(returnFinalTarget: true)?.FullName ?? file.FullName;
            return Path.GetDirectoryName(full) is { } directory ? Path.Join(Resolve(directory), Path.GetFileName(full)) : full;
        }
        catch (Exception failure) when (failure is IOException or ArgumentException or UnauthorizedAccessException)
        {
            throw new UsageException($"'{path}' is no usable path");
        }
    }

    public void Commit()
    {
        Writer.Flush();
        try
        {
            (stream as FileStream)?.Flush(flushToDisk: scratch is not null);
            stream.Dispose();
            if (scratch is not null)
                File.Move(scratch, target, overwrite: true);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw Failed(failure);
        }
    }

    /// <summary>Without a commit, whatever was at the path is left as it was.</summary>
    public void Dispose()
    {
        stream.Dispose();
        if (scratch is not null)
            File.Delete(scratch);
    }

    private static bool IsDevice(string path) =>
        path.StartsWith("/dev/", StringComparison.Ordinal) && !path.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private UsageException Failed(Exception failure) =>
        new(
            $"cannot write {path}: "
                + failure switch
                {
                    DirectoryNotFoundException => "its directory does not exist",
                    UnauthorizedAccessException => "no permission",
                    ArgumentOutOfRangeException => "the file is larger than the system allows",
                    _ => failure.Message.Split(" : ")[0],
                }
        );

    /// <summary>Names this file in a failure to write, which may come from deep inside a search.</summary>
    private sealed class Reporting(OutputFile file) : Text.ForwardStream
    {
        public override bool CanWrite => true;

        public override int Read(Span<byte> buffer) => throw new NotSupportedException();

        public override void Write(byte[] buffer, int offset, int count)
        {
            try
            {
                file.stream.Write(buffer, offset, count);
            }
            catch (Exception failure) when (failure is (IOException and not ClosedPipeException) or ArgumentOutOfRangeException)
            {
                throw file.Failed(failure);
            }
        }
    }
}
