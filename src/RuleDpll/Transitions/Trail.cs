using RuleDpll.Persistent;

namespace RuleDpll.Transitions;

/// <summary>A literal of M, its decision level, and the clause that forced it if one did.</summary>
public sealed record TrailEntry
{
    internal TrailEntry(Literal literal, int level, bool isDecision, Clause? reason) =>
        (Literal, Level, IsDecision, Reason) = (literal, level, isDecision, reason);

    public Literal Literal { get; }

    /// <summary>The number of decisions in M up to and including this literal.</summary>
    public int Level { get; }

    public bool IsDecision { get; }

    /// <summary>Null for a decision, a pure literal and a flipped decision.</summary>
    public Clause? Reason { get; }
}

/// <summary>The list M. Each trail links to the one before its last literal, so going back is free.</summary>
internal sealed class Trail
{
    private readonly ClauseTable table;

    // For each code, its place in M plus one.
    private readonly PersistentArray places;

    private Trail(
        ClauseTable table,
        PersistentArray places,
        ImmutableList<TrailEntry> entries,
        ImmutableStack<(Trail, Literal)> decisions
    ) => (this.table, this.places, Entries, Decisions) = (table, places, entries, decisions);

    public ImmutableList<TrailEntry> Entries { get; }

    /// <summary>Each decision, newest first, with M as it was before it.</summary>
    public ImmutableStack<(Trail Before, Literal Literal)> Decisions { get; }

    public int Level => Entries.IsEmpty ? 0 : Entries[^1].Level;

    public Literal? LastDecision => Decisions.IsEmpty ? null : Decisions.Peek().Literal;

    public Trail Cleared => Empty(table);

    public static Trail Empty(ClauseTable table) => new(table, PersistentArray.Create(0, _ => 0), [], []);

    /// <summary>Where M holds the literal, or -1.</summary>
    public int PlaceOf(Literal l) => table.CodeOf(l) is >= 0 and int code ? places[code] - 1 : -1;

    /// <summary>The entry of a literal that M holds.</summary>
    public TrailEntry EntryOf(Literal l) => Entries[PlaceOf(l)];

    public bool IsTrue(Literal l) => PlaceOf(l) >= 0;

    public bool IsTrue(int code) => places[code] > 0;

    /// <summary>The one of l and ¬l that M holds, or null if l is undefined.</summary>
    public Literal? Held(Literal l) =>
        IsTrue(l) ? l
        : IsTrue(!l) ? !l
        : null;

    /// <summary>The first literal of the clause, apart from one, that M does not make false.</summary>
    public Literal? NotFalse(Clause c, Literal? except = null) =>
        c.Literals.Where(l => l != except && !IsTrue(!l)).Cast<Literal?>().FirstOrDefault();

    /// <summary>The least level at which the rest of the clause, which M makes false, is false.</summary>
    public int LevelOf(Clause c, Literal? except = null) =>
        c.Literals.Where(l => l != except).Select(l => EntryOf(!l).Level).DefaultIfEmpty().Max();

    /// <summary>The clause behind a literal of M, or null for a decision. A flip follows from the decisions before it.</summary>
    public Clause? ReasonOf(Literal l) =>
        EntryOf(l) switch
        {
            { IsDecision: true } => null,
            { Reason: { } reason } => reason,
            { Level: var level } => Clause.Of([l, .. UpTo(level).Decisions.Select(decision => !decision.Literal)]),
        };

    /// <summary>The first so many levels.</summary>
    public Trail UpTo(int level) => level >= Level ? this : Decisions.ElementAt(Level - 1 - level).Before;

    public Trail Then(Literal l, Clause? reason, bool isDecision = false)
    {
        PersistentArray.Builder next = places.ToBuilder();
        next.Edit(table.CodeOf(l)) = Entries.Count + 1;
        var entry = new TrailEntry(l, Level + (isDecision ? 1 : 0), isDecision, reason);
        return new(table, next.Freeze(), Entries.Add(entry), isDecision ? Decisions.Push((this, l)) : Decisions);
    }
}
