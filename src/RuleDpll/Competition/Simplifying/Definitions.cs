using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Simplifying;

/// <summary>
/// Finds clauses that fix a variable as a function of others, and marks them as its gate. Resolvents between two
/// clauses outside the gate then follow from the rest, and elimination can leave them out.
/// </summary>
internal sealed unsafe class Definitions(Database db, OccurrenceLists lists)
{
    private const int Inputs = 6,
        MostClauses = 48;

    // The truth table of each of six inputs.
    private static ReadOnlySpan<ulong> Columns =>
        [0xAAAAAAAAAAAAAAAA, 0xCCCCCCCCCCCCCCCC, 0xF0F0F0F0F0F0F0F0, 0xFF00FF00FF00FF00, 0xFFFF0000FFFF0000, 0xFFFFFFFF00000000];

    // For each code, the binary clause that it has with the output; for each variable, its input's number from 1.
    private readonly int[] binaries = new int[2 * db.Variables];
    private readonly byte[] columns = new byte[db.Variables];
    private readonly List<int> inputs = [],
        small = [];
    private readonly List<(int Clause, ulong Table)> inside = [];

    /// <summary>The clauses (¬o ∨ a), (¬o ∨ b), … and (o ∨ ¬a ∨ ¬b ∨ …). With one input that is an equivalence.</summary>
    public bool MarkConjunction(int output)
    {
        Span<int> implying = lists[output ^ 1];
        foreach (int clause in implying)
        {
            if (db.Arena[clause]->Codes is [int a, int b])
                binaries[a ^ b ^ output ^ 1] = clause;
        }

        int found = 0;
        foreach (int clause in lists[output])
        {
            bool all = db.Arena[clause]->Size <= implying.Length + 1;
            foreach (int code in all ? db.Arena[clause]->Codes : [])
                all &= code == output || binaries[code ^ 1] != 0;
            if (all && (found == 0 || db.Arena[clause]->Size < db.Arena[found]->Size))
                found = clause;
        }
        foreach (int code in found == 0 ? [] : db.Arena[found]->Codes)
            db.Arena[code == output ? found : binaries[code ^ 1]]->Traits |= Traits.Gate;

        foreach (int clause in implying)
        {
            if (db.Arena[clause]->Codes is [int a, int b])
                binaries[a ^ b ^ output ^ 1] = 0;
        }
        return found != 0;
    }

    /// <summary>
    /// Any function of a few inputs, such as parity, majority or a choice: without the variable its clauses have no model.
    /// </summary>
    public bool MarkFunction(int variable)
    {
        small.Clear();
        for (int code = 2 * variable; code <= (2 * variable) + 1; code++)
        {
            foreach (int clause in lists[code])
            {
                if (db.Arena[clause]->Size <= Inputs)
                    small.Add(clause);
            }
        }
        for (int seed = 0; seed < small.Count && small.Count <= MostClauses && Holds(small[seed], 2 * variable); seed++)
        {
            Gather(small[seed], variable);
            bool defined = Conjunction(except: -1) == 0;
            foreach (int input in inputs)
                columns[input] = 0;
            if (!defined)
                continue;
            for (int i = inside.Count - 1; i >= 0; i--)
            {
                if (Conjunction(except: i) == 0)
                    inside.RemoveAt(i);
            }
            foreach ((int clause, _) in inside)
                db.Arena[clause]->Traits |= Traits.Gate;
            return true;
        }
        return false;
    }

    private bool Holds(int clause, int code) => db.Arena[clause]->Codes.Contains(code);

    /// <summary>Takes the inputs of a clause and of those that overlap it, and tabulates the clauses over them.</summary>
    private void Gather(int seed, int output)
    {
        inputs.Clear();
        inside.Clear();
        Admit(seed, output);
        foreach (int clause in small)
        {
            int strangers = Strangers(clause, output);
            if (strangers == 1 && db.Arena[clause]->Size > 2 && inputs.Count < Inputs)
                Admit(clause, output);
        }
        foreach (int clause in small)
        {
            if (Strangers(clause, output) > 0)
                continue;
            ulong table = 0;
            foreach (int code in db.Arena[clause]->Codes)
                table |= code >> 1 == output ? 0 : Columns[columns[code >> 1] - 1] ^ (ulong)-(long)(code & 1);
            inside.Add((clause, table));
        }
        db.Ticks += small.Count;
    }

    private int Strangers(int clause, int output)
    {
        int count = 0;
        foreach (int code in db.Arena[clause]->Codes)
            count += code >> 1 != output && columns[code >> 1] == 0 ? 1 : 0;
        return count;
    }

    private void Admit(int clause, int output)
    {
        foreach (int code in db.Arena[clause]->Codes)
        {
            if (code >> 1 == output || columns[code >> 1] != 0)
                continue;
            inputs.Add(code >> 1);
            columns[code >> 1] = (byte)inputs.Count;
        }
    }

    private ulong Conjunction(int except)
    {
        ulong table = ulong.MaxValue;
        for (int i = 0; i < inside.Count; i++)
            table &= i == except ? ulong.MaxValue : inside[i].Table;
        return table;
    }
}
