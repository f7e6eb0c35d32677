namespace RuleDpll.Watched;

/// <summary>Follows reasons back from false literals to the assumptions that they rest on.</summary>
internal sealed class Blame(Assignment trail, ClauseArena arena)
{
    private readonly HashSet<int> seen = [];
    private readonly Stack<int> pending = [];

    /// <summary>The codes of the assumptions found so far.</summary>
    public HashSet<int> Assumptions { get; } = [];

    public void Trace(ReadOnlySpan<int> falseCodes, int assumedLevels)
    {
        seen.Clear();
        Reach(falseCodes);
        while (pending.TryPop(out int code))
        {
            if (trail.ReasonOf(code) != Assignment.NoReason)
                Reach(arena[trail.ReasonOf(code)]);
            else if (trail.LevelOf(code) <= assumedLevels)
                Assumptions.Add(code ^ 1);
        }
    }

    private void Reach(ReadOnlySpan<int> codes)
    {
        foreach (int code in codes)
        {
            if (trail.LevelOf(code) > 0 && seen.Add(code >> 1))
                pending.Push(code);
        }
    }
}
