namespace RuleDpll.Tests.Engines;

/// <summary>Inputs on which recursion, or a step that costs the whole formula, would never get through.</summary>
public class ScaleTests
{
    [Theory]
    [InlineData(Algorithm.Rules), InlineData(Algorithm.Dpll), InlineData(Algorithm.Cdcl)]
    public void A_chain_of_a_million_implications(Algorithm algorithm)
    {
        const int Length = 1_000_000;
        Formula formula = Formula.Of(Enumerable.Range(1, Length).Select(i => C(-i, i + 1)).Append(C(1)));
        (Solution solution, string trace) = Traced(formula, new() { Algorithm = algorithm });
        Assert.Equal(Length + 1, solution.Statistics.Propagations);
        AssertVerified(Answer.Satisfiable, Checker.CheckText(formula, trace, null, Limit));
    }

    [Theory]
    [InlineData(Algorithm.Rules), InlineData(Algorithm.Dpll), InlineData(Algorithm.Cdcl)]
    public void A_search_100000_splits_deep(Algorithm algorithm)
    {
        (Solution solution, string trace) = Traced(Pairs, new() { Algorithm = algorithm });
        Assert.Equal(100_000, solution.Statistics.Decisions);
        AssertVerified(Answer.Satisfiable, Checker.CheckText(Pairs, trace, null, Limit));
    }

    [Theory]
    [InlineData(Calculus.Rewrite), InlineData(Calculus.Conflict)]
    public void The_text_of_a_deep_search_is_linear_in_it(Calculus calculus)
    {
        var text = new StringWriter();
        Rendering.Renderer.Write(Solver.Derive(Formula.Of(Pairs.Clauses.Take(40_000)), calculus), text);
        Assert.InRange(text.ToString().Length, 20_000 * 20, 20_000 * 1000);
    }

    private static Formula Pairs { get; } =
        Formula.Of(Enumerable.Range(1, 100_000).SelectMany(i => new[] { C((2 * i) - 1, 2 * i), C(1 - (2 * i), -2 * i) }));
}
