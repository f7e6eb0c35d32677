using RuleDpll.Watched;

namespace RuleDpll.LookaheadSearch;

/// <summary>
/// Chooses the decisions of DPLL by trying the likeliest literals first (Heule and van Maaren 2009). It only
/// advises. A failed literal is advised as a decision, which the search then refutes and flips by its ordinary
/// rules: so a run is a classical derivation, and nothing here can make an answer wrong.
/// </summary>
internal sealed class Lookahead
{
    private const float TriggerDecay = 0.9995f;
    private const int FewestCandidates = 10,
        MostCandidates = 200;

    private readonly Assignment trail;
    private readonly Residue residue;
    private readonly Weights weights;
    private readonly Looker looker;

    // Each decision with the length of the trail at which it is due. Any other length means that the search went another way.
    private readonly List<(int Code, int Assigned)> advice = [];
    private readonly int[] variables;
    private readonly float[] ranks,
        scores;
    private int taken,
        candidateCount,
        allTrueAt = int.MaxValue;
    private long built;

    // A look that weighs more than this is worth a second level. It rises when that finds nothing.
    private float trigger;

    public Lookahead(ClauseTable table, Assignment trail)
    {
        (this.trail, residue) = (trail, new(table));
        weights = new(residue);
        looker = new(residue, weights.Of);
        (variables, ranks, scores) = (new int[table.VariableCount], new float[table.VariableCount], new float[2 * table.VariableCount]);
    }

    public long Ticks => built + looker.Ticks;

    private ReadOnlySpan<int> Candidates => variables.AsSpan(0, candidateCount);

    public void Undo()
    {
        residue.Undo(trail.Count);
        allTrueAt = trail.Count < allTrueAt ? int.MaxValue : allTrueAt;
    }

    /// <summary>The code to decide, or -1 if every clause is true.</summary>
    public int Next(CancellationToken cancellation)
    {
        if (trail.Count >= allTrueAt)
            return -1;
        if (taken == advice.Count || advice[taken].Assigned != trail.Count)
            Examine(null, cancellation);
        if (taken < advice.Count)
            return advice[taken++].Code;
        allTrueAt = trail.Count;
        return -1;
    }

    /// <summary>
    /// The literal to branch on, among the allowed variables, or -1; and how many variables are still open after
    /// the failed literals, which is 0 if those refute the node.
    /// </summary>
    public (int Branch, int Open) Examine(Predicate<int>? allowed, CancellationToken cancellation)
    {
        advice.Clear();
        taken = 0;
        looker.BackTo(0);
        int open = Preselect(allowed);
        if (!Probe(doubly: true, cancellation))
            return (-1, 0);

        (int branch, float best) = (-1, -1);
        foreach (int variable in Candidates)
        {
            (float positive, float negative) = (scores[2 * variable], scores[(2 * variable) + 1]);
            if (looker.IsOpen(2 * variable) && (positive + 0.01f) * (negative + 0.01f) is var score && score > best)
                (branch, best) = ((2 * variable) + (positive <= negative ? 0 : 1), score);
        }
        if (branch >= 0)
            advice.Add((branch, trail.Count + looker.Count));
        return (branch, open - looker.Count);
    }

    /// <summary>Puts the best variables by their weights first, and returns how many the open clauses have.</summary>
    private int Preselect(Predicate<int>? allowed)
    {
        residue.Build(trail);
        built += (residue.Length + variables.Length) >> 2;
        int open = 0;
        for (int variable = 0; variable < variables.Length; variable++)
        {
            variables[open] = variable;
            open += residue.Lists[2 * variable].IsEmpty && residue.Lists[(2 * variable) + 1].IsEmpty ? 0 : 1;
        }
        for (int rounds = trail.Level < 6 ? 4 : 2; rounds > 0; rounds--)
            weights.Refine(variables.AsSpan(0, open));

        // A tenth of the variables, and more near the root, where a good choice saves the most.
        int wanted = (int)
            Math.Min(MostCandidates, Math.Max(FewestCandidates, open / 10) + (open / (2 + ((long)trail.Level * trail.Level))));

        // An insertion sort that keeps only the front: most variables fall short of it at the first comparison.
        candidateCount = 0;
        foreach (int variable in variables.AsSpan(0, open))
        {
            float rank = weights.Of[2 * variable] * weights.Of[(2 * variable) + 1];
            if ((candidateCount == wanted && rank <= ranks[wanted - 1]) || allowed?.Invoke(variable) == false)
                continue;
            int place = candidateCount < wanted ? candidateCount++ : wanted - 1;
            for (; place > 0 && ranks[place - 1] < rank; place--)
                (ranks[place], variables[place]) = (ranks[place - 1], variables[place - 1]);
            (ranks[place], variables[place]) = (rank, variable);
        }
        return open;
    }

    /// <summary>Looks at both values of each candidate until none fails any more. False if the failed ones give a conflict.</summary>
    private bool Probe(bool doubly, CancellationToken cancellation)
    {
        ReadOnlySpan<int> candidates = Candidates;
        for (int turn = 0, quiet = 0; quiet < 2 * candidates.Length; quiet++, turn = turn + 1 == 2 * candidates.Length ? 0 : turn + 1)
        {
            int code = (2 * candidates[turn >> 1]) + (turn & 1);
            if (!looker.IsOpen(code) || Survives(code, doubly, cancellation))
                continue;
            if (!looker.Look(code ^ 1))
                return false;
            quiet = 0;
        }
        return true;
    }

    /// <summary>If it does not, the advice has the decisions that refute it.</summary>
    private bool Survives(int code, bool doubly, CancellationToken cancellation)
    {
        (int assigned, int advised) = (looker.Count, advice.Count);
        advice.Add((code, trail.Count + assigned));
        bool survives = looker.Look(code);
        if (survives && doubly && (scores[code] = looker.Weight()) > (trigger *= TriggerDecay))
        {
            cancellation.ThrowIfCancellationRequested();
            survives = Probe(doubly: false, cancellation);
            trigger = survives ? scores[code] : trigger;
        }
        looker.BackTo(assigned);
        if (survives)
            System.Runtime.InteropServices.CollectionsMarshal.SetCount(advice, advised);
        return survives;
    }
}
