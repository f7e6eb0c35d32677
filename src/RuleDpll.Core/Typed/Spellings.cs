using static RuleDpll.Typed.TokenKind;

namespace RuleDpll.Typed;

/// <summary>The ways in which people, LaTeX and slide fonts write each connective.</summary>
internal static class Spellings
{
    // U+F0xx is what the Symbol and Wingdings fonts leave on the clipboard.
    private static readonly Dictionary<string, TokenKind> Signs = Table(
        StringComparer.Ordinal,
        (Comma, ", ;"),
        (
            Iff,
            "<-> <=> <--> <==> ↔ ⇔ ⟷ ⟺ ≡ \uF0AB \uF0DB \uF0F3 \\leftrightarrow \\Leftrightarrow \\longleftrightarrow "
                + "\\Longleftrightarrow \\iff \\equiv"
        ),
        (Xor, "⊕ ⊻ \\oplus \\veebar"),
        (
            Implies,
            "-> => --> ==> → ⇒ ⟶ ⟹ ⊃ ➔ \uF0AE \uF0DE \uF0E0 \uF0E8 \\to \\rightarrow \\Rightarrow \\longrightarrow "
                + "\\Longrightarrow \\implies \\supset"
        ),
        (Or, "| || \\/ + ∨ ⋁ ˅ \uF0DA \\lor \\vee"),
        (And, "& && /\\ ^ * · ⋅ ∧ ⋀ ˄ \uF0D9 \\land \\wedge \\cdot \\&"),
        (Not, "\\neg \\lnot \\sim \\overline \\bar"),
        (True, "⊤ \\top"),
        (False, "⊥ □ ◻ ☐ \\bot \\Box \\square"),
        (EmptySet, "∅ \\emptyset \\varnothing"),
        (Open, "( [ { \\{ \\lbrace"),
        (Close, ") ] } \\} \\rbrace"),
        (TokenKind.Equals, "= := : ≔"),
        (Stop, "."),
        (Ignored, "$ \\( \\) \\[ \\] \\, \\; \\: \\! \\\\ \\quad \\qquad \\left \\right \\big \\Big \\bigl \\bigr \\Bigl \\Bigr")
    );

    private static readonly Dictionary<string, TokenKind> Words = Table(
        StringComparer.OrdinalIgnoreCase,
        (Iff, "iff"),
        (Xor, "xor"),
        (Implies, "implies"),
        (Or, "or"),
        (And, "and"),
        (Not, "not"),
        (True, "true"),
        (False, "false")
    );

    private static readonly string[] GreekCommands = (
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho varsigma sigma tau "
        + "upsilon phi chi psi omega"
    ).Split(' ');

    public static TokenKind? OfSign(string sign) => Signs.TryGetValue(sign, out TokenKind kind) ? kind : null;

    public static TokenKind? OfWord(string word) => Words.TryGetValue(word, out TokenKind kind) ? kind : null;

    /// <summary>The letter for a LaTeX command such as <c>alpha</c>, <c>varphi</c> or <c>Gamma</c>.</summary>
    public static char? GreekLetter(string command) =>
        Array.IndexOf(GreekCommands, command.Replace("var", "", StringComparison.Ordinal).ToLowerInvariant()) is >= 0 and int place
            ? (char)((char.IsUpper(command[0]) ? 'Α' : 'α') + place)
            : null;

    private static Dictionary<string, TokenKind> Table(StringComparer comparer, params (TokenKind Kind, string Spellings)[] rows) =>
        rows.SelectMany(row => row.Spellings.Split(' ').Select(spelling => KeyValuePair.Create(spelling, row.Kind))).ToDictionary(comparer);
}
