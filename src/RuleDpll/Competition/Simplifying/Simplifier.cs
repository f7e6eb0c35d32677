using RuleDpll.Competition.Search;

namespace RuleDpll.Competition.Simplifying;

/// <summary>Runs the simplifications in rounds between searches, each within a share of the work that the search has had.</summary>
internal sealed class Simplifier(Database db, Learner learner, Tuning tuning)
{
    private const int MostSlack = 16;

    private const long LeastTicks = 100_000;

    private readonly Vivifier vivifier = new(db, learner.Tiers);
    private readonly Prober prober = new(db, learner.Analysis);
    private readonly Backoff congruence = new(),
        parity = new(),
        sweeping = new(),
        factoring = new();

    // How many clauses an elimination may add. It doubles whenever nothing more can be had for less.
    private int slack;

    // Where sweeping goes on, and how many times it has been through all variables.
    private int unswept,
        sweeps;

    /// <summary>The techniques that propagate. At level 0, as are the others.</summary>
    public void Probe(long searched)
    {
        Substitute();
        if (Allows(Technique.Congruence) && congruence.IsDue())
        {
            using (var closure = new Congruence(db))
                closure.Run(LeastTicks + (4L * db.Arena.End));
            congruence.Report(Substitute());
        }
        if (Allows(Technique.Gauss) && parity.IsDue())
            parity.Report(new Gauss(db).Run((10 * LeastTicks) + (searched / 20)));
        if (Allows(Technique.Probe))
            prober.Run(LeastTicks + (searched / 50));
        if (Allows(Technique.Vivify))
            vivifier.Run(LeastTicks + (searched / 3));
        if (Allows(Technique.Sweep) && sweeping.IsDue())
            Sweep((5 * LeastTicks) + (searched / 10));
        Substitute();
    }

    public void Eliminate(long searched)
    {
        if (!Allows(Technique.Eliminate | Technique.Subsume))
            return;
        bool complete;
        using (var eliminator = new Eliminator(db, tuning, slack))
            complete = eliminator.Run((10 * LeastTicks) + (10 * (long)db.Arena.End) + (searched / 10));
        if (complete && slack < MostSlack)
        {
            slack = Math.Max(1, 2 * slack);
            Array.Fill(db.Shrunk, true);
        }
        db.Attach();
    }

    public void Factor(long searched)
    {
        if (!Allows(Technique.Factor) || !factoring.IsDue())
            return;
        int before = db.Variables;
        using (var factorer = new Factorer(db))
            factorer.Run((50 * LeastTicks) + (searched / 20), leastSaving: Math.Max(slack, tuning.LeastSaving));
        factoring.Report(db.Variables > before);
        db.Attach();
    }

    private void Sweep(long ticks)
    {
        var sweeper = new Sweeper(db, depth: sweeps == 0 ? 2 : 3);
        unswept = sweeper.Run(unswept, ticks);
        if (unswept >= db.Variables)
            (unswept, sweeps) = (0, sweeps + 1);
        sweeping.Report(sweeper.Findings > 0);
        db.Attach();
    }

    private bool Allows(Technique technique) => tuning.Has(technique) && !db.IsRefuted;

    private bool Substitute() => Allows(Technique.Substitute) && Equivalences.Substitute(db);

    /// <summary>A technique that finds nothing sits out ever more rounds.</summary>
    private sealed class Backoff
    {
        private int delay,
            wait;

        public bool IsDue() => wait-- <= 0;

        public void Report(bool success) => wait = delay = success ? delay / 2 : (2 * delay) + 1;
    }
}
