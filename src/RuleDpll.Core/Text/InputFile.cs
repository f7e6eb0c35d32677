using RuleDpll.Formats;

namespace RuleDpll.Text;

/// <summary>Opens inputs, and turns what the system says of them into an <see cref="InputException"/>.</summary>
internal static class InputFile
{
    public static FileStream Open(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, bufferSize: 0);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                Diagnostic.About(
                    path,
                    failure switch
                    {
                        _ when Directory.Exists(path) => "this is a directory, not a file",
                        FileNotFoundException or DirectoryNotFoundException or PathTooLongException or ArgumentException => "no such file",
                        UnauthorizedAccessException => "no permission to read the file",
                        _ => $"the file cannot be read: {failure.Message}",
                    }
                )
            );
        }
    }

    /// <summary>
    /// Runs a reader over a stream's lines. Where an archive is damaged, that is the error, whatever the reader made of it.
    /// </summary>
    public static T Read<T>(
        Stream stream,
        string source,
        long unpackedLimit,
        Func<LineReader, T> read,
        CancellationToken cancellation,
        bool mayBeBinary = false
    )
    {
        try
        {
            using var lines = new LineReader(stream, source, unpackedLimit, mayBeBinary, cancellation);
            T value;
            try
            {
                value = read(lines);
            }
            catch (InputException)
            {
                lines.VerifyArchive();
                throw;
            }
            lines.VerifyArchive();
            return value;
        }
        catch (IOException failure)
        {
            throw new InputException(Diagnostic.About(source, $"the input cannot be read: {failure.Message}"));
        }
    }
}
