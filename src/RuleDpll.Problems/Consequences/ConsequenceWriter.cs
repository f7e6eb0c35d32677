using System.Text.Json.Nodes;
using RuleDpll.Formats;
using RuleDpll.Rendering;
using RuleDpll.Text;

namespace RuleDpll.Problems;

internal static class ConsequenceWriter
{
    // Every row of a sequence shows the formula, so past these sizes the bare steps read better.
    private const int MostRows = 100,
        MostClauses = 40;

    /// <summary>One answer; or with <paramref name="backward"/>, whether the two formulas are equivalent, and both answers.</summary>
    public static void WriteText(Consequence forward, Consequence? backward, TextWriter writer, RenderOptions screen)
    {
        if (backward is null)
        {
            WriteText(forward, "the premises", "the conclusion", writer, screen);
            return;
        }
        writer.Write($"{(forward.Holds && backward.Holds ? "" : "not ")}equivalent\n\n");
        WriteText(forward, "the first", "the second", writer, screen);
        writer.Write('\n');
        WriteText(backward, "the second", "the first", writer, screen);
    }

    public static JsonObject ToJson(Consequence forward, Consequence? backward) =>
        backward is null
            ? ToJson(forward)
            : new()
            {
                ["equivalent"] = forward.Holds && backward.Holds,
                ["forward"] = ToJson(forward),
                ["backward"] = ToJson(backward),
            };

    private static void WriteText(Consequence answer, string premises, string conclusion, TextWriter writer, RenderOptions screen)
    {
        if (answer.Derivation is not { } derivation)
        {
            writer.Write($"not entailed: this makes {premises} true and {conclusion} false\n");
            writer.Write($"countermodel: {(answer.Countermodel?.Literals.Any() == true ? answer.Countermodel : "any")}\n");
            return;
        }

        writer.Write($"entailed: {premises} and the negation of {conclusion} are unsatisfiable\n");
        if (!answer.IsShort)
        {
            writer.Write(
                $"A proof was checked. A derivation has over {Characters.Counted(Consequence.MostSteps, "step")}; "
                    + $"give --cnf to derive or solve for one.\n"
            );
        }
        else if (derivation.Steps.Count() > MostRows || derivation.Formula.Count > MostClauses)
        {
            TraceWriter.Write(derivation, writer);
        }
        else
        {
            Renderer.Write(derivation, writer, screen);
        }
    }

    private static JsonObject ToJson(Consequence answer) =>
        new()
        {
            ["entails"] = answer.Holds,
            ["countermodel"] = answer.Countermodel is { } model
                ? model
                    .Literals.Select(literal => (model.Vocabulary.NameOf(literal.Variable), (JsonNode?)literal.IsPositive))
                    .ToJsonObject()
                : null,
            ["calculus"] = answer.IsShort ? answer.Derivation?.Calculus.Keyword() : null,
            ["derivation"] = answer is { IsShort: true, Derivation: { } derivation }
                ? derivation.Steps.Select(step => TraceWriter.Format(step, derivation.Formula.Vocabulary)).ToJson()
                : null,
        };
}
