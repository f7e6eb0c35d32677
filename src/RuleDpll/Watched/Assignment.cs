using System.Runtime.CompilerServices;

namespace RuleDpll.Watched;

/// <summary>The trail of the watched engine: the true codes in order, with the level and the reason of each.</summary>
internal sealed class Assignment
{
    public const int NoReason = -1;
    public const sbyte True = 1,
        False = -1;

    // Fields, not properties: the propagation loop takes references into them.
    internal sbyte[] Values = [];
    internal (int Level, int Reason)[] Causes = [];
    internal int[] Codes = [];
    internal int Count;

    /// <summary>The codes before this place have been propagated.</summary>
    internal int Propagated;

    private readonly List<(int Start, bool Flipped)> levels = [];

    public int Level => levels.Count;

    public void Grow(int variables)
    {
        Array.Resize(ref Values, 2 * variables);
        Array.Resize(ref Causes, variables);
        Array.Resize(ref Codes, variables);
        levels.EnsureCapacity(variables);
    }

    public int LevelOf(int code) => Causes[code >> 1].Level;

    public int ReasonOf(int code) => Causes[code >> 1].Reason;

    /// <summary>The place at which a level, from 1, starts.</summary>
    public int StartOf(int level) => levels[level - 1].Start;

    /// <summary>Whether the level starts with the second value of its variable.</summary>
    public bool IsFlipped(int level) => levels[level - 1].Flipped;

    public void OpenLevel(bool flipped = false) => levels.Add((Count, flipped));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int code, int reason)
    {
        Values[code] = True;
        Values[code ^ 1] = False;
        Causes[code >> 1] = (levels.Count, reason);
        Codes[Count++] = code;
    }

    /// <summary>Keeps the first so many levels, fewer than there are, and returns the codes that were undone.</summary>
    public ReadOnlySpan<int> BackTo(int level)
    {
        ReadOnlySpan<int> undone = Codes.AsSpan(levels[level].Start..Count);
        foreach (int code in undone)
            Values[code] = Values[code ^ 1] = 0;
        Count -= undone.Length;
        Propagated = Math.Min(Propagated, Count);
        levels.RemoveRange(level, levels.Count - level);
        return undone;
    }
}
