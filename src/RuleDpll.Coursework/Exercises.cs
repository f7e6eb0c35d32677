using RuleDpll.Coursework.Generation;

namespace RuleDpll.Coursework;

/// <summary>Finds formulas by what their derivation shows.</summary>
public static class Exercises
{
    /// <summary>
    /// The keys of some tasks, no two the same up to renaming. Without any one of its clauses a task would have another
    /// key. The search is bounded by a count of tries, so a seed gives the same result on any machine.
    /// </summary>
    /// <exception cref="UnmetDemandException">Not enough tasks were found.</exception>
    /// <exception cref="OptionException">A demand or a setting of the course has no meaning.</exception>
    public static ImmutableArray<Derivation> Generate(
        Course course,
        Demands demands,
        int count = 1,
        int seed = 1,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(course);
        ArgumentNullException.ThrowIfNull(demands);
        return new Setter(course, demands, count, seed, cancellation).Set();
    }
}
