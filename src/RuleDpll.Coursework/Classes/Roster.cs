using System.Globalization;
using RuleDpll.Coursework.Reports;
using RuleDpll.Text;

namespace RuleDpll.Coursework.Classes;

/// <summary>A task of a set, by the name of its files, and whose it is.</summary>
internal sealed record Seat(string Task, Student? Student);

/// <summary>Who has which task, and which of them an answer belongs to.</summary>
internal sealed class Roster
{
    public const string FileName = "tasks.csv";

    private const int LongestName = 8,
        ShortestId = 4,
        HeadLines = 6;

    private readonly ILookup<string, Seat> spellings,
        parts,
        numbers;

    public Roster(ImmutableArray<Seat> seats)
    {
        (Seats, numbers) = (seats, seats.ToLookup(seat => seat.Task.TrimStart('0')));
        spellings = seats
            .SelectMany(seat => SpellingsOf(seat.Student).Distinct().Select(spelling => (spelling, seat)))
            .ToLookup(each => each.spelling, each => each.seat);
        parts = seats
            .SelectMany(seat =>
                (seat.Student?.Name ?? "").Split(' ', ',').SelectMany(Names.Spellings).Distinct().Select(part => (part, seat))
            )
            .ToLookup(each => each.part, each => each.seat);
    }

    public ImmutableArray<Seat> Seats { get; }

    public bool HasStudents => spellings.Count > 0;

    /// <summary>Reads the file that <see cref="Write"/> wrote, also after a spreadsheet has saved it again.</summary>
    public static Roster Read(TextFile file, IReadOnlyCollection<string> tasks)
    {
        ILookup<string, string> known = tasks.ToLookup(task => task.TrimStart('0'));
        return new([
            .. Spreadsheet
                .Rows(file)
                .Skip(1)
                .Where(row => known.Contains(row[0].TrimStart('0')) || Totals.LabelOf(row) is null)
                .Select(row => new Seat(
                    known[row[0].TrimStart('0')].FirstOrDefault()
                        ?? throw file.Error(row.Line, $"the set has no task {Characters.Quote(row[0])}"),
                    new(Csv.Unguarded(row[1]), [.. row.Cells.Take(row.Width).Skip(2).Select(Csv.Unguarded)])
                )),
        ]);
    }

    public void Write(TextWriter writer)
    {
        int ids = Seats.Max(seat => seat.Student?.Ids.Length ?? 0);
        Csv.WriteRow(writer, ["task", "name", .. Enumerable.Range(1, ids).Select(place => place == 1 ? "id" : $"id{place}")]);
        foreach (Seat seat in Seats)
        {
            Csv.WriteRow(
                writer,
                [
                    seat.Task,
                    seat.Student?.Name ?? "",
                    .. Enumerable.Range(0, ids).Select(place => seat.Student?.Ids.ElementAtOrDefault(place) ?? ""),
                ]
            );
        }
    }

    /// <summary>
    /// The seats that an answer may belong to: by a name or an id in its path, else in its first lines, else by a task's
    /// number or a part of a name. There are several only for namesakes.
    /// </summary>
    public Seat[] Find(string path, ImmutableArray<string> lines)
    {
        string[] words = Names.Words(Path.ChangeExtension(path, null)),
            stem = Names.Words(Path.GetFileNameWithoutExtension(path));
        string[][] head = [.. lines.Where(line => line.Length is > 0 and < 200).Take(HeadLines).Select(Names.Words)];
        if (Seats is [var only] && !HasStudents)
            return [only];

        Seat[] named = Named([words]) is { Length: > 0 } byPath ? byPath : Named(head);
        if (named.Length > 1 && Named(head).Intersect(named).ToArray() is [var told])
            return [told];
        return named.Length > 0 ? named
            : head.Prepend(words)
                .SelectMany(line => line.Skip(1).Where((_, place) => line[place] is "task" or "variant"))
                .Concat(HasStudents && stem.Length > 1 ? [] : words.Reverse())
                .SelectMany(Numbered)
                .FirstOrDefault()
                is { } numbered
                ? [numbered]
            : words.Where(word => word.Length > 2).SelectMany(word => parts[word]).Distinct().ToArray() is [var one] && stem.Length == 1
                ? [one]
            : [];
    }

    private static IEnumerable<string> SpellingsOf(Student? student) =>
        student is null
            ? []
            : Names
                .Spellings(student.Name)
                .Concat(
                    student
                        .Ids.Append(student.Name)
                        .Select(id => string.Concat(Names.Words(id.Split('@')[0])))
                        .Where(id => id.Length >= ShortestId)
                );

    /// <summary>The seats with the most letters in common with runs of these words, so that Ann Lee-Smith is not Ann Lee.</summary>
    private Seat[] Named(string[][] lines)
    {
        (Seat Seat, int Letters)[] matches =
        [
            .. (
                from words in lines
                from first in Enumerable.Range(0, words.Length)
                from length in Enumerable.Range(1, Math.Min(LongestName, words.Length - first))
                select string.Concat(words.AsSpan(first, length))
            )
                .Distinct()
                .SelectMany(run => spellings[run].Select(seat => (seat, run.Length)))
                .GroupBy(match => match.seat, (seat, runs) => (seat, runs.Sum(match => match.Length))),
        ];
        int most = matches.Select(match => match.Letters).DefaultIfEmpty().Max();
        return [.. matches.Where(match => match.Letters == most).Select(match => match.Seat)];
    }

    private IEnumerable<Seat> Numbered(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? numbers[$"{number}"] : [];
}
