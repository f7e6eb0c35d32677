using System.CommandLine;
using RuleDpll.Cli.Terminal;
using RuleDpll.Coursework;
using RuleDpll.Coursework.Classes;
using RuleDpll.Coursework.Handouts;
using RuleDpll.Coursework.Reports;
using RuleDpll.Formats;
using RuleDpll.Text;

namespace RuleDpll.Cli.Commands;

internal sealed class GradeCommand : FormulaCommand
{
    private readonly Argument<string[]> answers = new("ANSWER")
    {
        Description =
            "Files or folders of answers; - for standard input. In place of FORMULA, "
            + "give a folder that exercise wrote to pair each answer with its task",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string> format = Flags
        .Text(
            "--format",
            "FORMAT",
            "text, json, csv, html or gradescope; by default, as -o's extension says. "
                + "A folder for -o gets a page for each answer, and the CSV"
        )
        .Offering<Report>();
    private readonly CourseOptions conventions = new();

    public GradeCommand(Session session)
        : base("grade", "Mark students' derivations, with feedback on each step.", session)
    {
        Arguments.Add(answers);
        Add([format, .. conventions.Rules, conventions.Adherence, .. conventions.Search.All]);
    }

    private enum Report
    {
        Text,
        Json,
        Csv,
        Html,
        Gradescope,
    }

    public override string Examples =>
        """
              ruledpll grade task.cnf answer.txt --strategy priority
              ruledpll grade task.cnf answers/ -o grades.csv
              ruledpll grade week2/ answers/ -o marks/
            """;

    // With -e, the first operand is an answer too.
    protected override (string? Formula, string? Other) Operands(ParseResult parsed) =>
        (IsTyped(parsed) ? null : base.Operands(parsed).Formula, Paths(parsed)) switch
        {
            (_, []) => throw new UsageException("give a formula and at least one answer\nTry 'ruledpll grade --help'."),
            var (formula, paths) when paths.Append(formula).Count(path => path == "-") > 1 => throw new UsageException(
                "only one input can come from standard input"
            ),
            var (formula, paths) => (formula, paths[0]),
        };

    protected override string? OutputOf(ParseResult parsed) => FolderOf(parsed) is null ? base.OutputOf(parsed) : null;

    protected override Formula Read(string? file, string? typed, Strictness strictness, CancellationToken cancellation) =>
        Directory.Exists(file) ? Formula.Empty : base.Read(file, typed, strictness, cancellation);

    protected override int Run(ParseResult parsed, Formula formula, Job job)
    {
        (string? source, string? folder) = (Operands(parsed).Formula, FolderOf(parsed));
        Report report = parsed.Choice<Report>(format) ?? ReportOf(job.OutputPath);
        SetFolder? set = Directory.Exists(source) ? SetFolder.Read(source, job.Cancellation) : null;
        Course course = conventions.Read(parsed, formula, job, set?.Course);
        if (course.Adherence == Adherence.Any && conventions.Search.Read(parsed, formula) != Strategy.Default)
            Session.Warn("any legal derivation earns full marks; the search options are demanded only with --strategy exact");

        AnswerFile[] files = [.. Paths(parsed).SelectMany(path => FilesAt(parsed, path, job.OutputPath ?? folder))];
        if (files is [])
            throw new UsageException($"there is no answer in {string.Join(", ", Paths(parsed))}");
        ClassResults marks = new ClassMarker(course, formula, set).Mark(files, job.Cancellation);
        if (files.Length > 1 && !marks.Absent.IsEmpty)
            Session.Warn($"no answer from {string.Join("; ", marks.Absent.Select(student => student.Name))}");
        foreach (Result result in marks.Results.Where(result => result.Formula is null && report != Report.Text))
            Session.Warn($"{Characters.Printable(result.File)}: {result.Grade.Summary}");

        TextWriter output = job.Output;
        if (folder is not null)
        {
            // The mark makes a spreadsheet read the names as UTF-8.
            (string, Action<TextWriter>) book = ("grades.csv", writer => GradeWriter.WriteCsv(marks, Marked(writer)));
            OutputFolder.Write(
                folder,
                FeedbackPages.Files(marks).Append(book),
                [source, .. files.Select(file => file.Path)],
                stale: [],
                job.Cancellation
            );
            report = Report.Text;
        }
        Action<ClassResults, TextWriter> write = report switch
        {
            Report.Json => GradeWriter.WriteJson,
            Report.Csv => GradeWriter.WriteCsv,
            Report.Html => FeedbackPages.WriteAll,
            Report.Gradescope => GradeWriter.WriteGradescope,
            _ => folder is null ? GradeWriter.WriteText : GradeWriter.WriteOverview,
        };
        write(marks, output);
        return 0;
    }

    protected override int GiveUp(Job job)
    {
        Session.Fail("stopped before every answer was marked; no marks are written");
        job.DiscardOutput();
        return Application.Trouble;
    }

    private static bool HoldsMarks(string path) =>
        new FileInfo(path).Length == 0 || File.ReadLines(path).First() is "[" or "{" or "<!DOCTYPE html>" or ['f', 'i', 'l', 'e', ',', ..];

    private static TextWriter Marked(TextWriter writer)
    {
        writer.Write('\uFEFF');
        return writer;
    }

    private static Report ReportOf(string? path) =>
        Path.GetExtension(path)?.ToLowerInvariant() switch
        {
            ".json" => Report.Json,
            ".csv" => Report.Csv,
            ".html" or ".htm" => Report.Html,
            ".pdf" or ".xlsx" or ".xls" or ".docx" => throw new UsageException(
                $"cannot write {path}: write .csv or .html, and convert that"
            ),
            _ => Report.Text,
        };

    private string[] Paths(ParseResult parsed) =>
        [
            .. IsTyped(parsed) && base.Operands(parsed).Formula is { } first ? [first] : Array.Empty<string>(),
            .. parsed.GetValue(answers) ?? [],
        ];

    /// <summary>The output, if it is a folder or can only be meant as one.</summary>
    private string? FolderOf(ParseResult parsed) =>
        base.OutputOf(parsed) is { Length: > 0 } path and not "-"
        && parsed.Choice<Report>(format) is null or Report.Html
        && (Directory.Exists(path) || Path.EndsInDirectorySeparator(path) || (!Path.HasExtension(path) && !Path.Exists(path)))
            ? path
            : null;

    private IEnumerable<AnswerFile> FilesAt(ParseResult parsed, string path, string? output)
    {
        if (path == "-")
            return [new(Session.InputName, "", () => Session.Input)];
        if (path is ['-', ..] && !Path.Exists(path))
            throw new UsageException($"{Characters.Quote(path)} is no option of grade\nTry 'ruledpll grade --help'.");
        if (!Path.Exists(path) && Paths(parsed).Length == 1)
            throw new InputException(Diagnostic.About(path, "no such file"));
        if (!Directory.Exists(path))
        {
            return output is null || OutputFile.Resolve(output) != OutputFile.Resolve(path)
                ? AnswerFile.At(path)
                : throw new UsageException($"will not write {output}: this command already reads or writes that file");
        }

        // A folder may also hold the task, the course or earlier marks. Of a set, only the keys are answers.
        string[] others =
        [
            .. new[] { Operands(parsed).Formula, conventions.PathOf(parsed), output }
                .OfType<string>()
                .Select(other => Path.TrimEndingDirectorySeparator(Path.GetFullPath(other))),
        ];
        string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        bool isSet = File.Exists(Path.Join(path, TaskSet.CourseFile));
        if (output is not null && Path.TrimEndingDirectorySeparator(Path.GetFullPath(output)) == root)
            throw new UsageException($"will not write into {output}: the answers are there; choose another folder");
        if (
            output is not null
            && File.Exists(output)
            && Path.GetFullPath(output).StartsWith(root + Path.DirectorySeparatorChar, StringComparison.Ordinal)
            && !HoldsMarks(output)
        )
        {
            throw new UsageException($"will not write {output}: it is among the answers; choose another file");
        }
        return AnswerFile
            .At(path)
            .Where(file => !(isSet && TaskSet.Owns(file.Name) && Path.GetExtension(file.Name) != ".trace"))
            .Where(file =>
                !others.Any(other =>
                    other.Length > root.Length
                    && (Path.Join(root, file.Name) + Path.DirectorySeparatorChar).StartsWith(
                        other + Path.DirectorySeparatorChar,
                        StringComparison.Ordinal
                    )
                )
            );
    }
}
