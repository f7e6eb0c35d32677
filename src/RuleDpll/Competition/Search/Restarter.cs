namespace RuleDpll.Competition.Search;

/// <summary>An exponential moving average that is not drawn towards its start at 0.</summary>
internal struct Average(double window)
{
    private double sum,
        weight;

    public readonly double Value => weight == 0 ? 0 : sum / weight;

    public void Add(double sample)
    {
        sum += (sample - sum) / window;
        weight += (1 - weight) / window;
    }
}

/// <summary>
/// When to restart. The focused mode does so as soon as recent clauses have more glue than usual (Biere and
/// Fröhlich 2015); the stable mode seldom, by Luby's sequence.
/// </summary>
internal sealed class Restarter
{
    private const int StablePeriod = 1024;

    private Average recent = new(33),
        usual = new(1e5);
    private bool stable;
    private long wait = 1,
        restarts,
        run,
        period;

    public bool IsDue => wait <= 0 && (stable || recent.Value >= 1.1 * usual.Value);

    public void Enter(bool stableMode) => (stable, run, period, wait) = (stableMode, 1, 1, stableMode ? StablePeriod : 1);

    public void Learnt(int glue)
    {
        wait--;
        if (stable)
            return;
        recent.Add(glue);
        usual.Add(glue);
    }

    public void Restarted()
    {
        if (stable)
            (run, period) = (run & -run) == period ? (run + 1, 1) : (run, 2 * period);
        wait = stable ? period * StablePeriod : (long)Math.Log10(++restarts + 9);
    }
}
