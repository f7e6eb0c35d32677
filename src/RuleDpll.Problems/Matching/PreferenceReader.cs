using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>Sorts the lists into two sides, declares their owners, and then reads each list against the other side's names.</summary>
internal static class PreferenceReader
{
    public static Preferences Read(ProblemText text)
    {
        PreferenceRow[] rows = PreferenceRows.Read(text);
        if (rows is [])
            throw text.Error(0, "there are no lists; write lines such as 'a: x (y z)' under [left] and [right]");
        foreach (PreferenceRow row in rows.Where(row => row.Owner == ""))
            throw text.Error(row.Line, "this list has no owner's name");
        ILookup<bool, PreferenceRow> sides = rows[0].Side is null ? Inferred(rows) : Declared(text, rows);
        if (sides.Count < 2)
            throw text.Error(rows[^1].Line, "there is only one side; put the lists under [left] and [right]");

        (PreferenceRow[] leftRows, PreferenceRow[] rightRows) = ([.. sides[true]], [.. sides[false]]);
        PreferenceRow[] joining = Array.FindAll(rightRows, row => row.Entries.AsSpan().ContainsAny('+', '&'));
        string[][] members = [.. leftRows.Select(row => Members(text, row, joining))];
        ImmutableArray<string> left = Distinct(
                text,
                leftRows.Zip(members).SelectMany(pair => pair.Second.Select(name => (pair.First.Line, name)))
            ),
            right = Distinct(text, rightRows.Select(row => (row.Line, row.Owner)));
        (var ofLeft, var ofRight) = (new NameIndex(left), new NameIndex(right));
        foreach (PreferenceRow row in rightRows.Where(row => row.Owner.Contains('+') && row.Entries.Contains('+')))
            throw text.Error(row.Line, "couples stand on the left side only");
        return new(
            left,
            right,
            [
                .. leftRows.Zip(members, (row, names) =>
                    new Chooser(
                        ofLeft.Find(names[0]) ?? Choice.Nobody,
                        (names is [_, var second] ? ofLeft.Find(second) : null) ?? Choice.Nobody,
                        new ChoiceScanner(text, row, ofRight, "right").Read(pairs: names.Length == 2)
                    )
                ),
            ],
            [
                .. rightRows.Select(
                    (row, host) => new Chooser(host, Choice.Nobody, new ChoiceScanner(text, row, ofLeft, "left").Read(pairs: false))
                ),
            ]
        );
    }

    /// <summary>The side that comes first is the left, unless the names say otherwise.</summary>
    private static ILookup<bool, PreferenceRow> Declared(ProblemText text, PreferenceRow[] rows)
    {
        PreferenceRow[] firsts = [.. rows.DistinctBy(row => row.Side, StringComparer.OrdinalIgnoreCase)];
        if (firsts is [_, _, var third, ..])
        {
            throw text.Error(
                third.Line,
                $"{Characters.Quote(third.Side)} is a third side, "
                    + $"after {Characters.Quote(firsts[0].Side)} and {Characters.Quote(firsts[1].Side)}"
            );
        }

        bool swapped = (firsts[0].Side ?? "").IsOneOf("right r") || (firsts[^1].Side ?? "").IsOneOf("left l");
        return rows.ToLookup(row => string.Equals(row.Side, firsts[0].Side, StringComparison.OrdinalIgnoreCase) != swapped);
    }

    /// <summary>
    /// With no word on sides, the right starts at the first list whose owner an earlier list names, or that names an earlier owner.
    /// </summary>
    private static ILookup<bool, PreferenceRow> Inferred(PreferenceRow[] rows)
    {
        var owners = new NameIndex(rows.Select(row => row.Owner));
        IEnumerable<int> Named(string entries)
        {
            for (int at = 0; at < entries.Length; at++)
            {
                if (!char.IsLetterOrDigit(entries[at]))
                    continue;
                (int Place, int Length)? match = owners.Match(entries.AsSpan(at));
                at += match?.Length ?? NameIndex.WordAt(entries.AsSpan(at)).Length;
                if (match is var (place, _))
                    yield return place;
            }
        }
        int firstRight = rows.SelectMany(
                (row, place) => Named(row.Entries).Where(other => other != place).Select(other => Math.Max(other, place))
            )
            .DefaultIfEmpty(rows.Length)
            .Min();
        return rows.ToLookup(row => firstRight == rows.Length || row.Line < rows[firstRight].Line);
    }

    /// <summary>The two names of a couple, or the one of a single. "Smith &amp; Co" is a single if the other side calls it that.</summary>
    private static string[] Members(ProblemText text, PreferenceRow row, PreferenceRow[] others) =>
        row.Owner.Split(['+', '&'], StringSplitOptions.TrimEntries) switch
        {
            [_] => [row.Owner],
            _ when others.Any(other => other.Entries.Contains(row.Owner, StringComparison.OrdinalIgnoreCase)) => [row.Owner],
            [not "", not ""] two => two,
            _ => throw text.Error(row.Line, "a couple is two names, such as 'a + b: x+y y+x'"),
        };

    private static ImmutableArray<string> Distinct(ProblemText text, IEnumerable<(int Line, string Name)> owners)
    {
        var lines = new OrderedDictionary<string, int>();
        foreach ((int line, string name) in owners.Where(owner => !lines.TryAdd(owner.Name, owner.Line)))
            throw text.Error(line, $"{Characters.Quote(name)} already has a list, on line {lines[name]}");
        return [.. lines.Keys];
    }
}
