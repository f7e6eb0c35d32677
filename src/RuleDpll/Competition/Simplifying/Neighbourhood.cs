using RuleDpll.Choosing;
using RuleDpll.Competition.Search;

namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// A few clauses with a solver of their own, which finds the literals that they fix and those that they make
/// equivalent. Variables that have agreed in every model so far are the candidates, and each test that fails
/// gives another model.
/// </summary>
internal sealed unsafe class Neighbourhood : IDisposable
{
    private const int MostConflicts = 100;

    private readonly Database db;
    private readonly Learner learner;
    private readonly List<int> clauses;

    // For each variable: its true code in the first model, a hash of the models in which it differed, and whether it is out.
    private readonly int[] codes;
    private readonly ulong[] histories;
    private readonly bool[] settled,
        needed;
    private ulong models;

    /// <param name="variables">How many there are.</param>
    /// <param name="clauses">For each clause, its size and then its codes.</param>
    /// <param name="cancellation">Ends the search.</param>
    public Neighbourhood(int variables, List<int> clauses, CancellationToken cancellation)
    {
        (db, this.clauses) = (new(variables, variables, 2L * clauses.Count, null, new(null), cancellation), clauses);
        for (ReadOnlySpan<int> rest = Span; rest is [int size, ..]; rest = rest[(1 + size)..])
            db.Store(rest.Slice(1, size));
        db.Attach();
        learner = new(db, Tuning.Default) { Export = (lemma, _) => Lemmas.Add([.. lemma]) };
        learner.Enter(stable: false);
        (codes, histories, settled, needed) = (new int[variables], new ulong[variables], new bool[variables], new bool[variables]);
    }

    /// <summary>What the solver learnt. After these, each finding follows by propagation.</summary>
    public List<int[]> Lemmas { get; } = [];

    public List<int> Units { get; } = [];

    /// <summary>The first of a pair is in no other.</summary>
    public List<(int Code, int Leader)> Equivalences { get; } = [];

    public bool IsRefuted => db.IsRefuted;

    public long Ticks => db.Ticks;

    private ReadOnlySpan<int> Span => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(clauses);

    public void Explore()
    {
        if (Solve([]) != Answer.Satisfiable)
            return;
        for (int variable = 0; variable < codes.Length; variable++)
        {
            while (!settled[variable] && Test(variable) is { } answer)
                settled[variable] |= answer != Answer.Satisfiable;
        }
    }

    public void Dispose() => db.Dispose();

    /// <summary>Looks for a model that ends what the variable seems to be. Null if it seems to be nothing.</summary>
    private Answer? Test(int variable)
    {
        int code = codes[variable],
            other = 0;
        if (histories[variable] == 0)
        {
            Answer constant = Solve([code ^ 1]);
            if (constant == Answer.Unsatisfiable)
                Units.Add(code);
            return constant;
        }

        while (other < variable && (settled[other] || histories[other] != histories[variable]))
            other++;
        if (other == variable)
            return null;
        Answer answer = Solve([code, codes[other] ^ 1]);
        if (answer == Answer.Unsatisfiable && (answer = Solve([code ^ 1, codes[other]])) == Answer.Unsatisfiable)
            Equivalences.Add((code, codes[other]));
        return answer;
    }

    private Answer Solve(int[] assumptions)
    {
        learner.BackTo(0);
        ulong bits = 0;
        for (int variable = 0; variable < codes.Length; variable++, bits >>= 1)
        {
            learner.Phases.Saved[variable] = (byte)((bits = variable % 64 == 0 ? Scores.Mix((models << 16) + (ulong)variable) : bits) & 1);
        }

        learner.Assumptions = assumptions;
        Answer answer = learner.Run(learner.Conflicts + MostConflicts, long.MaxValue);
        if (answer == Answer.Satisfiable)
            Refine();
        return answer;
    }

    // A variable that no clause needs could be flipped alone, and so is neither fixed nor tied to another.
    private void Refine()
    {
        sbyte* values = db.Trail.Values;
        Array.Clear(needed);
        for (ReadOnlySpan<int> rest = Span; rest is [int size, ..]; rest = rest[(1 + size)..])
        {
            (int count, int sum) = (0, 0);
            foreach (int code in rest.Slice(1, size))
                (count, sum) = (count + (values[code] > 0 ? 1 : 0), sum + (values[code] > 0 ? code : 0));
            if (count == 1)
                needed[sum >> 1] = true;
        }
        for (int variable = 0; variable < codes.Length; variable++)
        {
            if (models == 0)
                codes[variable] = (2 * variable) + (values[2 * variable] > 0 ? 0 : 1);
            else if (values[codes[variable]] < 0)
                histories[variable] = Scores.Mix(histories[variable] + models) | 1;
            settled[variable] |= !needed[variable];
        }
        models++;
        db.Ticks += clauses.Count >> 3;
    }
}
