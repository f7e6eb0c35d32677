using System.Text.Json.Nodes;
using RuleDpll.Problems;

namespace RuleDpll.Tests.Problems;

public class ConsequenceTests
{
    [Seeded]
    public void Typed_formulas_agree_with_truth_tables(Seed seed)
    {
        Random random = seed.Random;
        ((string left, uint premises), (string right, uint conclusion)) = (Expression(random, 4), Expression(random, 4));
        if (random.Next(2) == 0)
            (right, conclusion) = ($"({left}) | ({right})", premises | conclusion);
        var answer = Consequence.Decide(F(left), F(right), random.Pick([Algorithm.Auto, Algorithm.Rules, Algorithm.Dpll]), Limit);
        Assert.Equal((premises & ~conclusion) == 0, answer.Holds);
        if (answer.Countermodel is { } model)
        {
            Assert.Equal(
                1u,
                (
                    (premises & ~conclusion)
                    >> model.Literals.Where(l => l.IsPositive).Sum(l => 1 << (model.Vocabulary.NameOf(l.Variable)[0] - 'p'))
                ) & 1
            );
        }
        else
        {
            AssertVerified(Answer.Unsatisfiable, Checker.Check(answer.Derivation, Limit));
        }

        Assert.Equal(
            premises != conclusion,
            Solver.IsSatisfiable(F(Run.Of("entails", "-e", left, "-e", right, "--equivalent", "--cnf").Output), Limit)
        );
    }

    [Seeded]
    public void Numbered_formulas_agree_with_truth_tables(Cnf premises, Cnf conclusion) =>
        Assert.Equal(
            (premises with { Variables = 9 }).Models().All(conclusion.IsSatisfiedBy),
            Consequence.Decide(premises.Formula, conclusion.Formula, cancellation: Limit).Holds
        );

    [Fact]
    public void A_refutation_too_long_to_read_is_checked_and_left_lazy()
    {
        var answer = Consequence.Decide(Pigeons(8, 7), F("false"), cancellation: Limit);
        Assert.Equal((true, false, Calculus.Learning), (answer.Holds, answer.IsShort, answer.Derivation.Calculus));
    }

    [Fact]
    public void Files_and_typed_formulas_keep_their_order()
    {
        using var box = new Sandbox();
        string file = box.Write("both.txt", "p & q");
        static JsonNode Json(params string[] arguments) => JsonNode.Parse(Run.Of(["entails", .. arguments, "--format", "json"]).Output);
        Assert.Equal("""["unit p","fail"]""", Json(file, "-e", "p")["derivation"].ToJsonString());
        Assert.Equal("""{"p":true,"q":false}""", Json("-e", "p", file)["countermodel"].ToJsonString());
        Assert.True((bool)Json("-e", "-(-q | -p)", file, "--equivalent")["equivalent"]);
        Assert.Contains("give two formulas", Run.Of("entails", file).Error);
        Assert.Contains("put -e before it", Run.Of("entails", file, "p -> q").Error);
    }

    /// <summary>A formula over p to t, and its truth table as bits.</summary>
    private static (string Text, uint Table) Expression(Random random, int depth)
    {
        if (depth == 0 || random.Next(8) == 0)
        {
            return random.Pick([
                ("p", 0xAAAAAAAA),
                ("q", 0xCCCCCCCC),
                ("r", 0xF0F0F0F0),
                ("s", 0xFF00FF00),
                ("~t", 0x0000FFFFu),
                ("~p", 0x55555555u),
                ("true", ~0u),
            ]);
        }

        ((string a, uint x), (string b, uint y)) = (Expression(random, depth - 1), Expression(random, depth - 1));
        return random.Pick([
            ($"({a} & {b})", x & y),
            ($"({a} | {b})", x | y),
            ($"({a} -> {b})", ~x | y),
            ($"({a} <-> {b})", ~(x ^ y)),
            ($"~({a} & {b})", ~(x & y)),
        ]);
    }
}
