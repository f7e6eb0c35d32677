using System.Runtime.InteropServices;
using RuleDpll.Choosing;
using RuleDpll.Proving;
using RuleDpll.Solving;

namespace RuleDpll.Watched;

/// <summary>Puts one watched-literal algorithm together, and translates between literals and its codes.</summary>
internal sealed class WatchedEngine : IEngine
{
    private readonly ClauseTable table;
    private readonly Tally tally;
    private readonly ClauseArena arena;

    // Variables that the table does not have take the indexes after its own.
    private readonly Dictionary<int, int> laterIndexes = [];
    private readonly List<Literal> laterVariables = [];

    public WatchedEngine(
        Formula formula,
        Algorithm algorithm,
        Strategy strategy,
        Tally tally,
        Action<Step>? trace,
        ILemmaSink? proof = null
    )
    {
        (table, this.tally) = (formula.Table, tally);
        arena = new((int)Math.Min(Array.MaxLength, table.LiteralCount + ((long)ClauseArena.Header * table.Count)));
        (var trail, var watches) = (new Assignment(), new WatchLists(table));
        Tracer? tracer = trace is null ? null : new(trace, formula, trail, arena);

        Lemmas? lemmas = proof is null ? null : new(proof, table);
        ChronologicalSearch Backtracking(Propagator propagator, Decider by) =>
            new(propagator, by, tally, tracer, lemmas is null ? null : new(lemmas));

        // The teaching algorithms keep to the textbook's order, and the learning one takes what is fastest.
        bool learns = algorithm is Algorithm.Cdcl or Algorithm.Auto;
        var decider = new Decider(
            trail,
            table,
            strategy,
            strategy.Order ?? (learns ? VariableOrder.Activity : VariableOrder.Index),
            strategy.Phase ?? (learns ? Phase.Saved : Phase.True)
        );
        decider.Lookahead = algorithm == Algorithm.Lookahead ? new(table, trail) : null;
        int keep = learns ? strategy.Keep ?? int.MaxValue : 0;
        Search = algorithm switch
        {
            Algorithm.Backtrack => Backtracking(new EveryLiteral(trail, arena, watches), decider),
            Algorithm.OneWatch => Backtracking(new OneWatch(trail, arena, watches), decider),
            Algorithm.Dpll or Algorithm.Lookahead => Backtracking(new TwoWatches(trail, arena, watches), decider),
            _ => new JumpingSearch(
                new(trail, arena, watches),
                decider,
                tally,
                tracer,
                lemmas,
                new(trail, arena, strategy.Uip ?? Uip.First, minimises: learns),
                keep,
                RestartClock.For(strategy, keep > 1 ? Restarts.Luby : Restarts.None, interval: 100)
            ),
        };

        Search.Declare(table.VariableCount);
        for (int clause = 0; clause < table.Count; clause++)
            Search.Add(table[clause]);
    }

    public Search Search { get; }

    public Propagator Propagator => Search.Propagator;

    private Assignment Trail => Search.Trail;

    public void Add(Clause clause) => Search.Add([.. clause.Literals.Select(CodeOf)]);

    /// <summary>The answer alone, for callers who would throw a model or a blame away.</summary>
    public Answer Decide(IReadOnlyList<Literal> assumptions, CancellationToken cancellation, Blame? blame = null)
    {
        Search.BackTo(0);
        Search.Blame = blame;
        int[] codes = new int[assumptions.Count];
        for (int i = 0; i < codes.Length; i++)
            codes[i] = CodeOf(assumptions[i]);
        return Search.Run(codes, cancellation);
    }

    public Outcome Solve(IReadOnlyList<Literal> assumptions, CancellationToken cancellation) =>
        Solve(assumptions, blames: assumptions.Count > 0, cancellation);

    /// <summary>Finding the assumptions to blame adds a walk to every conflict of a search that only backtracks.</summary>
    public Outcome Solve(IReadOnlyList<Literal> assumptions, bool blames, CancellationToken cancellation) =>
        OutcomeOf(Decide(assumptions, cancellation, blames ? new(Trail, arena) : null), assumptions);

    /// <summary>Goes on with a search that was paused.</summary>
    public Outcome Resume(IReadOnlyList<Literal> assumptions, CancellationToken cancellation) =>
        OutcomeOf(Search.Run([.. assumptions.Select(CodeOf)], cancellation), assumptions);

    /// <summary>
    /// Walks the tree of projected decisions, keeping the path to the present node as assumptions. No clause is
    /// added to rule a model out, so memory does not grow with the models, and what is learnt stays true of the input.
    /// </summary>
    public IEnumerable<Literal[]> Cubes(IReadOnlyList<Literal> assumptions, Vocabulary projection, CancellationToken cancellation)
    {
        bool[] projected = [.. Enumerable.Range(0, table.VariableCount).Select(v => projection.Declares(table.LiteralOf(2 * v).Number))];
        Search.Decider.Project(projected);
        List<int> path = [.. assumptions.Select(CodeOf)];
        var untried = new Stack<int>();
        while (true)
        {
            if (Search.Run(CollectionsMarshal.AsSpan(path), cancellation) == Answer.Satisfiable)
            {
                yield return TrueLiterals();
                for (
                    int level = path.Count + 1;
                    level <= Trail.Level && Trail.Codes[Trail.StartOf(level)] is var code && projected[code >> 1];
                    level++
                )
                {
                    if (!Trail.IsFlipped(level))
                        untried.Push(path.Count);
                    path.Add(code);
                }
            }
            if (!untried.TryPop(out int place))
                yield break;
            CollectionsMarshal.SetCount(path, place + 1);
            path[place] ^= 1;
            tally.Flips++;
            Search.BackTo(place);
        }
    }

    private Outcome OutcomeOf(Answer answer, IReadOnlyList<Literal> assumptions) =>
        new(
            answer,
            answer == Answer.Satisfiable
                ? TrueLiterals()
                : [.. assumptions.Where(literal => Search.Blame?.Assumptions.Contains(CodeOf(literal)) == true).Distinct()]
        );

    private Literal[] TrueLiterals()
    {
        var literals = new Literal[Trail.Count];
        for (int code = 0, count = 0; count < literals.Length; code++)
        {
            if (Trail.Values[code] == Assignment.True)
                literals[count++] = LiteralOf(code);
        }
        return literals;
    }

    private Literal LiteralOf(int code) =>
        (code >> 1) - table.VariableCount is >= 0 and int later
            ? Literal.FromCode(laterVariables[later].Code + (code & 1))
            : table.LiteralOf(code);

    private int CodeOf(Literal literal)
    {
        if (table.CodeOf(literal) is >= 0 and int code)
            return code;
        if (laterIndexes.TryAdd(literal.Number, table.VariableCount + laterVariables.Count))
        {
            laterVariables.Add(Literal.FromCode(literal.Code & ~1));
            Search.Declare(table.VariableCount + laterVariables.Count);
        }
        return (2 * laterIndexes[literal.Number]) + (literal.Code & 1);
    }
}
