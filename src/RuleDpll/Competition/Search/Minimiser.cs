using System.Runtime.CompilerServices;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition.Search;

/// <summary>
/// Shortens a learnt clause without adding a level to it. First it drops the literals that the others imply
/// (Sörensson and Biere 2009). Then it tries to stand one literal in for all those of a level (Fleury and Biere 2021).
/// </summary>
internal sealed unsafe class Minimiser(Database db, LevelShare* shares, Tuning tuning)
{
    private const int Deepest = 200;

    private readonly Cause* causes = db.Trail.Causes;
    private readonly int* trail = db.Trail.Codes;
    private readonly bool minimises = tuning.Has(Technique.Minimise),
        shrinks = tuning.Has(Technique.Shrink);
    private Vec<int> marked = new(db.Region);

    /// <summary>Moves the codes that stay to the front, the youngest first, and returns their number.</summary>
    public int Run(Span<int> codes)
    {
        int count = 0;
        foreach (int code in codes)
        {
            Cause* cause = causes + (code >> 1);
            if (!minimises || shares[cause->Level].Count < 2 || !FollowsFromOlder(cause, 0))
                codes[count++] = cause->Place;
        }
        if (count < codes.Length)
            db.Count(Technique.Minimise);

        Span<int> places = codes[..count];
        Sorting.Ascending(places);
        places = places[..(shrinks ? Shrink(places) : count)];
        places.Reverse();
        foreach (ref int place in places)
            place = trail[place] ^ 1;

        foreach (int variable in marked.Span)
            causes[variable].Marks &= Marks.Seen;
        marked.Count = 0;
        return places.Length;
    }

    /// <summary>Whether a false code is in the clause, or is false whenever the clause is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsCovered(int code, int depth)
    {
        Cause* cause = causes + (code >> 1);
        return (cause->Marks & (Marks.Seen | Marks.Implied)) != 0
            || cause->Level == 0
            || (cause->Marks == 0 && shares[cause->Level].Count > 0 && FollowsFromOlder(cause, depth));
    }

    private bool FollowsFromOlder(Cause* cause, int depth)
    {
        // The oldest literal that the clause has at a level rests on that level's decision alone.
        if (cause->Place <= shares[cause->Level].FirstPlace || cause->Reason == Cause.None || depth > Deepest)
            return false;

        int variable = (int)(cause - causes);
        bool follows = true;
        if (cause->Reason < 0)
        {
            follows = IsCovered(Cause.Binary(cause->Reason), depth + 1);
        }
        else
        {
            Stored* reason = db.Arena[cause->Reason];
            for (int* code = reason->First, end = code + reason->Size; follows && code < end; code++)
                follows = *code >> 1 == variable || IsCovered(*code, depth + 1);
        }
        if (depth > 0)
            Mark(variable, follows ? Marks.Implied : Marks.NotImplied);
        return follows;
    }

    private int Shrink(Span<int> places)
    {
        int count = 0;
        for (int start = 0, end; start < places.Length; start = end)
        {
            int level = causes[trail[places[start]] >> 1].Level,
                limit = db.Trail.Starts[level + 1];
            for (end = start + 1; end < places.Length && places[end] < limit; )
                end++;
            if (end - start > 1 && Dominator(places[start..end], level) is >= 0 and int place)
            {
                places[count++] = place;
                db.Count(Technique.Shrink);
                continue;
            }
            for (int i = start; i < end; i++)
                places[count++] = places[i];
        }
        return count;
    }

    /// <summary>The place of one literal that, with the clause's lower levels, implies the whole block; or -1.</summary>
    private int Dominator(ReadOnlySpan<int> block, int level)
    {
        foreach (int each in block)
            Mark(trail[each] >> 1, Marks.InBlock);
        for (int place = block[^1], open = block.Length; ; place--)
        {
            int variable = trail[place] >> 1;
            if ((causes[variable].Marks & Marks.InBlock) == 0)
                continue;
            if (--open == 0)
            {
                Mark(variable, Marks.Implied);
                return place;
            }
            foreach (int code in db.Antecedents(causes[variable].Reason))
            {
                Cause* cause = causes + (code >> 1);
                if (cause->Level < level)
                {
                    if (!IsCovered(code, 1))
                        return -1;
                }
                else if ((cause->Marks & Marks.InBlock) == 0)
                {
                    Mark(code >> 1, Marks.InBlock);
                    open++;
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(int variable, int mark)
    {
        causes[variable].Marks |= mark;
        marked.Add(variable);
    }
}
