namespace RuleDpll.Competition.Search;

/// <summary>The loop of clause learning: propagate, learn from a conflict, restart, assume, decide.</summary>
internal sealed unsafe class Learner
{
    private readonly Database db;
    private readonly Tuning tuning;
    private readonly Restarter restarter = new();
    private Average decisionRate = new(1e5);
    private long decisionsAtConflict;
    private int reasonDelay,
        reasonWait;

    public Learner(Database db, Tuning tuning)
    {
        (this.db, this.tuning) = (db, tuning);
        (Order, Phases, Tiers) = (new(db), new(db, tuning.FirstSign), new(db));
        Analysis = new(db, Tiers, tuning);
    }

    public Order Order { get; }

    public Phases Phases { get; }

    public Tiers Tiers { get; }

    public Analysis Analysis { get; }

    /// <summary>Each is the decision of one level, from 1. Change them at level 0.</summary>
    public int[] Assumptions { get; set; } = [];

    public long Conflicts { get; private set; }

    /// <summary>Is told each learnt clause and its glue.</summary>
    public Action<ReadOnlySpan<int>, int>? Export { get; set; }

    /// <summary>After an unsatisfiable answer: the assumption that was found false, or -1 if none was needed.</summary>
    public int Denied { get; private set; } = -1;

    /// <summary>At level 0.</summary>
    public void Enter(bool stable)
    {
        Order.Refresh(stable);
        restarter.Enter(stable);
    }

    /// <summary>Searches on until the answer is known, or the conflicts or ticks reach their limit.</summary>
    public Answer Run(long conflictLimit, long tickLimit)
    {
        Trail trail = db.Trail;
        while (!db.IsRefuted)
        {
            db.Cancellation.ThrowIfCancellationRequested();
            if (db.Propagate() is not Propagation.NoConflict and int conflict)
            {
                Learn(conflict);
            }
            else if (Conflicts >= conflictLimit || db.Ticks >= tickLimit)
            {
                return Answer.Unknown;
            }
            else if (trail.Level < Assumptions.Length)
            {
                if (!Assume(Assumptions[trail.Level]))
                    break;
            }
            else if (Order.Next() is not (>= 0 and int variable))
            {
                return Answer.Satisfiable;
            }
            else if (restarter.IsDue)
            {
                Restart(variable);
            }
            else
            {
                db.Tally.Decisions++;
                trail.Decide(Phases.CodeOf(variable, Order.IsStable));
            }
        }
        return Answer.Unsatisfiable;
    }

    public void BackTo(int level)
    {
        ReadOnlySpan<int> undone = db.Trail.BackTo(level);
        Phases.Save(undone);
        Order.Undo(undone);
    }

    private bool Assume(int code)
    {
        if (db.Trail.Values[code] < 0)
        {
            Denied = code;
            return false;
        }
        db.Trail.OpenLevel();
        if (db.Trail.Values[code] == 0)
            db.Trail.Assign(code, Cause.None);
        return true;
    }

    private void Learn(int conflict)
    {
        Trail trail = db.Trail;
        Conflicts++;
        db.Tally.CountConflict();
        if (db.IsRefuted = trail.Level == 0)
            return;

        Analysis.Run(conflict);
        (int glue, int level) = (Analysis.Glue, Analysis.JumpLevel);
        decisionRate.Add(db.Tally.Decisions - decisionsAtConflict);
        decisionsAtConflict = db.Tally.Decisions;
        InvolveReasons();
        if (Order.IsStable)
            Phases.Reached(trail.Starts[trail.Level]);
        Order.Bump(Analysis.Involved.Span);
        Analysis.Clear();
        restarter.Learnt(glue);

        db.Tally.Backjumps++;
        db.Tally.Learnt++;
        db.Tally.LevelsJumped += trail.Level - level;
        BackTo(level);
        ReadOnlySpan<int> clause = Analysis.Clause.Span;
        int reason = db.Derive(clause, glue);
        if (reason >= 0)
            db.Arena[reason]->Life = Tiers.FullLife;
        if (reason != Cause.None)
            trail.Assign(clause[0], reason);
        Export?.Invoke(clause, glue);
    }

    // It helps where conflicts come quickly, and is tried ever less often while the reasons are too many.
    private void InvolveReasons()
    {
        if (decisionRate.Value >= 10 || reasonWait-- > 0)
            return;
        reasonWait = reasonDelay = Analysis.InvolveReasons() ? reasonDelay / 2 : reasonDelay + 1;
    }

    // The levels that would only be decided again are kept (van der Tak, Ramos and Heule 2011).
    private void Restart(int next)
    {
        Trail trail = db.Trail;
        int level = Assumptions.Length;
        while (tuning.Has(Technique.ReuseTrail) && level < trail.Level && Order.Precedes(trail.DecisionAt(level + 1) >> 1, next))
            level++;
        if (level > Assumptions.Length)
            db.Count(Technique.ReuseTrail);
        if (Order.IsStable)
            Phases.Reached(trail.Count);
        db.Tally.Restarts++;
        restarter.Restarted();
        BackTo(level);
    }
}
