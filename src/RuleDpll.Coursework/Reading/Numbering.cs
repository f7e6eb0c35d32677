using System.Globalization;

namespace RuleDpll.Coursework.Reading;

/// <summary>
/// Takes off the numbers of steps: 3. or (3) or Step 3: or c) or 2.1 or a cell of their own. A literal may look the same.
/// </summary>
internal static class Numbering
{
    public static void Remove(List<Row> rows, Lexicon lexicon)
    {
        bool counted = AreCounted(rows);
        foreach (Row row in rows)
        {
            var c = new Cursor(row.Tokens, lexicon);
            c.Skip(Sign.Cell);
            int start = c.Place;
            row.Tokens.RemoveRange(0, SkipsNumber(c, counted) ? c.Place : start);
        }
    }

    /// <summary>Whether rows start with 1, 2, 3, …, as no trails do.</summary>
    private static bool AreCounted(List<Row> rows)
    {
        int[] firsts =
        [
            .. rows.Where(row => row.Tokens is [{ IsNumber: true, IsMarked: false, IsNegated: false, Text.Length: < 7 }, _, ..])
                .Select(row => int.Parse(row.Tokens[0].Text, CultureInfo.InvariantCulture)),
        ];
        int rises = firsts.Zip(firsts.Skip(1)).Count(pair => pair.Second == pair.First + 1);
        return rises >= 2 && 2 * rises > firsts.Length;
    }

    private static bool SkipsNumber(Cursor c, bool counted)
    {
        bool isNamed = c[1].IsNumber && c.Skip("step line");
        string bracket = c.Next.Sign == Sign.Open ? c.Take().Text : "";
        Token number = c.Take();
        if (number.IsMarked || !(number.IsNumber || (number is { Sign: Sign.Word, Text.Length: 1 } && c.Next.Text == ")")))
            return false;

        // 2.1 numbers a step of a branch, and 2–4 a run of steps.
        while (c.Next.Sign == Sign.Stop && c[1].IsNumber && (c[2].IsWord || c[2].Sign is Sign.Stop or Sign.Close or Sign.Colon))
            c.Place += 2;
        if (c.Next is { IsNumber: true, IsNegated: true } && c[1].Sign == Sign.Cell && c.Lexicon.StartsLabel(c[2]))
            c.Take();

        if (bracket != "")
        {
            return c.Skip(Sign.Close)
                && (
                    c.Lexicon.StartsLabel(c.Next)
                    || (bracket == "(" && number.IsNumber && c.Next.Sign is Sign.Word or Sign.Open or Sign.Empty or Sign.Cell or Sign.Arrow)
                );
        }
        return c.Skip(Sign.Stop)
            || c.Skip(Sign.Close)
            || c.Skip(Sign.Colon)
            || counted
            || isNamed
            || c.Lexicon.StartsLabel(c.Next)
            || (c.Next.Sign == Sign.Cell && c.Lexicon.StartsLabel(c[1]) && c[2].Sign != Sign.End);
    }
}
