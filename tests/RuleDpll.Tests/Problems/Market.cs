namespace RuleDpll.Tests.Problems;

/// <summary>Preference lists as plain numbers, with judges that owe nothing to the product. -1 is nobody.</summary>
internal sealed record Market((int[] People, int[][][] Ties)[] Left, int[][][] Right)
{
    private int People => Left.Sum(who => who.People.Length);

    public static Market Random(Random random, int singles, int couples, int hosts, double kept, double tied)
    {
        T[][] Ranked<T>(IEnumerable<T> all, double share)
        {
            int rank = 0;
            return
            [
                .. random
                    .Shuffled(all)
                    .Where(_ => random.NextDouble() < share)
                    .GroupBy(_ => random.NextDouble() < tied ? rank : ++rank)
                    .Select(tie => tie.ToArray()),
            ];
        }
        IEnumerable<int> places = Enumerable.Range(-1, hosts + 1);
        return new(
            [
                .. Enumerable
                    .Range(0, singles)
                    .Select(person => (new[] { person }, Ranked(places.Skip(1).Select(host => new[] { host }), kept))),
                .. Enumerable
                    .Range(0, couples)
                    .Select(couple =>
                        (
                            new[] { singles + (2 * couple), singles + (2 * couple) + 1 },
                            Ranked(from a in places from b in places where a != b select new[] { a, b }, kept / 3)
                        )
                    ),
            ],
            [.. Enumerable.Range(0, hosts).Select(_ => Ranked(Enumerable.Range(0, singles + (2 * couples)), kept))]
        );
    }

    public static string Show(int[] partners) =>
        partners.Any(host => host >= 0)
            ? string.Join(", ", partners.Index().Where(pair => pair.Item >= 0).Select(pair => $"p{pair.Index}: h{pair.Item}"))
            : "nobody is matched";

    /// <summary>Every stable matching, as the host of each person, by trying all.</summary>
    public int[][] Stable() =>
        [
            .. Left.Aggregate(
                    (IEnumerable<int[]>)
                        [
                            [],
                        ],
                    (starts, who) =>
                        starts.SelectMany(start =>
                            who.Ties.SelectMany(tie => tie)
                                .Append([.. who.People.Select(_ => -1)])
                                .Select(hosts => (int[])[.. start, .. hosts])
                        )
                )
                .Where(partners =>
                    partners
                        .Index()
                        .All(pair =>
                            pair.Item < 0 || (partners.IndexOf(pair.Item) == pair.Index && Rank(pair.Item, pair.Index) < int.MaxValue)
                        )
                )
                .Where(partners => !Left.Any(who => Blocks(who.People, who.Ties, partners))),
        ];

    /// <summary>The left proposes, and each on the right holds its best offer.</summary>
    public int[] GaleShapley()
    {
        (int[] partners, int[] next) = ([.. Enumerable.Repeat(-1, People)], new int[People]);
        while (Enumerable.Range(0, People).FirstOrDefault(p => partners[p] < 0 && next[p] < Left[p].Ties.Length, -1) is >= 0 and int person)
        {
            int host = Left[person].Ties[next[person]++][0][0],
                rival = partners.IndexOf(host);
            if (Rank(host, person) >= Rank(host, rival))
                continue;
            partners[person] = host;
            if (rival >= 0)
                partners[rival] = -1;
        }
        return partners;
    }

    public override string ToString()
    {
        static string List<T>(T[][] ties, Func<T, string> show) =>
            string.Join(' ', ties.Select(tie => tie is [var one] ? show(one) : $"({string.Join(' ', tie.Select(show))})"));
        return "[left]\n"
            + string.Concat(
                Left.Select(who =>
                    $"{string.Join(" + ", who.People.Select(p => $"p{p}"))}: "
                    + $"{List(who.Ties, hosts => string.Join('+', hosts.Select(h => h < 0 ? "-" : $"h{h}")))}\n"
                )
            )
            + "[right]\n"
            + string.Concat(Right.Select((ties, host) => $"h{host}: {List(ties, p => $"p{p}")}\n"));
    }

    private int Rank(int host, int person) =>
        Array.FindIndex(Right[host], tie => tie.Contains(person)) is >= 0 and int rank ? rank : int.MaxValue;

    private bool Blocks(int[] people, int[][][] ties, int[] partners) =>
        ties.TakeWhile(tie => !tie.Any(hosts => hosts.SequenceEqual(people.Select(p => partners[p]))))
            .SelectMany(tie => tie)
            .Any(hosts =>
                people
                    .Zip(hosts)
                    .All(to =>
                        to.Second < 0
                        || partners[to.First] == to.Second
                        || Rank(to.Second, to.First) < Rank(to.Second, partners.IndexOf(to.Second))
                    )
            );
}
