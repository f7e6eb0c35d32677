namespace RuleDpll.Tests.Core;

public class TypedTests
{
    private const string Reference = "{{p, ¬q}, {q}}";

    [Theory]
    [InlineData("{{p, ¬q}, {q}}"), InlineData("(p ∨ ¬q) ∧ q"), InlineData("(p | ~q) & q"), InlineData("(p || !q) && q")]
    [InlineData("(p OR Not q) and q"), InlineData("(p \\lor \\neg q) \\land q"), InlineData("(p \\/ -q) /\\ q"), InlineData("(p v ¬q) ^ q")]
    [
        InlineData("$\\left(p \\vee \\overline{q}\\right) \\wedge q$"),
        InlineData("\\{\\{p, \\bar{q}\\}, \\{q\\}\\}"),
        InlineData("(p + q̄) · q")
    ]
    [
        InlineData("“(𝑝\u00A0∨ –𝑞)\u200B ∧ 𝑞”"),
        InlineData("φ = (p ∨ ¬q) ∧ q."),
        InlineData("F := {p, ¬q}, {q}"),
        InlineData("[[p, -q], [q]]")
    ]
    [InlineData("(p \uF0DA \uF0D8q) \uF0D9 q"), InlineData("{p ∨ ¬q, q}"), InlineData("p | ~q; q  # two"), InlineData("‘(p | ~q) & q’")]
    public void Each_notation_gives_the_same_formula(string text) =>
        Assert.Equal(Reference, FormulaReader.ReadText(text, strictness: Strictness.Strict).GetValueOrThrow().ToString());

    [Theory]
    [InlineData("p", "{{p}}"), InlineData("c", "{{c}}"), InlineData("c or cold", "{{c, cold}}"), InlineData("p and 3", "{{p}, {3}}")]
    [InlineData("cold -> p\n& c", "{{¬cold, p}, {¬cold, c}}"), InlineData("p v 2", "{{p, 2}}"), InlineData("v v v", "{{v}}")]
    [
        InlineData("{}", "{}"),
        InlineData("∅", "{}"),
        InlineData("{∅}", "{{}}"),
        InlineData("{{}}", "{{}}"),
        InlineData("true", "{}"),
        InlineData("p & ⊥", "{{p}, {}}")
    ]
    [
        InlineData("p | ~p", "{{p, ¬p}}"),
        InlineData("a –> b", "{{¬a, b}}"),
        InlineData("a <-> b", "{{¬a, b}, {a, ¬b}}"),
        InlineData("-1", "{{¬1}}")
    ]
    [InlineData("x₁ | x_{12} | \\alpha", "{{x1, x_12, α}}"), InlineData("¬x ∨ (y ∧ ¬z)", "{{¬x, y}, {¬x, ¬z}}")]
    public void Content_decides_the_reading(string text, string expected) => Assert.Equal(expected, F(text).ToString());

    [Theory]
    [
        InlineData("~a & b | c -> d <-> e", "((((~a) & b) | c) -> d) <-> e"),
        InlineData("a -> b -> c", "a -> (b -> c)"),
        InlineData("a <-> b -> c", "a <-> (b -> c)")
    ]
    public void Binding_is_as_in_the_textbooks(string plain, string bracketed) => Assert.Equal(F(bracketed), F(plain));

    [Fact]
    public void Names_are_numbered_in_natural_order_after_the_numbers()
    {
        Vocabulary vocabulary = F("x10 | x2 | B | a | 5").Vocabulary;
        Assert.Equal(["5", "a", "B", "x2", "x10"], vocabulary.Variables.Select(vocabulary.NameOf));
    }

    [Theory]
    [
        InlineData("p q", 3),
        InlineData("p &", 4),
        InlineData("(p | q]", 7),
        InlineData("p)", 2),
        InlineData("p @ q", 3),
        InlineData("p | 0", 5)
    ]
    [
        InlineData("p' | q", 2),
        InlineData("p = q", 3),
        InlineData("\\frac p", 1),
        InlineData("{{p, q}", 1),
        InlineData("(p, q) & r", 3),
        InlineData("{p, q} & r", 3)
    ]
    [InlineData("{{p}, q}", 7), InlineData("2x | y", 1)]
    public void A_mistake_is_shown_in_its_place(string text, int column) => Assert.Equal(column, FormulaReader.ReadText(text).Error.Column);

    [Theory]
    [InlineData("p | ~q\nq", Reference), InlineData("{p, q}", "{{p, q}}")]
    public void A_guess_comes_with_a_warning(string text, string expected)
    {
        ReadResult<Formula> result = FormulaReader.ReadText(text);
        Assert.Equal((expected, 1), (result.Value.ToString(), result.Warnings.Length));
    }

    [Fact]
    public void Old_Windows_text_is_read() =>
        Assert.Equal(
            Reference,
            FormulaReader.Read(new MemoryStream([.. "(p | "u8, 0xAC, .. "q) & "u8, 0x96, 0x96, (byte)'q']), "f").Value.ToString()
        );

