using System.Globalization;
using System.Text.Encodings.Web;
using System.Text.Json;
using RuleDpll.Text;

namespace RuleDpll.Coursework.Reports;

/// <summary>Writes a class's marks as text, or for other programs.</summary>
internal static class GradeWriter
{
    /// <summary>One answer is shown step by step; of several, only what is wrong.</summary>
    public static void WriteText(ClassResults marks, TextWriter writer)
    {
        foreach (Result result in marks.Results)
        {
            string seat = result.Seat is { } known
                ? $" ({(known.Student is { } student ? student.Name + ", " : "")}task {known.Task})"
                : "";
            writer.Write($"{Characters.Printable(result.File)}{seat}: {result.Score}, {result.Grade.Summary}\n");
            writer.Write(Feedback(result.Grade, everyStep: marks.Results.Length == 1));
        }
        if (marks.Results.Length > 1)
        {
            writer.Write('\n');
            WriteOverview(marks, writer);
        }
    }

    public static void WriteOverview(ClassResults marks, TextWriter writer)
    {
        writer.Write($"{marks.Overview}.\n");
        foreach ((int place, (string words, int answers)) in marks.CommonMistakes.Index())
            writer.Write($"{(place == 0 ? "The most common mistakes:\n" : "")}{answers, 5}  {words}\n");
    }

    public static void WriteCsv(ClassResults marks, TextWriter writer)
    {
        bool hasTasks = marks.Results.Any(result => result.Seat is not null);
        string[] seatColumns = hasTasks ? ["student", "id", "task"] : [];
        Csv.WriteRow(writer, ["file", "score", "points", .. seatColumns, "ok", "off-strategy", "illegal", "unreadable", "summary"]);
        foreach (Result result in marks.Results)
        {
            string[] seat = [result.Seat?.Student?.Name ?? "", result.Seat?.Student?.Ids.FirstOrDefault() ?? "", result.Seat?.Task ?? ""];
            Csv.WriteRow(
                writer,
                [
                    result.File,
                    result.Grade.Score.ToString(CultureInfo.InvariantCulture),
                    marks.PointsOf(result).ToString(CultureInfo.InvariantCulture),
                    .. seat.Take(seatColumns.Length),
                    .. Enum.GetValues<StepVerdict>().Select(verdict => $"{result.Grade.Steps.Count(step => step.Verdict == verdict)}"),
                    result.Grade.Summary,
                ]
            );
        }
    }

    public static void WriteJson(ClassResults marks, TextWriter writer) => Json(writer, json =>
        {
            json.WriteStartArray();
            foreach (Result result in marks.Results)
                WriteResult(result, json);
            json.WriteEndArray();
        });

    /// <summary>
    /// The results.json of a Gradescope autograder, with one test for each answer. Of several answers to a task, the best counts.
    /// </summary>
    public static void WriteGradescope(ClassResults marks, TextWriter writer) => Json(writer, json =>
        {
            json.WriteStartObject();
            json.WriteNumber("score", Math.Round(marks.Results.GroupBy(result => result.Seat).Sum(tries => tries.Max(marks.PointsOf)), 4));
            json.WriteStartArray("tests");
            foreach (Result result in marks.Results)
            {
                json.WriteStartObject();
                json.WriteString("name", Path.GetFileName(result.File));
                json.WriteNumber("score", marks.PointsOf(result));
                json.WriteNumber("max_score", marks.Course.Rubric.Points);
                json.WriteString("status", result.Grade.Score == 1 ? "passed" : "failed");
                json.WriteString("output", $"{result.Grade.Summary}\n{Feedback(result.Grade, everyStep: false)}");
                json.WriteString("output_format", "text");
                json.WriteEndObject();
            }
            json.WriteEndArray();
            json.WriteEndObject();
        });

    private static void WriteResult(Result result, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WriteString("file", result.File);
        json.WriteNumber("score", result.Grade.Score);
        if (result.Seat is { } seat)
        {
            json.WriteString("student", seat.Student?.Name);
            json.WriteString("task", seat.Task);
        }
        json.WriteBoolean("complete", result.Grade.IsComplete);
        json.WriteString("summary", result.Grade.Summary);
        json.WriteStartArray("steps");
        foreach (StepMark step in result.Grade.Steps)
        {
            json.WriteStartObject();
            json.WriteNumber("line", step.Line);
            json.WriteString("verdict", step.Verdict.Keyword());
            json.WriteString("message", step.Message);
            json.WriteString("step", step.Text);
            if (step.Mistake is { } mistake)
                json.WriteString("mistake", mistake.Keyword());
            json.WriteEndObject();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static string Feedback(Grade grade, bool everyStep) =>
        string.Concat(
            grade
                .Steps.Where(step => grade.Refusal is null && (everyStep || step.Message != ""))
                .Select(step =>
                    $"  line {step.Line, -3} {step.Verdict.Keyword(), -12}  {step.Text}{(step.Message == "" ? "" : ": " + step.Message)}\n"
                )
        );

    private static void Json(TextWriter writer, Action<Utf8JsonWriter> write)
    {
        var bytes = new System.Buffers.ArrayBufferWriter<byte>();
        using (
            var json = new Utf8JsonWriter(
                bytes,
                new()
                {
                    Indented = true,
                    NewLine = "\n",
                    Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
                }
            )
        )
        {
            write(json);
        }
        writer.Write(System.Text.Encoding.UTF8.GetString(bytes.WrittenSpan));
        writer.Write('\n');
    }
}
