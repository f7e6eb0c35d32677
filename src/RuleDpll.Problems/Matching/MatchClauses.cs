namespace RuleDpll.Problems;

/// <summary>
/// The encoding of the CIS 1921 lecture. Each list has a ladder of variables: "matched to this place of the list, or a
/// later one". One more rung means unmatched. Where that cannot happen it is left out, and the clauses are the lecture's.
/// Below, a null literal is such a missing rung, which is false.
/// </summary>
internal sealed class MatchClauses
{
    private readonly Preferences lists;
    private readonly Block[] left,
        right;
    private readonly int[][] worseLeft,
        worseRight;

    public MatchClauses(Preferences lists)
    {
        this.lists = lists;
        bool perfect =
            !lists.HasCouples && lists.Left.Length == lists.Right.Length && lists.Suitors.All(who => who.List.Length == lists.Right.Length);
        Block Ladder(Chooser who, string name) =>
            Climb(Encoder.Declare(who.List.Length + (perfect ? 0 : 1), place => $"{name}_{place + 1}"));
        left = [.. lists.Suitors.Select(who => Ladder(who, $"m_{NameOf(who)}"))];
        right = [.. lists.Hosts.Select(who => Ladder(who, $"w_{lists.Right[who.First]}"))];
        (worseLeft, worseRight) = ([.. lists.Suitors.Select(Worse)], [.. lists.Hosts.Select(Worse)]);
        for (int suitor = 0; suitor < left.Length; suitor++)
        {
            if (lists.Suitors[suitor].IsCouple)
                AddCouple(suitor);
            else
                AddSingle(suitor);
        }
    }

    public Encoder Encoder { get; } = new();

    /// <summary>For each list of a side, the literal that says that its owner is unmatched.</summary>
    public Literal[] Unmatched(bool onLeft) => [.. (onLeft ? left : right).Select(ladder => ladder[ladder.Count - 1])];

    /// <summary>The partner of each on the left.</summary>
    public ImmutableArray<int> Decode(Model model)
    {
        int[] partners = [.. lists.Left.Select(_ => Choice.Nobody)];
        foreach ((Chooser who, Block ladder) in lists.Suitors.Zip(left))
        {
            int place = 0;
            while (Rung(ladder, place + 1) is { } next && model.IsTrue(next))
                place++;
            if (place == who.List.Length)
                continue;
            partners[who.First] = who.List[place].First;
            if (who.IsCouple)
                partners[who.Second] = who.List[place].Second;
        }
        return [.. partners];
    }

    private static Literal? Rung(Block ladder, int place) => place < ladder.Count ? ladder[place] : null;

    /// <summary>For each place of a list, the first place that is strictly worse.</summary>
    private static int[] Worse(Chooser who)
    {
        int[] worse = new int[who.List.Length];
        for (int place = worse.Length - 1; place >= 0; place--)
        {
            worse[place] = place + 1 < worse.Length && who.List[place + 1].Rank == who.List[place].Rank ? worse[place + 1] : place + 1;
        }

        return worse;
    }

    private string NameOf(Chooser who) => lists.Left[who.First] + (who.IsCouple ? "_" + lists.Left[who.Second] : "");

    // C1: the first rung holds. C2: each rung implies the one before.
    private Block Climb(Block ladder)
    {
        Encoder.Add(ladder[0]);
        for (int place = 1; place < ladder.Count; place++)
            Encoder.Add(!ladder[place], ladder[place - 1]);
        return ladder;
    }

    private void AddSingle(int suitor)
    {
        Chooser who = lists.Suitors[suitor];
        for (int p = 0; p < who.List.Length; p++)
        {
            int host = who.List[p].First,
                q = lists.Places[host][who.First];
            AddPair(left[suitor], p, worseLeft[suitor][p], right[host], q, worseRight[host][q]);
            AddPair(right[host], q, worseRight[host][q], left[suitor], p, worseLeft[suitor][p]);
        }
    }

    // C3: if one has the other, the other has the one. C4: if one fares worse than with the other, the other does not.
    // The other then has not the one either, so unless a tie goes on below, it must fare strictly better.
    private void AddPair(Block one, int p, int worseForOne, Block other, int q, int worseForOther)
    {
        Implies([one[p]], [Rung(one, p + 1), other[q]]);
        Implies([one[p], Rung(other, q + 1)], [Rung(one, p + 1)]);
        Implies([Rung(one, worseForOne), Rung(other, worseForOther == q + 1 ? q : worseForOther)], []);
    }

    private void AddCouple(int suitor)
    {
        (Chooser who, Block ladder) = (lists.Suitors[suitor], left[suitor]);
        Block gets = Encoder.Declare(who.List.Length, place => $"gets_{NameOf(who)}_{place + 1}");
        for (int p = 0; p < who.List.Length; p++)
        {
            Implies([gets[p]], [ladder[p]]);
            Implies([gets[p], ladder[p + 1]], []);
            Implies([ladder[p]], [ladder[p + 1], gets[p]]);
            foreach ((Literal? at, Literal? past) in Willing(who.List[p].First, who.First))
            {
                foreach ((Literal? otherAt, Literal? otherPast) in Willing(who.List[p].Second, who.Second))
                {
                    Implies(
                        [ladder[worseLeft[suitor][p]], .. new[] { at, otherAt }.Where(literal => literal is not null)],
                        [past, otherPast]
                    );
                }
            }
        }

        // C3 again: a member is at a host exactly when the couple gets a choice that puts it there.
        foreach (
            (int person, Func<Choice, int> hostOf) in new (int, Func<Choice, int>)[]
            {
                (who.First, choice => choice.First),
                (who.Second, choice => choice.Second),
            }
        )
        {
            foreach (
                IGrouping<int, Literal> there in Enumerable
                    .Range(0, gets.Count)
                    .GroupBy(p => hostOf(who.List[p]), p => gets[p])
                    .Where(group => group.Key != Choice.Nobody)
            )
            {
                (Block host, int q) = (right[there.Key], lists.Places[there.Key][person]);
                Implies([host[q]], [host[q + 1], .. there.Cast<Literal?>()]);
                foreach (Literal choice in there)
                {
                    Implies([choice], [host[q]]);
                    Implies([choice, host[q + 1]], []);
                }
            }
        }
    }

    /// <summary>
    /// The ways for a host to agree to a person, each as a rung that holds and one that does not: it has them, or fares worse.
    /// </summary>
    private (Literal? At, Literal? Past)[] Willing(int host, int person) =>
        host == Choice.Nobody ? [(null, null)]
        : lists.Places[host][person] is var q && worseRight[host][q] == q + 1 ? [(right[host][q], null)]
        : [(right[host][q], right[host][q + 1]), (right[host][worseRight[host][q]], null)];

    /// <summary>The clause that all of the first imply one of the second.</summary>
    private void Implies(ReadOnlySpan<Literal?> all, ReadOnlySpan<Literal?> any)
    {
        Span<Literal> clause = all.Length + any.Length <= 8 ? stackalloc Literal[8] : new Literal[all.Length + any.Length];
        int count = 0;
        foreach (Literal? premise in all)
        {
            if (premise is not { } literal)
                return;
            clause[count++] = !literal;
        }
        foreach (Literal? conclusion in any)
        {
            if (conclusion is { } literal)
                clause[count++] = literal;
        }
        Encoder.Add(clause[..count]);
    }
}
