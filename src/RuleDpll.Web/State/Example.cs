using RuleDpll.Coursework.Links;
using RuleDpll.Text;

namespace RuleDpll.Web.State;

/// <summary>A formula from the literature, under the calculus that its source uses.</summary>
internal sealed record Example(string Name, string Formula, Calculus Calculus = Calculus.Rewrite, string Decide = "")
{
    public static ImmutableArray<Example> All { get; } =
    [
        new("One split (Hidayat and Irhasni, Example 5)", "{{p, ¬q}, {q, ¬r}, {r, ¬p}}"),
        new("Units alone (their Example 3)", "(p ∨ ¬q) ∧ q ∧ (¬p ∨ ¬r)"),
        new("No model (their Example 2)", "p ∧ q ∧ (¬p ∨ ¬q)"),
        new("Each of the five rules", "{{a, b}, {¬a, b}, {¬a, ¬b}, {a, ¬b, c}, {¬c, b}, {d, ¬c}}"),
        new("Backtracking (Nieuwenhuis, Oliveras and Tinelli)", "{{¬1, ¬2}, {2, 3}, {¬1, ¬3, 4}, {2, ¬3, ¬4}, {1, 4}}", Calculus.Classical),
        new("A backjump (the same authors)", "{{¬1, 2}, {¬3, 4}, {¬5, ¬6}, {6, ¬5, ¬2}}", Calculus.Backjump),
        new(
            "Two UIPs (Robbins, King and Howe, Fig. 9)",
            "{{¬1, 8, ¬2}, {¬1, ¬3}, {2, 3, 4}, {¬4, ¬5}, {5, 6}, {7, ¬4, ¬6}}",
            Calculus.Conflict,
            "¬7 ¬8 1"
        ),
        new("Propagation (Howe and King)", "(¬x ∨ z) ∧ (u ∨ ¬v ∨ w) ∧ (¬w ∨ y ∨ ¬z)", Calculus.Backjump, "x ¬y"),
        new("Four pigeons in three holes", Pigeons("abcd", holes: 3), Calculus.Learning),
    ];

    public PlaygroundLink Link =>
        new(Formula)
        {
            Course = Calculus == Calculus.Rewrite ? "" : $$"""{"version":1,"calculus":"{{Calculus.Keyword()}}"}""",
            Decide = Decide,
        };

    public static Example? Of(PlaygroundLink link) => All.FirstOrDefault(example => example.Formula == link.Formula);

    private static string Pigeons(string pigeons, int holes)
    {
        IEnumerable<int> each = Enumerable.Range(1, holes);
        IEnumerable<string> sits = pigeons.Select(pigeon => string.Join(", ", each.Select(hole => $"{pigeon}{hole}")));
        IEnumerable<string> alone = each.SelectMany(hole =>
            pigeons.SelectMany(a => pigeons.Where(b => a < b).Select(b => $"¬{a}{hole}, ¬{b}{hole}"))
        );
        return "{{" + string.Join("}, {", sits.Concat(alone)) + "}}";
    }
}
