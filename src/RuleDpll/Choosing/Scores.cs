namespace RuleDpll.Choosing;

/// <summary>What every engine means by an order: the variable with the highest score goes first.</summary>
internal static class Scores
{
    /// <summary>Each conflict counts for this much more than the one before.</summary>
    public const double ActivityGrowth = 1 / 0.95;

    /// <summary>Activities are scaled down when one passes this, so that none overflows.</summary>
    public const double ActivityCeiling = 1e100;

    /// <summary>The score of a variable of the table before the search starts.</summary>
    public static double Initial(VariableOrder order, int seed, ClauseTable table, int variable) =>
        order switch
        {
            VariableOrder.Frequency => table.Occurrences[2 * variable].Length + table.Occurrences[(2 * variable) + 1].Length,
            VariableOrder.Random => Mix(((ulong)(uint)seed << 32) + (ulong)table.LiteralOf(2 * variable).Number) >> 11,
            _ => 0,
        };

    // SplitMix64, because System.Random may change between versions of .NET and a seed must not.
    public static ulong Mix(ulong x)
    {
        x += 0x9E3779B97F4A7C15;
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
