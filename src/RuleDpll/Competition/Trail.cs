using System.Runtime.CompilerServices;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition;

/// <summary>Why and when a variable got its value. The marks lie beside that because analysis reads them together.</summary>
internal struct Cause
{
    public const int None = -1;

    public int Level;

    /// <summary>The offset of a clause, <see cref="None"/>, or what <see cref="Binary"/> makes of a false partner.</summary>
    public int Reason;
    public int Place;
    public int Marks;

    /// <summary>Turns a code into the reason of a binary clause, and back.</summary>
    public static int Binary(int value) => -2 - value;
}

/// <summary>The true codes in the order of their assignment. Level 0 holds what follows from the formula alone.</summary>
internal sealed unsafe class Trail(Region region, int capacity)
{
    /// <summary>For each code: 1 if true, -1 if false, 0 if it has no value.</summary>
    public readonly sbyte* Values = region.Allocate<sbyte>(2L * capacity);
    public readonly Cause* Causes = region.Allocate<Cause>(capacity);
    public readonly int* Codes = region.Allocate<int>(capacity + 1L);

    /// <summary>For each level from 1, its first place. A true assumption takes a level too, hence twice the room.</summary>
    public readonly int* Starts = region.Allocate<int>((2L * capacity) + 2);
    public int Count,
        Propagated,
        Level;

    public int RootCount => Level == 0 ? Count : Starts[1];

    public int DecisionAt(int level) => Codes[Starts[level]];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Assign(int code, int reason)
    {
        Values[code] = 1;
        Values[code ^ 1] = -1;
        Cause* cause = Causes + (code >> 1);
        cause->Level = Level;
        cause->Reason = reason;
        cause->Place = Count;
        Codes[Count++] = code;
    }

    public void OpenLevel() => Starts[++Level] = Count;

    public void Decide(int code)
    {
        OpenLevel();
        Assign(code, Cause.None);
    }

    /// <summary>Goes back, and returns the codes that were undone.</summary>
    public ReadOnlySpan<int> BackTo(int level)
    {
        if (level >= Level)
            return [];
        int start = Starts[level + 1];
        var undone = new ReadOnlySpan<int>(Codes + start, Count - start);
        var pairs = (short*)Values;
        foreach (int code in undone)
            pairs[code >> 1] = 0;
        (Count, Propagated, Level) = (start, start, level);
        return undone;
    }
}
