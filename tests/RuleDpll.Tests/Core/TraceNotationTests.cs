namespace RuleDpll.Tests.Core;

public class TraceNotationTests
{
    private static readonly Formula Names = F("literal | p | q | x1");

    [Theory]
    [InlineData("unit(p)", "unit p"), InlineData("3. UnitPropagate ¬p", "unit -p"), InlineData("(12) UP ~q # why", "unit -q")]
    [
        InlineData("Unit Propagation: !p", "unit -p"),
        InlineData("2) propagate –p by (¬p ∨ q)", "unit -p by {-p, q}"),
        InlineData("unit 2 by 2 -3 0", "unit p by {p, -q}")
    ]
    [
        InlineData("PureLiteral x₁", "pure x1"),
        InlineData("pure literal q", "pure q"),
        InlineData("pure literal", "pure literal"),
        InlineData("PL -q.", "pure -q")
    ]
    [
        InlineData("4: Guess p", "decide p"),
        InlineData("DECISION(-p)", "decide -p"),
        InlineData("backtrack", "backtrack"),
        InlineData("learn ∅", "learn {}")
    ]
    [
        InlineData("Backjump -p by {-q,-p} to 1", "backjump -p by {-p, -q} to 1"),
        InlineData("backjump p by p q to level 0", "backjump p by {p, q} to 0")
    ]
    public void Steps_are_read_as_people_write_them(string line, string expected) =>
        Assert.Equal(expected, Steps(TraceReader.ReadText(Names, line).GetValueOrThrow()));

    [Theory]
    [
        InlineData("unit p\nsat", Calculus.Rewrite),
        InlineData("pure p\ndecide q", Calculus.Classical),
        InlineData("decide p\nbackjump q by {q}", Calculus.Backjump)
    ]
    [
        InlineData("restart\nbackjump q by {q}", Calculus.Learning),
        InlineData("conflict {p}", Calculus.Conflict),
        InlineData("# mine\nRuleDpll-Trace 1 Learning\nsat", Calculus.Learning)
    ]
    public void The_calculus_is_stated_or_the_least_that_fits(string text, Calculus calculus) =>
        Assert.Equal(calculus, TraceReader.ReadText(Names, text).Value.Calculus);

    [Theory]
    [
        InlineData("ruledpll-trace 2 rewrite", "version"),
        InlineData("ruledpll-trace 1 magic", "no calculus"),
        InlineData("units p", "no rule"),
        InlineData("unit", "literal")
    ]
    [
        InlineData("unit p q", "should end"),
        InlineData("learn {p", "never closed"),
        InlineData("backjump p", "needs its clause"),
        InlineData("unit z", "no variable")
    ]
    [InlineData("backjump p by {p} to x", "level"), InlineData("unit 0", "no variable"), InlineData("unit 4294967297", "no variable")]
    public void A_bad_line_is_an_error_with_its_number(string line, string cause)
    {
        Diagnostic error = TraceReader.ReadText(Names, "\n" + line).Error;
        Assert.Equal(2, error.Line);
        Assert.Contains(cause, error.Message, StringComparison.Ordinal);
    }
}
