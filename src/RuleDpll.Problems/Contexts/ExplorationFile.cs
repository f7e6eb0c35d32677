using System.Text.Json;
using System.Text.Json.Nodes;
using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>The answers of an exploration as JSON. The context's own objects stay in its own file.</summary>
internal static class ExplorationFile
{
    private const string Format = "exploration";

    public static void Write(Exploration state, int givenObjects, TextWriter writer)
    {
        JsonObject members = ImplicationWriter.ToJson(state, givenObjects);
        members["attributes"] = state.Context.Attributes.ToJson();
        members["constraints"] = state.Constraints.Clauses.ToJson(clause => clause.Literals.ToJson(literal => literal.ToDimacs()));
        writer.WriteJson(Format, complete: state.Question is null, members);
    }

    /// <summary>Goes on from a file. With no constraints given, those in the file hold.</summary>
    public static Exploration Read(
        TextFile file,
        FormalContext context,
        Constraints? constraints,
        Algorithm algorithm,
        CancellationToken cancellation
    )
    {
        (FormalContext grown, Constraints saved, ImmutableList<Implication> accepted) = Parse(file, context);
        foreach (Implication implication in accepted)
        {
            if (grown.Rows.Find(row => !implication.HoldsFor(row.Intent)) is { } row)
            {
                throw file.Error(
                    0,
                    $"the object {Characters.Quote(row.Name)} breaks {implication}, which was accepted here; delete this file to start anew"
                );
            }
        }
        return Exploration.Start(grown, constraints ?? saved, accepted, algorithm, cancellation);
    }

    private static (FormalContext, Constraints, ImmutableList<Implication>) Parse(TextFile file, FormalContext context)
    {
        try
        {
            using var document = JsonDocument.Parse(string.Join('\n', file.Lines));
            JsonElement root = document.RootElement;
            static JsonElement[] List(JsonElement owner, string name) => [.. owner.GetProperty(name).EnumerateArray()];
            static string[] Words(JsonElement owner, string name) => [.. List(owner, name).Select(word => word.GetString() ?? "")];
            if (root.GetProperty("format").GetString() != $"ruledpll-{Format}")
                throw new JsonException();
            if (root.GetProperty("version").GetInt32() != Output.Version)
                throw file.Error(0, "this exploration was saved by a later version of ruledpll");
            if (!Words(root, "attributes").SequenceEqual(context.Attributes))
            {
                throw file.Error(
                    0,
                    $"this exploration has other attributes than {context.Source}; delete it, or name another file with --session"
                );
            }

            return (
                List(root, "counterexamples")
                    .Aggregate(context, (all, row) => all.With(Names.Clean(row.GetProperty("name").GetString()), Words(row, "attributes"))),
                new([
                    .. List(root, "constraints")
                        .Select(clause => Clause.FromDimacs(clause.EnumerateArray().Select(literal => literal.GetInt32()))),
                ]),
                [
                    .. List(root, "implications")
                        .Select(rule => new Implication(
                            context,
                            context.SetOf(Words(rule, "premise")),
                            context.SetOf(Words(rule, "conclusion"))
                        )),
                ]
            );
        }
        catch (Exception failure)
            when (failure
                    is JsonException
                        or KeyNotFoundException
                        or InvalidOperationException
                        or ArgumentException
                        or (FormatException and not Formats.InputException)
            )
        {
            throw file.Error(
                (int)((failure as JsonException)?.LineNumber + 1 ?? 0),
                "this is no saved exploration; name another file with --session"
            );
        }
    }
}
