using System.Runtime.CompilerServices;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Search;

/// <summary>The bits of <see cref="Cause.Marks"/>. All are clear between conflicts.</summary>
internal static class Marks
{
    public const int Seen = 1,
        Implied = 2,
        NotImplied = 4,
        InBlock = 8;
}

/// <summary>What the clause under analysis has at one level.</summary>
internal struct LevelShare
{
    public int Count,
        FirstPlace;
}

/// <summary>Resolves a false clause with reasons, newest first, until one literal of the present level is left.</summary>
internal sealed unsafe class Analysis
{
    /// <summary>The clause that was learnt: the asserted code, then one of the level to go back to, then the rest.</summary>
    public Vec<int> Clause;

    /// <summary>The variables that took part.</summary>
    public Vec<int> Involved;

    private readonly Database db;
    private readonly Tiers tiers;
    private readonly Minimiser minimiser;
    private readonly LevelShare* shares;
    private Vec<int> levels;

    public Analysis(Database db, Tiers tiers, Tuning tuning)
    {
        (this.db, this.tiers) = (db, tiers);
        (Clause, Involved, levels) = (new(db.Region, db.Capacity), new(db.Region, db.Capacity), new(db.Region));
        shares = db.Region.Allocate<LevelShare>((2L * db.Capacity) + 2);
        minimiser = new(db, shares, tuning);
    }

    /// <summary>The levels in the clause, besides that of the conflict.</summary>
    public int Glue => levels.Count;

    public int JumpLevel => Clause.Count == 1 ? 0 : db.Trail.Causes[Clause.Items[1] >> 1].Level;

    /// <summary>Leaves the involved variables marked until <see cref="Clear"/>.</summary>
    public void Run(int conflict)
    {
        Cause* causes = db.Trail.Causes;
        int* place = db.Trail.Codes + db.Trail.Count;
        int level = db.Trail.Level,
            open = 0;
        Clause.Count = 1;
        for (int reason = conflict; ; reason = causes[*place >> 1].Reason)
        {
            if (reason < 0)
            {
                open += Meet(Cause.Binary(reason), causes, level);
            }
            else
            {
                Stored* stored = db.Arena[reason];
                if (stored->IsLearnt)
                    tiers.Used(stored);
                for (int* code = stored->First, end = code + stored->Size; code < end; code++)
                    open += Meet(*code, causes, level);
            }
            do place--;
            while (causes[*place >> 1].Marks == 0);
            if (--open == 0)
                break;
        }
        Clause.Items[0] = *place ^ 1;
        Clause.Count = 1 + minimiser.Run(Clause.Span[1..]);
    }

    /// <summary>Also counts as involved the variables behind the clause's own, unless they are very many.</summary>
    public bool InvolveReasons()
    {
        Cause* causes = db.Trail.Causes;
        int before = Involved.Count;
        foreach (int code in Clause.Span)
        {
            if (causes[code >> 1].Reason == Cause.None)
                continue;
            foreach (int antecedent in db.Antecedents(causes[code >> 1].Reason))
            {
                Cause* cause = causes + (antecedent >> 1);
                if ((cause->Marks & Marks.Seen) != 0 || cause->Level == 0)
                    continue;
                cause->Marks |= Marks.Seen;
                Involved.Items[Involved.Count++] = antecedent >> 1;
            }
            if (Involved.Count > 10 * before)
            {
                Unmark(Involved.Span[before..]);
                Involved.Count = before;
                return false;
            }
        }
        return true;
    }

    public void Clear()
    {
        Unmark(Involved.Span);
        foreach (int level in levels.Span)
            shares[level].Count = 0;
        Involved.Count = levels.Count = 0;
    }

    private void Unmark(ReadOnlySpan<int> variables)
    {
        Cause* causes = db.Trail.Causes;
        foreach (int variable in variables)
            causes[variable].Marks = 0;
    }

    /// <summary>Returns 1 if the false code is new and still has to be resolved away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Meet(int code, Cause* causes, int level)
    {
        Cause* cause = causes + (code >> 1);
        if (cause->Marks != 0 || cause->Level == 0)
            return 0;
        cause->Marks = Marks.Seen;
        Involved.Items[Involved.Count++] = code >> 1;
        if (cause->Level == level)
            return 1;

        Clause.Items[Clause.Count++] = code;
        LevelShare* share = shares + cause->Level;
        if (share->Count++ == 0)
        {
            levels.Add(cause->Level);
            share->FirstPlace = cause->Place;
        }
        share->FirstPlace = Math.Min(share->FirstPlace, cause->Place);
        return 0;
    }
}
