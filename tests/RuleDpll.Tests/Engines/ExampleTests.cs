using RuleDpll.Rewriting;
using RuleDpll.Transitions;

namespace RuleDpll.Tests.Engines;

/// <summary>The worked examples of the papers.</summary>
public class ExampleTests
{
    private const string Figure9 = "{{-1,8,-2},{-1,-3},{2,3,4},{-4,-5},{5,6},{7,-4,-6}}";

    public static TheoryData<string> Gallery =>
        [.. Directory.GetFiles(Path.Join(Root, "proofs-of-trace"), "*.trace").Select(Path.GetFileName)];

    [Theory]
    [InlineData("(p ∨ ¬q) ∧ q ∧ (¬p ∨ ¬r)", "unit q; unit p; unit -r; sat")]
    [InlineData("{{p,¬q},{q,¬r},{r,¬p}}", "split p; unit p; unit r; unit q; sat")]
    [InlineData("p ∧ q ∧ (¬p ∨ ¬q)", "unit p; unit q; fail")]
    [InlineData("x10 & x2 & (y | z)", "unit x2; unit x10; pure y; sat")]
    public void The_five_rules_take_the_steps_of_Hidayat_and_Irhasni(string formula, string steps) =>
        Assert.Equal(steps, Steps(Solver.Derive(F(formula))));

    [Fact]
    public void Example_5_passes_through_the_papers_formulas()
    {
        var state = RewriteState.Start(F("{{p,¬q},{q,¬r},{r,¬p}}"));
        string[] states =
        [
            .. Strategy.Default.StepsFrom(state).Select(step => string.Join(" ∨ ", (state = state.Apply(step)).OpenFormulas)),
        ];
        string[] first = ["{{p, ¬q}, {q, ¬r}, {r, ¬p}, {p}}", "{{q, ¬r}, {r}}", "{{q}}", "{}", "{}"];
        Assert.Equal(first.Select(formula => formula + " ∨ {{p, ¬q}, {q, ¬r}, {r, ¬p}, {¬p}}"), states);
    }

    [Theory]
    [
        InlineData(Uip.First, "learn {-4, 7}\nbackjump -4 by {-4, 7} to 1\n"),
        InlineData(Uip.Last, "learn {-1, 7, 8}\nbackjump -1 by {-1, 7, 8} to 2\n")
    ]
    public void Figure_9_of_Robbins_King_and_Howe_learns_at_either_UIP(Uip uip, string expected)
    {
        var strategy = new Strategy { Decisions = Ls(-7, -8, 1), Uip = uip };
        Assert.Contains(expected, Trace(Solver.Derive(F(Figure9), Calculus.Learning, strategy)), StringComparison.Ordinal);
        Assert.Contains(expected, Trace(Solver.Derive(F(Figure9), Calculus.Conflict, strategy)), StringComparison.Ordinal);
        (Solution solution, string trace) = Traced(
            F(Figure9),
            new() { Algorithm = Algorithm.Cdcl, Strategy = strategy with { Order = VariableOrder.Index, Phase = Phase.False } }
        );
        Assert.Contains(expected, trace, StringComparison.Ordinal);
        Assert.Equal((uip == Uip.First ? 1 : 2, 2), (solution.Statistics.Backjumps, solution.Statistics.LevelsJumped));
    }

    [Fact]
    public void The_classical_example_is_what_its_decisions_give() =>
        Assert.Equal(
            "decide 1; unit -2; unit 3; unit 4; backtrack -1; unit 4; decide -3; unit 2; sat",
            System.Text.RegularExpressions.Regex.Replace(
                Steps(Solver.Derive(F("{{-1,-2},{2,3},{-1,-3,4},{2,-3,-4},{1,4}}"), Calculus.Classical, new() { Decisions = Ls(1, -3) })),
                " by {.*?}",
                ""
            )
        );

    [Theory]
    [InlineData(-2), InlineData(-1)]
    public void Either_clause_justifies_the_backjump(int other)
    {
        Formula formula = F("{{-1,2},{-3,4},{-5,-6},{6,-5,-2}}");
        TransitionState state = TraceReader
            .ReadText(formula, "decide 1\nunit 2\ndecide 3\nunit 4\ndecide 5\nunit -6")
            .Value.Steps.Aggregate(TransitionState.Start(formula, Calculus.Backjump), (s, step) => s.Apply(step));
        Assert.Equal(
            [(1, true), (2, false), (-5, false)],
            state.Apply(new Step.Backjump(L(-5), C(other, -5))).Trail.Select(entry => (entry.Literal.ToDimacs(), entry.IsDecision))
        );
    }

    [Fact]
    public void Propagation_alone_gives_what_Howe_and_King_say()
    {
        Formula formula = F("(¬x ∨ z) ∧ (u ∨ ¬v ∨ w) ∧ (¬w ∨ y ∨ ¬z)");
        Solution solution = Solver.Solve(
            formula,
            new() { Algorithm = Algorithm.Dpll, Assumptions = [.. formula.Vocabulary.ParseLiterals("x ¬y")] }
        );
        Assert.Equal((true, false, 2), (solution.Model["z"], solution.Model["w"], solution.Statistics.Propagations));
    }

    [Fact]
    public void Howe_and_Kings_formula_has_five_models() =>
        Assert.Equal(
            ["FFF", "FFT", "FTF", "FTT", "TTF"],
            Solver.Models(F("¬x ∨ (y ∧ ¬z)")).Select(model => string.Concat(model.Literals.Select(l => l.IsPositive ? 'T' : 'F'))).Order()
        );

    [Fact]
    public void The_lectures_assignment_is_minimal()
    {
        Formula formula = F("{{1,-2,-3},{-2,4},{-1,3,5},{-2,-1},{-2,6,7}}");
        Assert.Equal("¬2 3", Solver.Minimise(formula, Solver.Solve(formula, new() { Assumptions = Ls(1, -2, 3, -5) }).Model).ToString());
    }

    [Theory, MemberData(nameof(Gallery))]
    public void The_gallery_replays_in_checker_and_engine(string trace)
    {
        string directory = Path.Join(Root, "proofs-of-trace"),
            text = File.ReadAllText(Path.Join(directory, trace));
        Formula formula = FormulaReader.ReadFile(Path.Join(directory, trace.Split('.')[0] + ".cnf"), Strictness.Strict).GetValueOrThrow();
        AssertVerified(Solver.Solve(formula).Answer, Checker.CheckText(formula, text));

        var shown = new StringWriter();
        Rendering.Renderer.Write(TraceReader.ReadText(formula, text).Value, shown);
        Assert.Contains("SATISFIABLE", shown.ToString(), StringComparison.Ordinal);
        Assert.Contains($"({trace})", File.ReadAllText(Path.Join(directory, "README.md")), StringComparison.Ordinal);
    }
}
