using RuleDpll.Formats;
using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>An input while it is being read, and the warnings so far.</summary>
internal sealed class ProblemText
{
    private readonly List<Diagnostic> warnings;

    // Text that is copied from a web page brings its code fence along.
    private ProblemText(TextFile file) =>
        (File, warnings) = (Blanked(file, line => line.StartsWith("```", StringComparison.Ordinal)), [.. file.Warnings]);

    public TextFile File { get; }

    /// <summary>The lines that hold anything but a comment, trimmed.</summary>
    public IEnumerable<(int Number, string Text)> Lines =>
        File
            .Numbered.Select(line => (line.Number, Text: Spreadsheet.Trim(line.Text)))
            .Where(line => line.Text != "" && !IsComment(line.Text) && !Spreadsheet.IsDeclaration(line.Text));

    public static ReadResult<T> Read<T>(Func<TextFile> open, Func<ProblemText, T> read)
        where T : class
    {
        try
        {
            var text = new ProblemText(open());
            T value = read(text);
            if (text.File.FirstGuessed > 0)
            {
                text.Warn(text.File.FirstGuessed, "this is not UTF-8, and is read as Windows-1252; if names look wrong, save it as UTF-8");
            }

            return new(value, [.. text.warnings.OrderBy(warning => warning.Line)]);
        }
        catch (InputException failure)
        {
            return new(failure.Diagnostic);
        }
    }

    public static T Parse<T>(string text, string source, Func<ProblemText, T> read)
        where T : class => Read(() => TextFile.Of(text, source), read).GetValueOrThrow();

    public static bool IsComment(string line) => line is ['#' or '%', ..] or ['/', '/', ..];

    /// <summary>A line up to the <c>#</c> that starts a comment. The one in "C#" or "room #2" does not.</summary>
    public static string WithoutComment(string line) =>
        line.Replace('\t', ' ').IndexOf(" # ", StringComparison.Ordinal) is >= 0 and int at ? line[..at] : line;

    /// <summary>
    /// The rows of a spreadsheet with clean cells, less comments, the rules of a drawn table and empty columns on the left.
    /// </summary>
    public SheetRow[] Rows(int keptMargin = 0)
    {
        // A header may call its first column #, and a name may be #1.
        static bool IsRemark(string line) => IsComment(line) && line is not ['#' or '%', ',' or ';' or '\t' or (>= '0' and <= '9'), ..];
        SheetRow[] rows =
        [
            .. Spreadsheet
                .Rows(Blanked(File, IsRemark))
                .Where(row => !row.Cells.All(cell => cell == "" || (cell.Length > 2 && cell.All(c => c is '-' or ':' or '='))))
                .Select(row => row with { Cells = [.. row.Cells.Select(cell => Names.Clean(cell))] }),
        ];
        int margin = rows.Select(row => row.Cells.TakeWhile(cell => cell == "").Count()).DefaultIfEmpty().Min();
        return margin <= keptMargin ? rows : [.. rows.Select(row => row with { Cells = row.Cells[(margin - keptMargin)..] })];
    }

    public InputException Error(int line, string message) => File.Error(line, message);

    public void Warn(int line, string message) => warnings.Add(File.Warning(line, message));

    public void SkipTitle(int line) => Warn(line, "this line is taken as a title, and skipped");

    private static TextFile Blanked(TextFile file, Func<string, bool> skips) =>
        file.Lines.Any(skips) ? file with { Lines = ImmutableArray.CreateRange(file.Lines, line => skips(line) ? "" : line) } : file;
}
