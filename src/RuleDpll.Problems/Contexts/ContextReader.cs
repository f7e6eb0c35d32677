using System.Globalization;
using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>
/// Reads Burmeister's format, which shows itself by a line <c>B</c> and two counts, and hands anything else to <see cref="ContextSheet"/>.
/// </summary>
internal static class ContextReader
{
    public static FormalContext Read(ProblemText text)
    {
        // A name may start with #, so this format has no comments.
        (int Number, string Text)[] lines =
        [
            .. text.File.Numbered.Select(line => (line.Number, Text: Names.Clean(line.Text))).Where(line => line.Text != ""),
        ];
        int mark = Array.FindIndex(lines[..Math.Min(4, lines.Length)], line => line.Text is "B" or "b");
        return mark >= 0 && lines.Skip(mark + 1).Take(2).Any(line => Count(line.Text) >= 0)
            ? Burmeister(text, lines, mark)
            : ContextSheet.Read(text);
    }

    public static ImmutableArray<string> Attributes(ProblemText text, IEnumerable<(int Line, string Name)> names)
    {
        var seen = new HashSet<string>();
        return
        [
            .. names.Select(entry =>
                seen.Add(entry.Name)
                    ? entry.Name
                    : throw text.Error(entry.Line, $"the attribute {Characters.Quote(entry.Name)} is named twice")
            ),
        ];
    }

    private static int Count(string word) =>
        int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out int count) ? count : -1;

    private static FormalContext Burmeister(ProblemText text, (int Number, string Text)[] lines, int mark)
    {
        if (mark > 0)
            text.SkipTitle(lines[0].Number);
        // The context's name may be missing or be a number, so the counts are the two lines that fit the rest.
        long Needed(int at) => at + 2 + Count(lines[at + 1].Text) + (Count(lines[at].Text) * (Count(lines[at + 1].Text) > 0 ? 2L : 1));
        int[] places =
        [
            .. Enumerable
                .Range(mark + 1, 2)
                .Where(at => at + 1 < lines.Length && Count(lines[at].Text) >= 0 && Count(lines[at + 1].Text) >= 0),
        ];
        int counts = places is []
            ? throw text.Error(
                lines[mark].Number,
                "after B and a name, a context has its numbers of objects and of attributes, a line each"
            )
            : places.FirstOrDefault(at => Needed(at) == lines.Length, places[0]);
        (int objects, int width, int first) = (Count(lines[counts].Text), Count(lines[counts + 1].Text), counts + 2);
        if (Needed(counts) != lines.Length)
        {
            throw text.Error(
                lines[^1].Number,
                $"{Characters.Counted(objects, "object")} and {Characters.Counted(width, "attribute")} need "
                    + $"{Needed(counts) - first} lines of names and marks, "
                    + $"and the file has {lines.Length - first}"
            );
        }

        ContextRow Row(int place)
        {
            (int line, string written) = lines[width == 0 ? first + place : first + objects + width + place];
            string marks = width == 0 ? "" : written.Replace(" ", "", StringComparison.Ordinal);
            if (marks.Length != width)
            {
                throw text.Error(
                    line,
                    $"this row has {Characters.Counted(marks.Length, "mark")}, and there are {Characters.Counted(width, "attribute")}"
                );
            }

            bool Has(int attribute) =>
                ContextSheet.Mark(marks[attribute..(attribute + 1)])
                ?? throw text.Error(line, $"{Characters.Quote([marks[attribute]])} is no mark; write X or a full stop");
            return new(lines[first + place].Text, Bits.Of(width, Enumerable.Range(0, width).Where(Has)), line);
        }
        return new(
            text.File.Source,
            Attributes(text, lines.Skip(first + objects).Take(width)),
            [.. Enumerable.Range(0, objects).Select(Row)]
        );
    }
}
