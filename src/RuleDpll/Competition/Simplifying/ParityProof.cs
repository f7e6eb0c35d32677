namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// Proves sums of parities in DRAT, in steps linear in their length (after Philipp and Rebola-Pardo 2016). Each
/// parity gets a chain of new variables, of which the i-th is the sum of its first i; the last is then a unit.
/// </summary>
internal sealed class ParityProof(Database db)
{
    private readonly Dictionary<Parity, int[]> chains = [];

    /// <summary>
    /// Afterwards the clauses of a parity of at most two variables follow by propagation. False if new variables have run out.
    /// </summary>
    public bool TryProve(Parity fact)
    {
        if (db.Proof is null)
            return true;
        for (var pending = new Stack<Parity>([fact]); pending.TryPeek(out Parity? parity); )
        {
            db.Cancellation.ThrowIfCancellationRequested();
            if (chains.ContainsKey(parity))
            {
                pending.Pop();
            }
            else if (parity.Terms is var (one, other) && !(chains.ContainsKey(one) && chains.ContainsKey(other)))
            {
                pending.Push(chains.ContainsKey(one) ? other : one);
            }
            else
            {
                if (db.ProofVariables + parity.Variables.Length > Database.MostNewVariables / 2)
                    return false;
                Prove(parity, chains[parity] = Define(parity.Variables));
            }
        }
        return true;
    }

    // The new variable goes first in each of its four clauses, as the pivot of a RAT.
    private int[] Define(int[] variables)
    {
        int[] chain = [.. variables];
        for (int i = 1; i < chain.Length; i++)
        {
            chain[i] = db.Capacity + db.ProofVariables++;
            foreach (int[] clause in new Parity([chain[i], chain[i - 1], variables[i]], isOdd: false).Clauses())
                db.Proof!.Add(clause);
        }
        return chain;
    }

    private void Prove(Parity parity, int[] chain)
    {
        if (parity.Terms is var (one, other))
            Align([one, other, parity]);
        if (chain is [.., int last])
            Prove([(2 * last) + (parity.IsOdd ? 0 : 1)], parity.Terms is null ? parity.Variables.AsSpan(1) : []);
    }

    /// <summary>Each variable is in two of the three parities. So, up to any variable, their three partial sums add up to 0.</summary>
    private void Align(Parity[] three)
    {
        int[] taken = new int[3];
        foreach (int variable in three[0].Variables.Union(three[1].Variables).Order())
        {
            var sum = new Parity([], isOdd: false);
            for (int i = 0; i < 3; i++)
            {
                taken[i] += taken[i] < three[i].Variables.Length && three[i].Variables[taken[i]] == variable ? 1 : 0;
                sum = taken[i] == 0 ? sum : sum.Plus(new([chains[three[i]][taken[i] - 1]], isOdd: false));
            }
            foreach (int[] clause in sum.Clauses())
                Prove(clause, sum.Variables.Contains(variable) ? [] : [variable]);
        }
    }

    /// <summary>Adds a clause that follows by propagation once these variables are decided.</summary>
    private void Prove(int[] clause, ReadOnlySpan<int> undecided)
    {
        int[][] cases = undecided is [int variable, ..]
            ?
            [
                [.. clause, 2 * variable],
                [.. clause, (2 * variable) + 1],
            ]
            : [];
        foreach (int[] each in cases)
            Prove(each, undecided[1..]);
        db.Proof!.Add(clause);
        foreach (int[] each in cases)
            db.Retract(each, learnt: true);
    }
}
