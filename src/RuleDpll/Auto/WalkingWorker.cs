using RuleDpll.Competition;
using RuleDpll.Solving;
using RuleDpll.Watched;

namespace RuleDpll.Auto;

internal sealed class WalkingWorker(ClauseTable table, IReadOnlyList<Literal> assumptions, ulong seed, CancellationToken cancellation)
    : IWorker
{
    private LocalSearch? search;

    public long Ticks { get; private set; }

    public Outcome? Run(long ticks)
    {
        if (search is null && !Start())
            return null;
        Ticks += ticks;
        return search.Run(ticks, cancellation) ? Outcome.Of(table, search.Best) : Outcome.Unknown;
    }

    public void Dispose() => search?.Dispose();

    /// <summary>False if the assumptions make a clause false.</summary>
    [System.Diagnostics.CodeAnalysis.MemberNotNull(nameof(search))]
    private bool Start()
    {
        search = new(table.VariableCount, seed);
        byte[] signs = new byte[table.VariableCount];
        sbyte[] values = new sbyte[2 * table.VariableCount];
        for (int variable = 0; variable < signs.Length; variable++)
        {
            signs[variable] = table.Occurrences[2 * variable].Length >= table.Occurrences[(2 * variable) + 1].Length ? (byte)0 : (byte)1;
        }

        foreach (int code in assumptions.Select(table.CodeOf))
            (values[code], values[code ^ 1], signs[code >> 1]) = (Assignment.True, Assignment.False, (byte)(code & 1));
        for (int clause = 0; clause < table.Count; clause++)
        {
            if (!table[clause].IsTautology() && !search.Add(table[clause], values))
                return false;
        }
        search.Start(signs);
        return true;
    }
}
