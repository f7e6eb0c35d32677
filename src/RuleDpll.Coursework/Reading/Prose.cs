using RuleDpll.Text;

namespace RuleDpll.Coursework.Reading;

/// <summary>Tells headings and remarks, which cost nothing, from steps that cannot be read.</summary>
internal static class Prose
{
    private const string HeadingWords =
            "exercise task problem question sheet homework name student id group part page solution answer week aufgabe",
        RemarkWords =
            "clause clauses conflict false true empty level branch branches therefore hence since because satisfied "
            + "formula literal literals variable variables model assignment value values unit units pure decision "
            + "watched watches derivation";

    /// <summary>Whether a row before the first step is a name, a title or the task said again.</summary>
    public static bool IsHeading(Row row, List<Item> read, Lexicon lexicon)
    {
        List<Token> tokens = row.Tokens;
        if (row.Has(Sign.Bar) || (row.Has(Sign.Arrow) && read is not []))
            return false;
        if (tokens is [] || tokens.Exists(token => token.IsWord && token.Is(HeadingWords)))
            return !(row.Has(Sign.Colon) && read is [{ Entry: { Literal: not null, Fault: null } }, ..]);
        if (read is [])
        {
            return !(
                tokens is [{ Sign: Sign.Word } word, { Literal: not null }, ..]
                && (lexicon.RuleNear(word.Text) is not null || (tokens.Count == 2 && char.IsLower(word.Text[0])))
            );
        }

        // A person may be called Flip or Sat, and a student's number looks like a literal.
        bool hasName = tokens.Exists(token =>
                token is { IsWord: true, IsLikeLiteral: false }
                && char.IsUpper(token.Text[0])
                && !lexicon.StartsLabel(token)
                && !token.Is("satisfiable unsatisfiable unsat")
            ),
            isPlain = tokens.TrueForAll(token =>
                !token.IsMarked && !token.IsValued && token.Sign is Sign.Word or Sign.Comma or Sign.Stop or Sign.Colon or Sign.Cell
            );
        return read.TrueForAll(item =>
            item.Entry switch
            {
                { State: not null } => read.Count == 1 && isPlain,
                { Literal: not null, Fault: null } => false,
                { IsLoose: true } => true,
                var entry => hasName || (tokens.Count > 4 && entry is { Literal: null, Clause: null, Kind: EntryKind.Step }),
            }
        );
    }

    /// <summary>A row with no step in it is a remark, some values that are set, a step with a misspelt rule, or unreadable.</summary>
    public static IEnumerable<Entry> Stray(Row row, Lexicon lexicon, LabelParser labels, List<Item> read)
    {
        var entry = new Entry(row.Line, row.Text);
        Entry Unreadable(string message) => entry with { Fault = new(Mistake.Unreadable, message) };
        Token first = row.Tokens.Find(token => token.Sign != Sign.Cell);
        if (read is [{ Entry.State.Trail: { } trail }] && first.IsValued)
            return trail.Select(each => entry with { Literal = each.Literal });
        if (first.IsWord && !first.Is(RemarkWords) && row.Words < 4 && lexicon.RuleNear(first.Text) is { } rule)
        {
            Entry meant = Unreadable($"{Characters.Quote(first.Text)} is no rule; it is taken for {rule.Keyword()}") with { Rule = rule };
            return labels.Operands(new(row.Tokens, lexicon) { Place = row.Tokens.IndexOf(first) + 1 }, meant, isEnclosed: false).Take(1);
        }

        bool isRemark =
            (!row.Text.Contains('?') && row.Tokens.TrueForAll(token => token.Sign is Sign.Arrow or Sign.Cell or Sign.Stop or Sign.Colon))
            || (row.Tokens.Exists(token => token.Is(RemarkWords)) && !row.Has(Sign.Bar));
        return isRemark ? []
            : first.IsWord ? [Unreadable($"{Characters.Quote(first.Text)} is no rule, and the line is no state")]
            : [Unreadable("this is neither a step nor a state; check its brackets and its variables")];
    }
}
