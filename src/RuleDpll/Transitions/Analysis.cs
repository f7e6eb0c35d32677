namespace RuleDpll.Transitions;

/// <summary>Conflict analysis by resolution, back along M.</summary>
internal static class Analysis
{
    /// <summary>
    /// The resolutions that lead from a false clause to the unique implication point of its highest level. Each
    /// removes the literal that became false last, and gives another false clause.
    /// </summary>
    public static IEnumerable<(Step.Explain Step, Clause Result)> Explain(Trail m, Clause conflict, Uip uip)
    {
        while (
            Latest(m, conflict) is { } latest
            && m.EntryOf(!latest).Level > 0
            && !(uip == Uip.First && JumpOn(m, conflict) is not null)
            && m.ReasonOf(!latest) is { } reason
        )
        {
            conflict = conflict.Resolve(reason, !latest);
            yield return (new(!latest, reason), conflict);
        }
    }

    /// <summary>The longest jump on a false clause, or null unless exactly one of its literals is of its highest level.</summary>
    public static Step.Backjump? JumpOn(Trail m, Clause conflict) =>
        Latest(m, conflict) is { } l && m.LevelOf(conflict, except: l) is var level && level < m.EntryOf(!l).Level
            ? new(l, conflict, level)
            : null;

    private static Literal? Latest(Trail m, Clause conflict) => conflict.Count == 0 ? null : conflict.Literals.MaxBy(l => m.PlaceOf(!l));
}
