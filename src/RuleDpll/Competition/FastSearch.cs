using RuleDpll.Competition.Search;
using RuleDpll.Competition.Simplifying;

namespace RuleDpll.Competition;

/// <summary>
/// Clause learning with everything that goes on between its conflicts: changes of mode, forgetting, rephasing and
/// simplification. All of those happen at level 0, and at intervals that grow.
/// </summary>
internal sealed unsafe class FastSearch
{
    private readonly Database db;
    private readonly Tuning tuning;
    private readonly Learner learner;
    private readonly Chore[] chores;
    private long searched,
        modeStart,
        stableEnd = long.MaxValue,
        focusedEnd;
    private int modePairs;

    public FastSearch(Database db, Tuning tuning, int[] assumptions, Exchange.Port? port = null)
    {
        (this.db, this.tuning) = (db, tuning);
        foreach (int code in assumptions)
            db.Frozen[code >> 1] = true;
        learner = new(db, tuning) { Assumptions = assumptions, Export = port is null ? null : port.Export };
        var (simplifier, reducer, rephaser) = (
            new Simplifier(db, learner, tuning),
            new Reducer(db, learner.Tiers),
            new Rephaser(db, learner.Phases, tuning)
        );
        chores =
        [
            new(tuning.ReduceInterval, n => tuning.ReduceInterval * Math.Sqrt(n), _ => reducer.Run()) { Needs = Technique.Reduce },
            new(tuning.Warmup, n => tuning.ProbeInterval * NLogN(n, 2), simplifier.Probe),
            new(tuning.Warmup, n => tuning.EliminateInterval * NLogN(n, 2), simplifier.Factor),
            new(tuning.Warmup, n => tuning.EliminateInterval * NLogN(n, 2), simplifier.Eliminate),
            new(tuning.RephaseInterval, n => tuning.RephaseInterval * NLogN(n, 3), rephaser.Run)
            {
                Needs = Technique.Rephase,
                WhenStable = true,
            },
            new(0, _ => Math.Min(tuning.ReduceInterval, 500), _ => port?.Import())
            {
                Needs = port is null ? Technique.None : Technique.Share,
            },
        ];
        focusedEnd = tuning.Has(Technique.Stabilise) ? tuning.ModeInterval : long.MaxValue;
        db.Attach();
        learner.Enter(stable: false);
    }

    private bool IsStable => learner.Order.IsStable;

    /// <summary>Searches on for about so many ticks. Unknown if they run out.</summary>
    public Answer Run(long ticks)
    {
        for (long limit = db.Ticks + ticks; db.Ticks < limit; Attend())
        {
            long before = db.Ticks,
                next = chores.Where(Applies).Aggregate(focusedEnd, (soonest, chore) => Math.Min(soonest, chore.Due));
            Answer answer = learner.Run(next, Math.Min(limit, before + Math.Min(stableEnd - searched, ticks)));
            searched += db.Ticks - before;
            if (answer != Answer.Unknown)
                return answer;
        }
        return Answer.Unknown;
    }

    /// <summary>After a satisfiable answer: the low bit of each variable's true code.</summary>
    public byte[] Model()
    {
        byte[] model = new byte[db.Variables];
        for (int variable = 0; variable < model.Length; variable++)
            model[variable] = db.Trail.Values[2 * variable] > 0 ? (byte)0 : (byte)1;
        db.Extension.Extend(model);
        return model;
    }

    /// <summary>After an unsatisfiable answer: the assumptions that it rests on.</summary>
    public HashSet<int> Blamed()
    {
        HashSet<int> blamed = [],
            seen = [];
        var pending = new Stack<int>();
        if (learner.Denied >= 0)
        {
            blamed.Add(learner.Denied);
            pending.Push(learner.Denied);
        }
        while (pending.TryPop(out int code))
        {
            Cause cause = db.Trail.Causes[code >> 1];
            if (cause.Level == 0 || !seen.Add(code >> 1))
                continue;
            if (cause.Reason == Cause.None)
                blamed.Add(code ^ 1);
            foreach (int antecedent in cause.Reason == Cause.None ? [] : db.Antecedents(cause.Reason))
                pending.Push(antecedent);
        }
        return blamed;
    }

    // The logarithm is by bits, since Math.Log may differ between machines in its last place.
    private static double NLogN(int n, int power)
    {
        double factor = Math.Max(1, int.Log2((n + 9) * (n + 9)) / 6.0),
            result = n;
        for (int i = 0; i < power; i++)
            result *= factor;
        return result;
    }

    private bool Applies(Chore chore) => (chore.Needs is not { } needs || tuning.Has(needs)) && (IsStable || !chore.WhenStable);

    private void Attend()
    {
        bool switches = learner.Conflicts >= focusedEnd || searched >= stableEnd;
        if (!switches && !Array.Exists(chores, chore => Applies(chore) && learner.Conflicts >= chore.Due))
            return;
        learner.BackTo(0);
        if (switches)
            SwitchMode();
        foreach (Chore chore in chores)
        {
            if (Applies(chore) && learner.Conflicts >= chore.Due && !db.IsRefuted)
                chore.Run(learner.Conflicts, searched);
        }
        learner.Order.Refresh(IsStable);
    }

    // A focused spell is measured in conflicts, and the stable one after it gets as much work as that took.
    private void SwitchMode()
    {
        (focusedEnd, stableEnd) = IsStable
            ? (learner.Conflicts + (long)(tuning.ModeInterval * NLogN(++modePairs + 1, 4)), long.MaxValue)
            : (long.MaxValue, searched + 1 + (long)((searched - modeStart) * tuning.Bias));
        modeStart = searched;
        learner.Enter(!IsStable);
        db.Count(Technique.Stabilise);
    }

    /// <summary>Work that is due after so many conflicts, and is told how many ticks the search has had since its last turn.</summary>
    private sealed class Chore(long first, Func<int, double> interval, Action<long> work)
    {
        private int turns;
        private long searchedBefore;

        public long Due { get; private set; } = first;

        public Technique? Needs { get; init; }

        public bool WhenStable { get; init; }

        public void Run(long conflicts, long searched)
        {
            work(searched - searchedBefore);
            (Due, searchedBefore) = (conflicts + Math.Max(1, (long)interval(++turns)), searched);
        }
    }
}
