using RuleDpll.Rendering;
using RuleDpll.Rewriting;
using RuleDpll.Tests.Engines;

namespace RuleDpll.Tests.Views;

internal static class Samples
{
    public static readonly string[] HostileNames = ["<script>", "a_1&b%", "\"q\"\\input", "é", "x12", "]]>|*`^~#${}--"];

    public static Formula Hostile { get; } =
        Formula.Of(Vocabulary.Named(HostileNames), C(-1, 2), C(-2, 3), C(-3, -1, 4), C(-4, -2, 5), C(-5, 6), C(-6, -5), C(1, 5));

    public static string Render(this Derivation derivation, RenderOptions options)
    {
        var writer = new StringWriter();
        Renderer.Write(derivation, writer, options);
        return writer.ToString();
    }

    /// <summary>A derivation that no strategy would give: legal steps at random, and then the strategy's to the end.</summary>
    public static Derivation Wandering(Cnf cnf, Random random)
    {
        (Calculus calculus, Purity purity) = RuleTests.SomeCalculus(random, from: 0);
        if (calculus != Calculus.Rewrite)
        {
            (List<Step> taken, var reached) = RuleTests.Wander(cnf, calculus, purity, random, random.Next(25));
            return new(cnf.Formula, calculus, [.. taken, .. Strategy.Default.StepsFrom(reached)], purity);
        }
        (var steps, var state) = (new List<Step>(), RewriteState.Start(cnf.Formula));
        for (int count = random.Next(20); count > 0 && state.Answer == Answer.Unknown; count--, state = state.Apply(steps[^1]))
            steps.Add(random.Next(3) > 0 ? state.LegalSteps().First() : random.Pick(state.LegalSteps().ToArray()));
        return new(cnf.Formula, calculus, [.. steps, .. Strategy.Default.StepsFrom(state)]);
    }

    /// <summary>The papers' examples, four pigeons in three holes, twenty variables, and names that try to be markup.</summary>
    public static Derivation[] Textbook =>
        [
            Solver.Derive(F("{{p,¬q},{q,¬r},{r,¬p}}")),
            Solver.Derive(F("{{-1,8,-2},{-1,-3},{2,3,4},{-4,-5},{5,6},{7,-4,-6}}"), Calculus.Conflict, new() { Decisions = Ls(-7, -8, 1) }),
            Solver.Derive(Pigeons(4, 3)),
            Solver.Derive(Uniform(20, seed: 4), Calculus.Learning, new() { Restarts = Restarts.Luby }),
            Solver.Derive(Hostile, Calculus.Conflict),
        ];
}
