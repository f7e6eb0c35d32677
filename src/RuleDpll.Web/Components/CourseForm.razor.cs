using System.Globalization;
using Microsoft.AspNetCore.Components;
using RuleDpll.Coursework;
using RuleDpll.Web.State;

namespace RuleDpll.Web.Components;

public sealed partial class CourseForm
{
    private static readonly (Calculus, string)[] Calculi =
    [
        (Calculus.Rewrite, "rewrite: five rules on sets"),
        (Calculus.Classical, "classical: M ‖ F, backtrack"),
        (Calculus.Backjump, "backjump: jumps levels"),
        (Calculus.Learning, "learning: keeps clauses"),
        (Calculus.Conflict, "conflict: each resolution"),
    ];

    private static readonly (VariableOrder, string)[] Orders =
    [
        (VariableOrder.Index, "lowest"),
        (VariableOrder.Frequency, "most frequent"),
        (VariableOrder.Dynamic, "most frequent still open"),
        (VariableOrder.Random, "random"),
        (VariableOrder.Activity, "most active in conflicts"),
    ];

    private static readonly (Phase, string)[] Phases = [(Phase.True, "true"), (Phase.False, "false"), (Phase.Saved, "the one it had last")];
    private static readonly (Purity, string)[] Purities = [(Purity.All, "all clauses"), (Purity.Open, "clauses not yet true")];
    private static readonly (Uip, string)[] Uips = [(Uip.First, "the first UIP"), (Uip.Last, "the last UIP")];
    private static readonly (Restarts, string)[] Schedules =
    [
        (Restarts.None, "none"),
        (Restarts.Luby, "Luby"),
        (Restarts.Geometric, "geometric"),
    ];

    private static readonly (Adherence, string)[] Demands =
    [
        (Adherence.Any, "any legal step"),
        (Adherence.Priority, "the rules in order"),
        (Adherence.Exact, "the strategy's step"),
    ];

    private static readonly Lazy<(string Name, string? Title)[]> Presets = new(() =>
        [.. Course.PresetNames.Select(name => (name, Course.Preset(name)?.Title))]
    );

    private Course Course => Setup.Course;

    private Strategy Strategy => Course.Strategy;

    private string PresetName => Course.Title is { } title ? Presets.Value.FirstOrDefault(preset => preset.Title == title).Name ?? "" : "";

    private string Decisions => Link.Decide != "" ? Link.Decide : Strategy.Decisions.ToString();

    private static int? NumberOf(ChangeEventArgs change) =>
        int.TryParse(TextOf(change), CultureInfo.InvariantCulture, out int number) && number > int.MinValue ? number : null;

    /// <summary>The settings that still have a meaning under another calculus.</summary>
    private Course Under(Calculus calculus) =>
        new()
        {
            Calculus = calculus,
            Adherence = Course.Adherence,
            Strategy = Strategy with
            {
                Order = (calculus, Strategy.Order) is (Calculus.Rewrite, VariableOrder.Activity) ? null : Strategy.Order,
                Uip = calculus.Has(Rule.Backjump) ? Strategy.Uip : null,
                Keep = calculus.Has(Rule.Learn) ? Strategy.Keep : null,
                Restarts = calculus.Has(Rule.Restart) ? Strategy.Restarts : null,
                RestartInterval = calculus.Has(Rule.Restart) ? Strategy.RestartInterval : null,
            },
        };

    /// <summary>Other rules make it another task.</summary>
    private void Use(Course course, bool? watches = null) =>
        Workspace.Replace(
            Link with
            {
                Course = course.ToJson(indented: false),
                Watches = (watches ?? Link.Watches) && Player.HasWatches(course.Calculus),
            }
        );

    /// <summary>Another strategy leaves a student's steps as they are.</summary>
    private void Follow(Course course) => Workspace.Open(Link with { Course = course.ToJson(indented: false), At = 0 });

    private void Follow(Strategy strategy) => Follow(Course with { Strategy = strategy });

    private void Decide(ChangeEventArgs change)
    {
        Workspace.Keep(Link with { Decide = TextOf(change) });
        Follow(Strategy with { Decisions = [] });
    }

    private void ToggleWatches()
    {
        if (Player.HasWatches(Setup.Calculus))
            Workspace.Open(Link with { Watches = !Link.Watches, At = 0 });
        else
            Use(Under(Setup.Calculus == Calculus.Rewrite ? Calculus.Classical : Calculus.Learning), watches: true);
    }
}
