using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using RuleDpll.Formats;

namespace RuleDpll.Text;

/// <summary>
/// The first visible sheet of an .xlsx file that holds anything, as the text that a spreadsheet would save: a line for
/// each row, with tabs between its cells. So every reader takes it as it takes CSV, and a line's number is its row's.
/// </summary>
internal static class Workbook
{
    private const int LargestBytes = 64 << 20,
        MostCells = 5_000_000;

    public static TextFile Read(Stream input, string source, CancellationToken cancellation)
    {
        using MemoryStream bytes = Buffered(input, source, cancellation);
        try
        {
            CheckArchive(bytes, source, cancellation);
            // The library asks for Windows-1252 by its number, even where it has no use for it.
            Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
            bytes.Position = 0;
            using IExcelDataReader reader = ExcelReaderFactory.CreateOpenXmlReader(bytes);
            return FirstSheet(reader, source, cancellation);
        }
        catch (Exception failure) when (failure is not (InputException or OperationCanceledException))
        {
            // The library reports bad data with exceptions of many types.
            throw Error(source, "the workbook is damaged or ends early; save it again as .xlsx or CSV");
        }
    }

    private static InputException Error(string source, string message) => new(Diagnostic.About(source, message));

    private static InputException TooLarge(string source) => Error(source, "the workbook unpacks to more than the limit of 64 MiB");

    // A zip archive has its index at its end, which a pipe cannot go back from.
    private static MemoryStream Buffered(Stream input, string source, CancellationToken cancellation)
    {
        (var bytes, byte[] block) = (new MemoryStream(), new byte[1 << 16]);
        for (int count; (count = input.Read(block)) > 0; cancellation.ThrowIfCancellationRequested())
            bytes.Write(block, 0, bytes.Length + count <= LargestBytes ? count : throw TooLarge(source));
        return bytes;
    }

    /// <summary>Unpacks every part once, as the library neither limits their size nor looks at their checksums.</summary>
    private static void CheckArchive(MemoryStream bytes, string source, CancellationToken cancellation)
    {
        using var archive = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
        if (!archive.Entries.Any(part => part.FullName.Replace('\\', '/').StartsWith("xl/", StringComparison.OrdinalIgnoreCase)))
            throw Error(source, "this is a zip archive or an office document, but no .xlsx; unpack it, or save it as .xlsx or CSV");
        (long size, byte[] block) = (0, new byte[1 << 16]);
        foreach (ZipArchiveEntry part in archive.Entries)
        {
            using Stream content = part.Open();
            using var sum = new SharpCompress.Crypto.Crc32Stream(Stream.Null);
            for (int count; (count = content.Read(block)) > 0; cancellation.ThrowIfCancellationRequested())
                sum.Write(block, 0, (size += count) <= LargestBytes ? count : throw TooLarge(source));
            if (sum.Crc != part.Crc32)
                throw new InvalidDataException();
        }
    }

    private static TextFile FirstSheet(IExcelDataReader reader, string source, CancellationToken cancellation)
    {
        (TextFile? file, string name, List<string> others) = (null, "", []);
        do
        {
            bool visible = reader.VisibleState is null or "visible";
            if (file is null && visible)
                (file, name) = (AsText([.. Rows(reader, source, cancellation)], source), Characters.Quote(reader.Name));
            else if (reader.FieldCount > 0)
                others.Add(Characters.Quote(reader.Name) + (visible ? "" : " (hidden)"));
            cancellation.ThrowIfCancellationRequested();
        } while (reader.NextResult());

        string unread = string.Join(", ", others.Take(5)) + (others.Count > 5 ? $" and {others.Count - 5} more" : "");
        if (file is null)
            throw Error(source, others is [] ? "the workbook is empty" : $"no visible sheet holds anything; unhide {unread}");
        string warning = $"only the sheet {name} is read, and not {unread}; to read another, make it the first visible one";
        return others is [] ? file : file with { Warnings = [file.Warning(0, warning), .. file.Warnings] };
    }

    /// <summary>The rows that hold anything, up to their last filled cell.</summary>
    private static IEnumerable<(SheetRow Row, bool IsHidden)> Rows(IExcelDataReader reader, string source, CancellationToken cancellation)
    {
        if ((long)reader.RowCount * reader.FieldCount > MostCells || reader.RowCount > MostCells)
            throw Error(source, $"the sheet {Characters.Quote(reader.Name)} spans more than the limit of 5,000,000 cells from A1");
        long size = 0;
        for (int line = 1; line <= reader.RowCount && reader.Read(); line++)
        {
            cancellation.ThrowIfCancellationRequested();
            var row = new SheetRow(line, [.. Enumerable.Range(0, reader.FieldCount).Select(column => Cell(reader, column))]);
            // One long text may be stored once and shown in every cell.
            if ((size += row.Cells.Sum(cell => (long)cell.Length)) > LargestBytes)
                throw TooLarge(source);
            if (!row.IsEmpty)
                yield return (row with { Cells = row.Cells[..row.Width] }, reader.RowHeight == 0);
        }
    }

    private static string Cell(IExcelDataReader reader, int column) =>
        reader.GetValue(column) switch
        {
            null => reader.GetCellError(column) is { } error ? $"#{error}!" : "",
            string text => string.IsNullOrWhiteSpace(text) ? "" : text,
            bool truth => truth ? "TRUE" : "FALSE",
            // Ids are often numbers that a format pads with zeros.
            double number when double.IsInteger(number) && Math.Abs(number) < 1e18 => ((long)number).ToString(
                reader.GetNumberFormatString(column, CultureInfo.InvariantCulture) is { Length: > 0 and < 20 } format
                && format.All(c => c == '0')
                    ? format
                    : "0",
                CultureInfo.InvariantCulture
            ),
            DateTime day => day.ToString(day.TimeOfDay == default ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
            var other => Convert.ToString(other, CultureInfo.InvariantCulture) ?? "",
        };

    private static TextFile? AsText((SheetRow Row, bool IsHidden)[] rows, string source)
    {
        if (rows is [])
            return null;
        // A lone column is plain text, as people paste whole lines into one.
        int width = rows.Max(each => each.Row.Cells.Length);
        string Written(string cell) =>
            cell.ReplaceLineEndings(" ") is var text && width > 1 && text.AsSpan().ContainsAny('"', '\t')
                ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
                : text;
        string[] lines = new string[rows[^1].Row.Line];
        Array.Fill(lines, new string('\t', width - 1));
        foreach ((SheetRow row, _) in rows)
            lines[row.Line - 1] = string.Join('\t', row.Cells.Select(Written)) + new string('\t', width - row.Cells.Length);

        var file = new TextFile(source, [.. lines]) { Separator = width > 1 ? '\t' : null };
        int[] hidden = [.. rows.Where(each => each.IsHidden).Select(each => each.Row.Line)];
        string warning = $"hidden rows are read like the others; this is the first of {hidden.Length}";
        return hidden is [int first, ..] ? file with { Warnings = [file.Warning(first, warning)] } : file;
    }
}
