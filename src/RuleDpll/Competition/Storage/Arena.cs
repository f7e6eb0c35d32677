using System.Runtime.CompilerServices;

namespace RuleDpll.Competition.Storage;

[Flags]
internal enum Traits : byte
{
    None = 0,

    /// <summary>It follows from the others, and may be forgotten.</summary>
    Learnt = 1,
    Removed = 2,

    /// <summary>Vivification has had its turn with it.</summary>
    Vivified = 4,

    /// <summary>It is part of the definition of the variable that is being eliminated.</summary>
    Gate = 8,
}

/// <summary>A clause in the arena: this header, and its codes straight after, so that a visit touches one cache line.</summary>
internal unsafe struct Stored
{
    public const int Header = 3;

    /// <summary>The levels that it spanned when it was last used, besides that of the conflict.</summary>
    public ushort Glue;

    /// <summary>Set when the clause takes part in a conflict, and counted down by each reduction.</summary>
    public byte Life;
    public Traits Traits;

    /// <summary>While it is watched: where the last search for a watch stopped. Otherwise: a signature of its variables.</summary>
    public int Note;
    public int Size;

    public int* First => (int*)Unsafe.AsPointer(ref this) + Header;

    public Span<int> Codes => new(First, Size);

    public readonly bool IsLearnt => (Traits & Traits.Learnt) != 0;

    public readonly bool IsRemoved => (Traits & Traits.Removed) != 0;

    public readonly bool Has(Traits traits) => (Traits & traits) != 0;
}

/// <summary>All clauses in one block, each known by its offset. Adding one may move the block, and so voids pointers into it.</summary>
internal unsafe struct Arena
{
    /// <summary>The offset of a clause of two literals that is no part of the formula: a false binary clause is copied there.</summary>
    public const int Spare = 0;
    public const int Start = Stored.Header + 2;

    public Vec<int> Words;

    public Arena(Region region, long capacity)
    {
        Words = new(region, (int)Math.Min(int.MaxValue, Start + capacity));
        Add([0, 0]);
    }

    public readonly int End => Words.Count;

    public readonly Stored* this[int clause] => (Stored*)(Words.Items + clause);

    public readonly int After(int clause) => clause + Stored.Header + this[clause]->Size;

    /// <summary>The codes must not lie in the arena.</summary>
    public int Add(ReadOnlySpan<int> codes)
    {
        int clause = Words.Count;
        Words.Reserve((long)clause + Stored.Header + codes.Length);
        Words.Count += Stored.Header + codes.Length;
        *this[clause] = new() { Size = codes.Length, Note = 2 };
        codes.CopyTo(this[clause]->Codes);
        return clause;
    }

    /// <summary>The clauses that are not removed, including those added on the way.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public Cursor GetEnumerator() => new(ref this);

    internal ref struct Cursor(ref Arena arena)
    {
        private readonly ref Arena arena = ref arena;

        public int Current { get; private set; } = Spare;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            do Current = arena.After(Current);
            while (Current < arena.End && arena[Current]->IsRemoved);
            return Current < arena.End;
        }
    }
}
