using System.Runtime.InteropServices;

namespace RuleDpll.Watched;

/// <summary>
/// Walks the implication graph back from a false clause to a unique implication point. The graph is the trail and
/// its reasons; the walk leaves a false clause with one literal of the current level.
/// </summary>
internal sealed class Analyzer(Assignment trail, ClauseArena arena, Uip uip, bool minimises)
{
    private const byte Seen = 1,
        Redundant = 2,
        Needed = 3;

    // Past this depth a literal counts as needed, so the recursion is bounded whatever the input.
    private const int DeepestProbe = 100;

    private readonly List<int> clause = [];
    private readonly List<int> marked = [];
    private readonly List<int> levels = [];
    private byte[] marks = [];
    private bool[] hasLevel = [];
    private int involved;

    /// <summary>The clause: first the literal that it will force, then one of the level to jump to.</summary>
    public ReadOnlySpan<int> Clause => CollectionsMarshal.AsSpan(clause);

    /// <summary>The codes that the walk met.</summary>
    public ReadOnlySpan<int> Involved => CollectionsMarshal.AsSpan(marked)[..involved];

    /// <summary>The number of levels in the clause.</summary>
    public int Glue => levels.Count + 1;

    public int JumpLevel => clause.Count > 1 ? trail.LevelOf(clause[1]) : 0;

    public void Grow(int variables) => Array.Resize(ref marks, variables);

    public void Analyse(int conflict)
    {
        Reset();
        int open = Absorb(conflict),
            place = trail.Count;
        while (true)
        {
            int code = trail.Codes[--place];
            if (marks[code >> 1] == 0)
                continue;
            int reason = trail.ReasonOf(code);
            if (--open == 0 && (uip == Uip.First || reason == Assignment.NoReason))
            {
                clause[0] = code ^ 1;
                break;
            }
            open += Absorb(reason);
        }
        involved = marked.Count;
        if (minimises)
            Minimise();

        for (int i = 2; i < clause.Count; i++)
        {
            if (trail.LevelOf(clause[i]) > trail.LevelOf(clause[1]))
                (clause[1], clause[i]) = (clause[i], clause[1]);
        }
    }

    private void Reset()
    {
        foreach (int code in marked)
            marks[code >> 1] = 0;
        foreach (int level in levels)
            hasLevel[level] = false;
        hasLevel = hasLevel.WithRoomFor(trail.Level + 1);
        marked.Clear();
        levels.Clear();
        clause.Clear();
        clause.Add(0);
    }

    /// <summary>Takes in the new literals of a clause, and returns how many are of the current level.</summary>
    private int Absorb(int reason)
    {
        int current = 0;
        foreach (int code in arena[reason])
        {
            // What is false at level 0 is false for good, and need not be said.
            if (marks[code >> 1] != 0 || trail.LevelOf(code) is not (> 0 and int level))
                continue;
            marks[code >> 1] = Seen;
            marked.Add(code);
            if (level == trail.Level)
            {
                current++;
                continue;
            }
            clause.Add(code);
            if (!hasLevel[level])
                levels.Add(level);
            hasLevel[level] = true;
        }
        return current;
    }

    /// <summary>Drops each literal that is false only because others of the clause are.</summary>
    private void Minimise()
    {
        int kept = 1;
        for (int i = 1; i < clause.Count; i++)
        {
            if (!FollowsFromClause(clause[i], 0))
                clause[kept++] = clause[i];
        }
        CollectionsMarshal.SetCount(clause, kept);
    }

    private bool FollowsFromClause(int code, int depth)
    {
        (int level, int reason) = trail.Causes[code >> 1];
        if (reason == Assignment.NoReason || !hasLevel[level] || depth > DeepestProbe)
            return false;
        foreach (int other in arena[reason])
        {
            if (other == (code ^ 1) || trail.LevelOf(other) == 0)
                continue;
            if (marks[other >> 1] == 0)
            {
                marks[other >> 1] = FollowsFromClause(other, depth + 1) ? Redundant : Needed;
                marked.Add(other);
            }
            if (marks[other >> 1] == Needed)
                return false;
        }
        return true;
    }
}
