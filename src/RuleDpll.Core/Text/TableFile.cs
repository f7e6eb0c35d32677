using RuleDpll.Formats;

namespace RuleDpll.Text;

/// <summary>
/// Opens an input that may be a table: text, or a workbook, which is known by its first bytes. It stands apart from
/// <see cref="TextFile"/> so that the playground, which reads no table, is trimmed of the library for workbooks.
/// </summary>
internal static class TableFile
{
    public static TextFile Open(string path, CancellationToken cancellation = default)
    {
        using FileStream file = InputFile.Open(path);
        return Read(file, path, cancellation);
    }

    public static TextFile Read(Stream stream, string source, CancellationToken cancellation = default)
    {
        using var input = new PeekableStream(stream);
        try
        {
            return input.Peek(4) is [(byte)'P', (byte)'K', 3, 4]
                ? Workbook.Read(input, source, cancellation)
                : TextFile.Read(input, source, cancellation);
        }
        catch (IOException failure)
        {
            throw new InputException(Diagnostic.About(source, $"the input cannot be read: {failure.Message}"));
        }
    }
}
