using RuleDpll.Coursework.Reports;

namespace RuleDpll.Coursework.Classes;

/// <summary>Marks files against one formula, or each against its own task of a set. No file can stop the others.</summary>
internal sealed class ClassMarker(Course course, Formula formula, SetFolder? set)
{
    // Starting threads takes as long as marking this many answers.
    private const int FewestInParallel = 16;

    private readonly Dictionary<string, Grader> graders = set is null
        ? new() { [""] = new(formula, course) }
        : set.Tasks.ToDictionary(task => task.Key, task => new Grader(task.Value, course));

    public ClassResults Mark(IReadOnlyList<AnswerFile> files, CancellationToken cancellation)
    {
        var results = new Result[files.Count];
        void MarkAt(int place) => results[place] = Mark(files[place], cancellation);
        if (files.Count < FewestInParallel)
        {
            for (int place = 0; place < files.Count; place++)
                MarkAt(place);
        }
        else
        {
            Parallel.For(
                0,
                files.Count,
                new() { CancellationToken = cancellation, MaxDegreeOfParallelism = Environment.ProcessorCount },
                MarkAt
            );
        }
        IEnumerable<Seat> empty = (set?.Roster.Seats ?? []).Except(results.Select(result => result.Seat).OfType<Seat>());
        return new([.. results], course, [.. empty.Select(seat => seat.Student).OfType<Student>()]);
    }

    private Result Mark(AnswerFile file, CancellationToken cancellation)
    {
        (ImmutableArray<string> lines, Grade? refusal) = file.Read(cancellation);
        Grade GradeFor(string task)
        {
            try
            {
                return refusal ?? graders[task].GradeLines(lines, cancellation);
            }
            catch (Exception failure) when (failure is not OperationCanceledException)
            {
                return Grade.Refused($"not marked, because of a bug in ruledpll and not in the answer: {failure.Message}");
            }
        }

        return set is null
            ? new(file.Path, GradeFor(""), formula)
            : set.Roster.Find(file.Name, lines)
                .Select(seat => new Result(file.Path, GradeFor(seat.Task), set.Tasks[seat.Task], seat))
                .MaxBy(result => result.Grade.Score)
                ?? new(
                    file.Path,
                    refusal
                        ?? Grade.Refused(
                            $"not marked: neither its name nor its first lines give "
                                + $"{(set.Roster.HasStudents ? "a student of the list" : "a task, as in 'Task 2'")}"
                        ),
                    null
                );
    }
}
