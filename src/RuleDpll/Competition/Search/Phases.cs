namespace RuleDpll.Competition.Search;

/// <summary>
/// Which value to try, as the low bit of a code. The focused mode takes the one that the variable had last. The
/// stable mode aims at the longest trail without a conflict since the last rephasing (Biere and Fleury 2020).
/// </summary>
internal sealed unsafe class Phases
{
    private const byte Unset = 2;

    private readonly Database db;
    private readonly byte firstSign;
    private readonly byte* saved,
        target,
        best;
    private int targetLength,
        bestLength;

    public Phases(Database db, byte firstSign)
    {
        (this.db, this.firstSign) = (db, firstSign);
        saved = db.Region.Allocate<byte>(db.Capacity);
        target = db.Region.Allocate<byte>(db.Capacity);
        best = db.Region.Allocate<byte>(db.Capacity);
        Saved.Fill(firstSign);
        Whole(target).Fill(Unset);
        Whole(best).Fill(Unset);
    }

    public Span<byte> Saved => Whole(saved);

    public int CodeOf(int variable, bool stable) =>
        (2 * variable) + (stable && target[variable] != Unset ? target[variable] : saved[variable]);

    public void Save(ReadOnlySpan<int> codes) => Copy(codes, saved);

    /// <summary>Notes a start of the trail that propagated without a conflict.</summary>
    public void Reached(int length)
    {
        if (length > targetLength)
            Copy(new(db.Trail.Codes, targetLength = length), target);
        if (length > bestLength)
            Copy(new(db.Trail.Codes, bestLength = length), best);
    }

    public void TakeBest()
    {
        for (int variable = 0; variable < db.Variables; variable++)
            saved[variable] = best[variable] == Unset ? saved[variable] : best[variable];
        bestLength = 0;
    }

    public void TakeFirst(bool inverted) => Saved.Fill((byte)(firstSign ^ (inverted ? 1 : 0)));

    /// <summary>Makes the saved values the ones to aim at.</summary>
    public void Retarget()
    {
        Saved.CopyTo(Whole(target));
        targetLength = 0;
    }

    private static void Copy(ReadOnlySpan<int> codes, byte* signs)
    {
        foreach (int code in codes)
            signs[code >> 1] = (byte)(code & 1);
    }

    private Span<byte> Whole(byte* signs) => new(signs, db.Capacity);
}
