using RuleDpll.Formats;
using RuleDpll.Text;

namespace RuleDpll.Coursework.Classes;

/// <summary>A file that was handed in.</summary>
/// <param name="Path">As the user gave it, or as it was found in a folder.</param>
/// <param name="Name">The part of the path that may tell whose it is.</param>
/// <param name="Open">Gives its bytes, or throws an <see cref="InputException"/>.</param>
internal sealed record AnswerFile(string Path, string Name, Func<Stream> Open)
{
    private static readonly EnumerationOptions Visible = new() { AttributesToSkip = FileAttributes.Hidden | FileAttributes.System };

    /// <summary>The file at a path, or all that are in the folder there and below it, in natural order.</summary>
    public static IEnumerable<AnswerFile> At(string path) =>
        Directory.Exists(path)
            ? In(new(path), path, "").OrderBy(file => file.Name, NaturalOrder.Instance)
            :
            [
                new(
                    path,
                    System.IO.Path.Join(
                        System.IO.Path.GetFileName(System.IO.Path.GetDirectoryName(path)),
                        System.IO.Path.GetFileName(path)
                    ),
                    () => InputFile.Open(path)
                ),
            ];

    /// <summary>Its lines, or the grade of a file that has none to mark.</summary>
    public (ImmutableArray<string> Lines, Grade? Refusal) Read(CancellationToken cancellation)
    {
        try
        {
            using Stream stream = Open();
            if (stream.CanSeek && stream.Length > Grader.LongestAnswer)
                return ([], Grader.TooLarge);
            ImmutableArray<string> lines =
                WordFile.Is(Path) && stream.CanSeek
                    ? WordFile.Lines(stream, Path)
                    : InputFile.Read(stream, Path, Grader.LongestAnswer, TextFile.Read, cancellation).Lines;
            return lines.Sum(line => line.Length + 1L) > Grader.LongestAnswer ? ([], Grader.TooLarge)
                : lines is [['%', 'P', 'D', 'F', ..], ..] ? ([], Grade.Refused("this is a PDF; hand in the text or its LaTeX source"))
                : (lines, null);
        }
        catch (InputException failure)
        {
            return (
                [],
                Grade.Refused(
                    failure.Diagnostic.Message.StartsWith("this is a ", StringComparison.Ordinal)
                        ? "this is not text; hand in plain text, LaTeX, Markdown, .docx or .odt"
                        : failure.Diagnostic.Message
                )
            );
        }
    }

    // A link to a folder is not followed, as it may lead in a circle. A pipe has no length, and is never opened.
    private static IEnumerable<AnswerFile> In(DirectoryInfo folder, string root, string below) =>
        folder
            .EnumerateFileSystemInfos("*", Visible)
            .Where(entry => entry.Name is not ("__MACOSX" or "Thumbs.db" or "desktop.ini" or ['.', ..] or ['~', '$', ..]))
            .SelectMany(entry =>
                (entry, System.IO.Path.Join(below, entry.Name)) switch
                {
                    (DirectoryInfo inner, var name) => inner.LinkTarget is null ? In(inner, root, name) : [],
                    (_, var name) =>
                    [
                        new AnswerFile(System.IO.Path.Join(root, name), name, () =>
                            IsEmpty(entry) ? Stream.Null : InputFile.Open(entry.FullName)
                        ),
                    ],
                }
            );

    private static bool IsEmpty(FileSystemInfo entry)
    {
        try
        {
            return (entry.Attributes.HasFlag(FileAttributes.ReparsePoint) ? entry.ResolveLinkTarget(returnFinalTarget: true) : entry)
                is FileInfo { Exists: true, Length: 0 };
        }
        catch (IOException)
        {
            return false;
        }
    }
}
