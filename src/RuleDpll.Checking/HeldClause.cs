namespace RuleDpll.Checking;

/// <summary>A clause that the checker holds: one of F, or one that justifies a literal of M.</summary>
internal sealed class HeldClause(Clause clause, ClauseTable table)
{
    public Clause Clause { get; } = clause;

    /// <summary>The literals as codes. The prover keeps its two watches in front.</summary>
    public int[] Codes { get; } = [.. clause.Literals.Select(table.CodeOf)];

    /// <summary>Set when it leaves. Lists drop such clauses when they next meet them, or in a sweep.</summary>
    public bool Gone { get; set; }

    public static void Sweep(List<HeldClause>?[] lists)
    {
        foreach (List<HeldClause>? list in lists)
            list?.RemoveAll(clause => clause.Gone);
    }
}