    [Seeded]
    public void Conversion_keeps_the_models(Seed seed)
    {
        var expression = Expression.Random(seed.Random, depth: 5);
        Formula formula = expression.Formula;
        string[] expected = [.. Expression.Rows.Where(expression.Holds).Select(Expression.Show).Order()];
        foreach (Algorithm algorithm in new[] { Algorithm.Rules, Algorithm.Dpll, Algorithm.Cdcl })
        {
            Assert.Equal(
                expected,
                Solver.Models(formula, new() { Algorithm = algorithm }, null, Limit).Select(model => model.ToString()).Order()
            );
        }

        Assert.Equal(expected.Length, Solver.CountModels(formula, new() { Preprocess = true }));

        // The checker is shown no helper variable either.
        foreach (int row in Expression.Rows)
        {
            string values = string.Join(' ', Enumerable.Range(0, 5).Select(v => ((row >> v) & 1) == 1 ? v + 1 : -v - 1));
            Assert.Equal(expression.Holds(row), Checker.CheckText(formula, $"v {values} 0") is Verdict.Verified);
        }
    }

    [Seeded]
    public void Entailment_and_minimal_models_see_through_helpers(Seed seed)
    {
        Random random = seed.Random;
        (Expression left, Expression right) = (Expression.Random(random, 4), Expression.Random(random, 5));
        Assert.Equal(Expression.Rows.All(row => !left.Holds(row) || right.Holds(row)), Solver.Entails(F(left.Text), F(right.Text)));
        Assert.True(Solver.AreEquivalent(F(right.Text), F($"~~({right.Text}) & (z | ~z)")));
        if (Solver.Solve(right.Formula).Model is not { } model)
            return;
        Model minimal = Solver.Minimise(right.Formula, model);
        Assert.All(
            Expression.Rows.Where(row => minimal.Literals.All(l => (((row >> (l.Variable.Number - 1)) & 1) == 1) == l.IsPositive)),
            row => Assert.True(right.Holds(row))
        );
        AssertVerified(Answer.Satisfiable, Checker.Check(right.Formula, minimal));
    }

    [Fact]
    public void A_helper_with_no_clause_of_its_own_is_true()
    {
        Formula formula = F("(a | b & ~a | ~b) & (b | a & ~b | ~a) | c & d | e & f | g & h");
        Assert.NotEqual(0, formula.Vocabulary.HelperCount);
        Assert.True(Solver.Entails(Formula.Empty, formula));
    }

    [Fact]
    public void A_minimal_model_needs_only_one_of_many_conjunctions()
    {
        Formula formula = F(string.Join(" | ", Enumerable.Range(1, 9).Select(i => $"a{i} & b{i}")));
        Assert.Equal("a9 b9", Solver.Minimise(formula, Solver.Solve(formula).Model).ToString());
    }

    [Theory]
    [
        InlineData("(a{0} <-> ", ")"),
        InlineData("(a{0} & b | ", ")"),
        InlineData("(a{0} & (b{0} | ", "))"),
        InlineData("~(true & (a{0} | ", "))"),
        InlineData("a{0} -> ", "")
    ]
    public void Deep_formulas_convert_in_linear_size(string open, string close)
    {
        const int Depth = 50_000;
        Formula formula = F(
            string.Concat(Enumerable.Range(0, Depth).Select(i => open.Replace("{0}", $"{i}", StringComparison.Ordinal)))
                + "z"
                + string.Concat(Enumerable.Repeat(close, Depth))
        );
        Assert.InRange(formula.Listing.AllLiterals.Length, Depth, 20 * Depth);
    }

    [Fact]
    public void Nesting_past_the_limit_is_refused() =>
        Assert.Contains("limit", FormulaReader.ReadText(new string('(', 1_000_001) + "p").Error.Message, StringComparison.Ordinal);

    /// <summary>A formula over a to e, and its truth table by plain evaluation.</summary>
    private sealed record Expression(string Text, Func<int, bool> Holds)
    {
        public static IEnumerable<int> Rows => Enumerable.Range(0, 32);

        public Formula Formula => F($"({Text}) & (true | a | b | c | d | e)");

        public static string Show(int row) => string.Join(' ', "abcde".Select((name, v) => ((row >> v) & 1) == 1 ? $"{name}" : $"¬{name}"));

        public static Expression Random(Random random, int depth)
        {
            if (depth == 0 || random.Next(12) == 0)
            {
                return random.Next(-1, 26) is var v && v < 0 ? new("true", _ => true)
                    : v == 25 ? new("false", _ => false)
                    : new($"{"abcde"[v % 5]}", row => ((row >> (v % 5)) & 1) == 1);
            }

            (Expression a, Expression b) = (Random(random, depth - 1), Random(random, depth - 1));
            return random.Next(6) switch
            {
                0 => new($"~({a.Text} | {b.Text})", row => !(a.Holds(row) || b.Holds(row))),
                1 => new($"({a.Text} & {b.Text})", row => a.Holds(row) && b.Holds(row)),
                2 => new($"({a.Text} | {b.Text})", row => a.Holds(row) || b.Holds(row)),
                3 => new($"({a.Text} -> {b.Text})", row => !a.Holds(row) || b.Holds(row)),
                4 => new($"({a.Text} xor {b.Text})", row => a.Holds(row) != b.Holds(row)),
                _ => new($"({a.Text} <-> {b.Text})", row => a.Holds(row) == b.Holds(row)),
            };
        }
    }
}
