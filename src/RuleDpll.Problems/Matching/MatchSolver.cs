namespace RuleDpll.Problems;

internal static class MatchSolver
{
    // Rungs are numbered from the first list's best choice on, so false first gives each in turn the best that is left.
    private static readonly Strategy LeftFirst = new()
    {
        Order = VariableOrder.Index,
        Phase = Phase.False,
        NoPure = true,
    };

    /// <summary>
    /// Stable matchings, each larger than the one before. Once the list ends, no stable matching is larger than its last.
    /// </summary>
    public static IEnumerable<Matching> Growing(Preferences whole, Algorithm algorithm, CancellationToken cancellation)
    {
        Preferences lists = Searched(whole, algorithm, cancellation);
        var clauses = new MatchClauses(lists);
        Formula stable = clauses.Encoder.ToFormula(named: false);
        if (Oracle.Once(stable, OptionsFor(lists, algorithm), cancellation).Model is not { } first)
            yield break;
        var best = new Matching(whole, clauses.Decode(first));
        yield return best;

        int most = lists.IsPlain ? best.Count : MostPairs(lists, cancellation);
        if (best.Count == most)
            yield break;
        // Either side's count would do, but a solver is slow to work out one from the other. The left's does not fit couples.
        clauses = new(lists);
        Literal[] Tally(bool onLeft, int people) => clauses.Encoder.Count(clauses.Unmatched(onLeft), upTo: people - best.Count);
        (Literal[] freeRight, Literal[]? freeLeft) = (
            Tally(onLeft: false, lists.Right.Length),
            lists.HasCouples ? null : Tally(onLeft: true, lists.Left.Length)
        );
        var oracle = new Oracle(clauses.Encoder.ToFormula(named: false), algorithm);
        while (best.Count < most)
        {
            oracle.Add(!freeRight[lists.Right.Length - best.Count - 1]);
            if (freeLeft is not null)
                oracle.Add(!freeLeft[lists.Left.Length - best.Count - 1]);
            if (oracle.Ask([], cancellation).Model is not { } larger)
                yield break;
            yield return best = new(whole, clauses.Decode(larger));
        }
    }

    public static IEnumerable<Matching> All(Preferences whole, Algorithm algorithm, CancellationToken cancellation)
    {
        Preferences lists = Searched(whole, algorithm, cancellation);
        var clauses = new MatchClauses(lists);
        return Solver
            .Models(clauses.Encoder.ToFormula(named: false), OptionsFor(lists, algorithm), cancellation: cancellation)
            .Select(model => new Matching(whole, clauses.Decode(model)));
    }

    // A named algorithm is there to be studied, so it gets the whole encoding.
    private static Preferences Searched(Preferences lists, Algorithm algorithm, CancellationToken cancellation) =>
        algorithm == Algorithm.Auto ? ListPruning.Prune(lists, cancellation) : lists;

    // Look-ahead chooses its own decisions.
    private static SolveOptions OptionsFor(Preferences lists, Algorithm algorithm) =>
        lists.IsPlain && algorithm != Algorithm.Lookahead
            ? new() { Algorithm = algorithm == Algorithm.Auto ? Algorithm.Cdcl : algorithm, Strategy = LeftFirst }
            : new() { Algorithm = algorithm };

    /// <summary>
    /// The size of a largest matching, stable or not, by augmenting paths. To prove this bound from clauses is to count pigeons.
    /// </summary>
    private static int MostPairs(Preferences lists, CancellationToken cancellation)
    {
        int[] hostOf = [.. lists.Left.Select(_ => Choice.Nobody)],
            personOf = [.. lists.Right.Select(_ => Choice.Nobody)];
        for (int start = 0; start < personOf.Length; start++)
        {
            cancellation.ThrowIfCancellationRequested();
            (Dictionary<int, int> reachedFrom, Queue<int> hosts, int free) = ([], new([start]), Choice.Nobody);
            while (free == Choice.Nobody && hosts.TryDequeue(out int host))
            {
                foreach (
                    int person in lists.Hosts[host].List.Select(choice => choice.First).Where(person => reachedFrom.TryAdd(person, host))
                )
                {
                    if (hostOf[person] == Choice.Nobody)
                        free = person;
                    else
                        hosts.Enqueue(hostOf[person]);
                }
            }
            while (free != Choice.Nobody)
            {
                int host = hostOf[free] = reachedFrom[free];
                (personOf[host], free) = (free, personOf[host]);
            }
        }
        return personOf.Count(person => person != Choice.Nobody);
    }
}
