namespace RuleDpll.Competition.Storage;

/// <summary>A long clause in a watch list. While the blocker, one of its literals, is true, the clause needs no visit.</summary>
internal struct Watcher(int blocker, int clause)
{
    public int Blocker = blocker,
        Clause = clause;
}

/// <summary>What has to be looked at when one code becomes false. Binary clauses live here alone, and not in the arena.</summary>
internal struct Watchers
{
    /// <summary>The other literal of each binary clause that holds the code.</summary>
    public PooledList<int> Partners;
    public PooledList<Watcher> Long;
}

/// <summary>A watcher whose clause has to be looked at, and the code in whose list it then belongs.</summary>
[System.Runtime.InteropServices.StructLayout(System.Runtime.InteropServices.LayoutKind.Sequential, Size = 16)]
internal struct Visit
{
    public Watcher Watcher;
    public int Home;
}
