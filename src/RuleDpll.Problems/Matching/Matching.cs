using System.Text.Json.Nodes;

namespace RuleDpll.Problems;

/// <summary>A stable matching: no two, and no couple with two places, would all gain by leaving what they have.</summary>
public sealed class Matching
{
    private readonly Preferences lists;
    private readonly ImmutableArray<int> partners;

    /// <summary>Checks the partners of the left against the lists alone, with no clause in sight.</summary>
    internal Matching(Preferences lists, ImmutableArray<int> partners)
    {
        (this.lists, this.partners) = (lists, partners);
        int[] held = [.. lists.Right.Select((_, host) => partners.IndexOf(host))];
        int RankAt(int host, int person) =>
            person == Choice.Nobody ? int.MaxValue : lists.Hosts[host].List[lists.Places[host][person]].Rank;
        bool Takes(int host, int person) =>
            host == Choice.Nobody || held[host] == person || RankAt(host, person) < RankAt(host, held[host]);

        Oracle.Require(held.Count(person => person != Choice.Nobody) == Count, "nobody has two partners");
        foreach (Chooser who in lists.Suitors)
        {
            (int First, int Second) has = (partners[who.First], who.IsCouple ? partners[who.Second] : Choice.Nobody);
            int rank = who
                .List.Where(choice => (choice.First, choice.Second) == has)
                .Select(choice => choice.Rank)
                .FirstOrDefault(int.MaxValue);
            Oracle.Require(rank < int.MaxValue || has == (Choice.Nobody, Choice.Nobody), "every partner is on the list");
            Oracle.Require(
                !who.List.Any(choice => choice.Rank < rank && Takes(choice.First, who.First) && Takes(choice.Second, who.Second)),
                "no pair blocks the matching"
            );
        }
    }

    /// <summary>The number of pairs.</summary>
    public int Count => partners.Count(host => host != Choice.Nobody);

    /// <summary>Each name of the left that has a partner, with that partner.</summary>
    public IReadOnlyDictionary<string, string> Partners => field ??= Pairs.ToImmutableDictionary(pair => pair.Left, pair => pair.Right);

    internal IEnumerable<(string Left, string Right)> Pairs =>
        lists.Left.Zip(partners).Where(pair => pair.Second != Choice.Nobody).Select(pair => (pair.First, lists.Right[pair.Second]));

    internal IEnumerable<string> FreeLeft => lists.Left.Where((_, person) => partners[person] == Choice.Nobody);

    internal IEnumerable<string> FreeRight => lists.Right.Where((_, host) => !partners.Contains(host));

    /// <summary>Such as <c>a: x, b: y</c>, in the order of the left.</summary>
    public override string ToString() =>
        Count == 0 ? "nobody is matched" : string.Join(", ", Pairs.Select(pair => $"{pair.Left}: {pair.Right}"));

    internal JsonObject ToJson() => Pairs.Select(pair => (pair.Left, (JsonNode?)pair.Right)).ToJsonObject();

    internal void WriteText(TextWriter writer)
    {
        foreach ((string left, string right) in Pairs)
            writer.Write($"{left}: {right}\n");
        foreach (
            (string side, IEnumerable<string> free) in new[] { ("left", FreeLeft), ("right", FreeRight) }.Where(side => side.Item2.Any())
        )
        {
            writer.Write($"unmatched on the {side}: {string.Join(", ", free)}\n");
        }
    }
}
