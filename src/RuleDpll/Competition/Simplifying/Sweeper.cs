using System.Runtime.InteropServices;

namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// SAT sweeping on clauses (Biere, Fazekas, Fleury and Froleyks 2024): solves the few clauses around one variable
/// for units and equivalences. Merging two variables brings their surroundings together, so those are tried next.
/// </summary>
internal sealed unsafe class Sweeper(Database db, int depth)
{
    private const int MostVariables = 128,
        MostClauses = 768,
        TicksPerFinding = 20_000;

    private readonly OccurrenceLists lists = new(db);
    private readonly int[] localNumbers = new int[db.Variables];
    private readonly bool[] merged = new bool[db.Variables];
    private readonly List<int> variables = [],
        clauses = [],
        image = [];
    private readonly HashSet<int> taken = [];
    private readonly Stack<int> urgent = [];

    public int Findings { get; private set; }

    /// <summary>Takes the variables in order from one, and returns the first that it did not reach. A finding earns more ticks.</summary>
    public int Run(int next, long ticks)
    {
        for (long limit = db.Ticks + ticks; db.Ticks < limit + ((long)Findings * TicksPerFinding) && lists.ApplyUnits(); )
        {
            if (!urgent.TryPop(out int variable) && (variable = next++) >= db.Variables)
                break;
            if (!db.IsOpen(variable) || merged[variable])
                continue;
            Gather(variable);
            using var neighbourhood = new Neighbourhood(variables.Count, clauses, db.Cancellation);
            neighbourhood.Explore();
            db.Ticks += 200 + neighbourhood.Ticks;
            if (neighbourhood is { IsRefuted: true } or { Units: [_, ..] } or { Equivalences: [_, ..] })
                Adopt(neighbourhood);
        }
        return next;
    }

    private void Gather(int centre)
    {
        variables.ForEach(variable => localNumbers[variable] = 0);
        variables.Clear();
        clauses.Clear();
        taken.Clear();
        LocalCode(2 * centre);
        for (int ring = 0, place = 0; ring < depth; ring++)
        {
            for (int end = variables.Count; place < end; place++)
            {
                if (!Take(2 * variables[place]) || !Take((2 * variables[place]) + 1))
                    return;
            }
        }
    }

    /// <summary>False once the neighbourhood is full.</summary>
    private bool Take(int held)
    {
        foreach (int clause in lists[held])
        {
            db.Ticks++;
            Span<int> codes = db.Arena[clause]->Codes;
            if (variables.Count >= MostVariables || taken.Count >= MostClauses)
                return false;
            if (codes.Length > MostVariables / 4 || (codes is [int a, int b] && (merged[a >> 1] || merged[b >> 1])) || !taken.Add(clause))
            {
                continue;
            }

            clauses.Add(codes.Length);
            foreach (int code in codes)
                clauses.Add(LocalCode(code));
        }
        return true;
    }

    private int LocalCode(int code)
    {
        if (localNumbers[code >> 1] == 0)
        {
            variables.Add(code >> 1);
            localNumbers[code >> 1] = variables.Count;
        }
        return (2 * (localNumbers[code >> 1] - 1)) + (code & 1);
    }

    private int Outer(int local) => (2 * variables[local >> 1]) + (local & 1);

    private void Adopt(Neighbourhood found)
    {
        int[][] lemmas = db.Proof is null ? [] : [.. found.Lemmas.Select(lemma => Array.ConvertAll(lemma, Outer))];
        Array.ForEach(lemmas, lemma => db.Proof!.Add(lemma));
        if (found.IsRefuted)
            db.Derive([]);
        found.Units.ForEach(unit => lists.Add([Outer(unit)]));
        foreach ((int code, int leader) in found.Equivalences)
        {
            lists.Add([Outer(code), Outer(leader) ^ 1]);
            lists.Add([Outer(code) ^ 1, Outer(leader)]);
        }
        Array.ForEach(lemmas, lemma => db.Retract(lemma, learnt: true));
        foreach ((int code, int leader) in found.Equivalences)
        {
            Rewrite(Outer(code), Outer(leader));
            Rewrite(Outer(code) ^ 1, Outer(leader) ^ 1);
            merged[Outer(code) >> 1] = true;
            urgent.Push(Outer(leader) >> 1);
        }
        Findings += found.Units.Count + found.Equivalences.Count;
        db.Count(Technique.Sweep);
    }

    // The binary clause that states the equivalence stays, and substitution does the rest later.
    private void Rewrite(int code, int leader)
    {
        foreach (int clause in lists[code])
        {
            image.Clear();
            image.AddRange(db.Arena[clause]->Codes);
            if (image.Count == 2 && image.Contains(leader ^ 1))
                continue;
            Span<int> codes = CollectionsMarshal.AsSpan(image);
            codes.Replace(code, leader);
            codes = codes[..codes.SortDistinct()];
            if (!codes.IsTautology())
                lists.Add(codes);
            lists.Remove(clause);
        }
    }
}
