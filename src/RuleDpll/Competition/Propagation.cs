using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition;

/// <summary>
/// Unit propagation, where most of a search is spent. A long clause watches its first two codes, and a watch is
/// false only while the clause holds a true literal that is no younger; so going back moves nothing.
/// </summary>
internal static unsafe class Propagation
{
    public const int NoConflict = -1;

    /// <summary>Follows the trail to its end, or to the false clause that it returns.</summary>
    public static int Propagate(this Database db)
    {
        Trail trail = db.Trail;
        int conflict = NoConflict,
            start = trail.Propagated;
        while (conflict == NoConflict && trail.Propagated < trail.Count)
        {
            int falsified = trail.Codes[trail.Propagated++] ^ 1;
            Watchers* watchers = db.Watchers + falsified;
            if (Sse.IsSupported && trail.Propagated < trail.Count)
                Sse.Prefetch0(db.Watchers[trail.Codes[trail.Propagated] ^ 1].Long.Items);
            db.Ticks += 1 + ((watchers->Partners.Count + (2 * watchers->Long.Count)) >> 4);
            conflict = VisitBinary(db, trail, watchers, falsified);
            if (conflict == NoConflict && watchers->Long.Count > 0)
                conflict = VisitLong(db, &watchers->Long, falsified);
        }
        db.Tally.Propagations += trail.Propagated - start;
        return conflict;
    }

    /// <summary>At level 0. False if the formula is refuted.</summary>
    public static bool PropagateRoot(this Database db) => !(db.IsRefuted = db.IsRefuted || db.Propagate() != NoConflict);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int VisitBinary(Database db, Trail trail, Watchers* watchers, int falsified)
    {
        sbyte* values = trail.Values;
        for (int* next = watchers->Partners.Items, end = next + watchers->Partners.Count; next < end; next++)
        {
            int partner = *next,
                value = values[(uint)partner];
            if (value > 0)
                continue;
            if (value < 0)
            {
                int* spare = db.Arena[Arena.Spare]->First;
                (spare[0], spare[1]) = (falsified, partner);
                return Arena.Spare;
            }
            Force(db, trail, partner, Cause.Binary(falsified));
        }
        return NoConflict;
    }

    /// <summary>
    /// Three short loops in place of the usual one. Whether a blocker is true is as good as random, so the first sorts
    /// the watchers without a branch and starts to fetch their clauses; and no loop then has more variables than registers.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int VisitLong(Database db, PooledList<Watcher>* list, int falsified)
    {
        db.Visits.Reserve(list->Count + 1L);
        Visit* first = db.Visits.Items,
            last = SetAside(list, db.Trail.Values, db.Arena.Words.Items, first);
        if (first == last)
            return NoConflict;
        db.Ticks += last - first;
        int conflict = Examine(db, first, last, falsified);
        for (Watchers* watchers = db.Watchers; first < last; first++)
            watchers[(uint)first->Home].Long.Add(first->Watcher, db.Pool);
        return conflict;
    }

    /// <summary>Moves the watchers whose blocker is not true from the list to the visits, and returns the end of those.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Visit* SetAside(PooledList<Watcher>* list, sbyte* values, int* arena, Visit* visit)
    {
        long* kept = (long*)list->Items;
        for (long* next = kept, end = next + list->Count; next < end; next++)
        {
            long watcher = *kept = *(long*)visit = *next,
                unblocked = ((long)values[(uint)watcher] - 1) >> 63;
            if (Sse.IsSupported)
                Sse.Prefetch0(arena + ((watcher >> 32) & unblocked));
            kept += 1 + unblocked;
            visit -= unblocked;
        }
        list->Count = (int)(((nuint)kept - (nuint)list->Items) >> 3);
        return visit;
    }

    /// <summary>Finds each clause a new watch, or else propagates it or returns it as false.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static int Examine(Database db, Visit* visit, Visit* last, int falsified)
    {
        sbyte* values = db.Trail.Values;
        for (; visit < last; visit++)
        {
            int* codes = db.Arena.Words.Items + (uint)visit->Watcher.Clause + Stored.Header;
            var stored = (Stored*)(codes - Stored.Header);
            int other = visit->Watcher.Blocker = codes[0] ^ codes[1] ^ falsified;
            visit->Home = falsified;
            if (values[(uint)other] > 0)
                continue;

            // Going round from where the last search stopped keeps the work on a long clause linear.
            nuint place = (uint)stored->Note;
            do
            {
                if (values[(uint)codes[place]] >= 0)
                    goto Found;
            } while (++place < (uint)stored->Size);
            for (place = 2; place < (uint)stored->Note; place++)
            {
                if (values[(uint)codes[place]] >= 0)
                    goto Found;
            }

            if (values[(uint)other] == 0)
            {
                Force(db, db.Trail, other, visit->Watcher.Clause);
                continue;
            }
            while (--last > visit)
                last->Home = falsified;
            return visit->Watcher.Clause;

            Found:
            stored->Note = (int)place;
            codes[0] = other;
            codes[1] = visit->Home = codes[place];
            codes[place] = falsified;
        }
        return NoConflict;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Force(Database db, Trail trail, int code, int reason)
    {
        trail.Assign(code, reason);
        if (Sse.IsSupported)
            Sse.Prefetch0(db.Watchers + (code ^ 1));
    }
}
