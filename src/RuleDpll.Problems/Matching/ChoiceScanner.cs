using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>
/// Reads the entries of one list: names, or for a couple pairs such as <c>x+y</c> and <c>x+-</c>, with brackets around a tie.
/// </summary>
internal sealed class ChoiceScanner(ProblemText text, PreferenceRow row, NameIndex names, string side)
{
    private int at;

    private ReadOnlySpan<char> Rest => row.Entries.AsSpan(at);

    public ImmutableArray<Choice> Read(bool pairs)
    {
        (List<Choice> list, HashSet<(int, int)> seen, int rank, bool tied) = ([], [], 0, false);
        while (SkipGaps())
        {
            int start = at;
            if (Rest[0] is '(' or '[' or '{' or ')' or ']' or '}' && names.Match(Rest) is null)
            {
                bool opens = row.Entries[at++] is '(' or '[' or '{';
                tied =
                    opens != tied ? opens : throw Error(opens ? "a tie cannot hold another" : $"this '{row.Entries[start]}' closes no tie");
                rank++;
                continue;
            }

            int first = Name(),
                second = pairs ? Second() : Choice.Nobody;
            if (first == second && !pairs)
                continue;

            if (first == second)
            {
                throw Error(
                    first == Choice.Nobody
                        ? $"{Since(start)} places neither of the couple"
                        : $"{Since(start)} gives both of the couple the one place"
                );
            }

            if (!seen.Add((first, second)))
                throw Error($"{Since(start)} is in this list twice");
            list.Add(new(tied ? rank : rank++, first, second));
        }
        return tied ? throw Error("a tie is opened and never closed") : [.. list];
    }

    private int Second()
    {
        if (!SkipGaps() || Rest[0] is not ('+' or '&'))
            throw Error("a couple ranks pairs such as x+y, or x+- to leave one of them unmatched");
        at++;
        return SkipGaps() ? Name() : throw Error("the list ends in the middle of a pair");
    }

    private int Name()
    {
        if (names.Match(Rest) is var (place, length))
        {
            at += length;
            return place;
        }
        string word = NameIndex.WordAt(Rest);
        at += word.Length;
        return word is [var dash] && Characters.IsDash(dash) ? Choice.Nobody
            : word[0] is '+' or '&' ? throw Error("only a couple, such as 'a + b:', ranks pairs")
            : throw Error($"{Characters.Quote(word)} is nobody on the {side} side; each there needs a list, even an empty one");
    }

    private bool SkipGaps()
    {
        while (Rest is [var c, ..] && NameIndex.IsGap(c) && (c == ' ' || names.Match(Rest) is null))
            at++;
        return !Rest.IsEmpty;
    }

    private string Since(int start) => Characters.Quote(row.Entries.AsSpan(start..at));

    private Formats.InputException Error(string message) => text.Error(row.Line, message);
}
