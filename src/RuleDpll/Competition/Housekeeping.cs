using RuleDpll.Competition.Storage;

namespace RuleDpll.Competition;

/// <summary>Compacts the arena, and moves a database between its watched and its plain form. All of it is for level 0.</summary>
internal static unsafe class Housekeeping
{
    /// <summary>Drops the watches, and puts the binary clauses into the arena, each once.</summary>
    public static void Detach(this Database db)
    {
        if (!db.IsAttached)
            return;
        for (int code = 0; code < 2 * db.Variables; code++)
        {
            foreach (int partner in db.Watchers[code].Partners.Span)
            {
                if (partner < code)
                    continue;

                // The long lists are done with, so their counts can say which code a partner was last met with.
                ref int lastMet = ref db.Watchers[partner].Long.Count;
                if (lastMet == ~code)
                    db.Retract([code, partner], learnt: false);
                else
                    db.Arena.Add([code, partner]);
                lastMet = ~code;
            }
        }
        new Span<Watchers>(db.Watchers, 2 * db.Variables).Clear();
        db.IsAttached = false;
    }

    /// <summary>Applies the units to every clause, and watches what is left. False if the formula is refuted.</summary>
    public static bool Attach(this Database db)
    {
        if (db.IsAttached || db.IsRefuted)
            return db.PropagateRoot();

        // A unit that turns up during the cleaning has missed the clauses before it.
        db.Trail.Propagated = db.Trail.Count;
        db.Clean();
        db.Cancellation.ThrowIfCancellationRequested();
        db.Pool.Reset();
        Watchers* watchers = db.Watchers;
        foreach (int clause in db.Arena)
        {
            Stored* stored = db.Arena[clause];
            foreach (int code in stored->Codes[..2])
                (stored->Size == 2 ? ref watchers[code].Partners.Capacity : ref watchers[code].Long.Capacity)++;
        }
        for (Watchers* each = watchers; each < watchers + (2 * db.Variables); each++)
        {
            each->Partners.Items = db.Pool.Take<int>(each->Partners.Capacity);
            each->Long.Capacity += each->Long.Capacity == 0 ? 0 : 1 + (each->Long.Capacity >> 2);
            each->Long.Items = db.Pool.Take<Watcher>(each->Long.Capacity);
        }

        db.IsAttached = true;
        db.Compact(Arena.Start);
        db.Ticks += db.Arena.End >> 2;
        return db.PropagateRoot();
    }

    /// <summary>Frees the removed clauses, of which none lies before this offset.</summary>
    public static void Collect(this Database db, int from)
    {
        for (Watchers* each = db.Watchers; each < db.Watchers + (2 * db.Variables); each++)
        {
            Watcher* kept = each->Long.Items;
            foreach (Watcher watcher in each->Long.Span)
            {
                *kept = watcher;
                kept += watcher.Clause < from ? 1 : 0;
            }
            each->Long.Count = (int)(kept - each->Long.Items);
        }
        db.Compact(from);
    }

    /// <summary>
    /// In the plain form: removes the clauses that are true or have lost a variable, and the false literals of the others.
    /// </summary>
    public static void Clean(this Database db)
    {
        sbyte* values = db.Trail.Values;
        bool[] gone = db.Gone;
        List<int> open = [];
        foreach (int clause in db.Arena)
        {
            Stored* stored = db.Arena[clause];
            int assigned = 0;
            foreach (int code in stored->Codes)
                assigned |= (byte)values[code] | (gone[code >> 1] ? 1 : 0);
            if (assigned == 0)
                continue;

            bool useless = false;
            open.Clear();
            foreach (int code in stored->Codes)
            {
                useless |= values[code] > 0 || gone[code >> 1];
                if (values[code] == 0)
                    open.Add(code);
            }
            if (useless)
                db.Remove(clause);
            else
                db.Replace(clause, System.Runtime.InteropServices.CollectionsMarshal.AsSpan(open));
        }
    }

    /// <summary>Puts a stronger clause in the place of another, which must not be watched. It is kept as long as that would be.</summary>
    public static int Replace(this Database db, int clause, ReadOnlySpan<int> codes)
    {
        Stored old = *db.Arena[clause];
        int stronger = db.Derive(codes, old.IsLearnt ? Math.Min(old.Glue, codes.Length - 1) : null);
        if (stronger >= 0)
            db.Arena[stronger]->Life = old.Life;
        db.Remove(clause);
        return stronger;
    }

    // Learnt clauses go last, so that the next collection need not touch the others.
    private static void Compact(this Database db, int from)
    {
        using var scratch = new Region();
        var learnt = new Vec<int>(scratch);
        int* words = db.Arena.Words.Items;
        int end = from;
        for (int clause = from, next; clause < db.Arena.End; clause = next)
        {
            Stored* stored = db.Arena[clause];
            next = db.Arena.After(clause);
            var whole = new Span<int>(stored, next - clause);
            stored->Note = 2;
            if (stored->IsRemoved)
                continue;
            if (stored->Size == 2)
            {
                db.Watchers[stored->First[0]].Partners.Add(stored->First[1], db.Pool);
                db.Watchers[stored->First[1]].Partners.Add(stored->First[0], db.Pool);
            }
            else if (stored->IsLearnt && from == Arena.Start)
            {
                learnt.Reserve((long)learnt.Count + whole.Length);
                whole.CopyTo(new(learnt.Items + learnt.Count, whole.Length));
                learnt.Count += whole.Length;
            }
            else
            {
                whole.CopyTo(new(words + end, whole.Length));
                end += whole.Length;
            }
        }
        learnt.Span.CopyTo(new(words + end, learnt.Count));
        db.Arena.Words.Count = end + learnt.Count;
        for (int clause = from; clause < db.Arena.End; clause = db.Arena.After(clause))
            db.Watch(clause);
    }
}
