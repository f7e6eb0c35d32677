using RuleDpll.Text;

namespace RuleDpll.Coursework.Reading;

/// <summary>An answer as it was read: what its first line says, and its labels and states in the order written.</summary>
internal sealed record Paper(Calculus? Calculus, Purity? Purity, ImmutableArray<Item> Items)
{
    /// <summary>The rules that the answer names, each as often as it does.</summary>
    public IEnumerable<Rule> Rules =>
        Items
            .Select(item => item.Entry)
            .Where(entry => entry.Kind == EntryKind.Step && (!entry.IsLoose || entry.Literal is not null))
            .Select(entry => entry.Rule)
            .OfType<Rule>();

    public IEnumerable<WrittenState> States => Items.Where(item => item.IsState).Select(item => item.Entry.State).OfType<WrittenState>();

    /// <param name="lines">The answer's lines.</param>
    /// <param name="lexicon">Its formula and course.</param>
    /// <param name="calculus">The calculus, if the course fixes it.</param>
    /// <param name="isWhole">False for a step that is typed alone, which has no heading.</param>
    public static Paper Read(IEnumerable<string> lines, Lexicon lexicon, Calculus? calculus, bool isWhole = true)
    {
        List<Row> rows = Rows.Of(lines, lexicon);
        List<Token> header = rows.Find(row =>
            row.Tokens is [var first, var second, ..] && first.Is("ruledpll") && second.Is("trace")
        )?.Tokens
            ?? [];
        rows.RemoveAll(row => row.Tokens == header);
        Calculus? stated = header.Select(token => Keywords.Find<Calculus>(token.Text)).FirstOrDefault(found => found is not null);

        var reader = new PaperReader(rows, lexicon, calculus ?? stated, isTrace: header.Count > 0);
        return new(stated, header.Exists(token => token.Is("open")) ? RuleDpll.Purity.Open : null, reader.Read(isWhole));
    }
}
