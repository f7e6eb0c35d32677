using System.Text.Json.Nodes;
using RuleDpll.Rendering.Writers;
using RuleDpll.Text;

namespace RuleDpll.Problems;

/// <summary>A colouring in words, JSON and DOT. <c>limit</c> is the number of colours on hand, if one was given.</summary>
internal static class ColourWriter
{
    public static string Verdict(ColouringResult result, int? limit)
    {
        static string Are(int colours) => Characters.Counted(colours, "colour") + (colours == 1 ? " is" : " are");
        string Why(int tooFew) =>
            result.Clique.Length > Math.Max(tooFew, 1)
                ? $": {Names.Listed(result.Clique)} are {(result.Clique.Length > 2 ? "all " : "")}joined"
                : "";
        return (result.Colours, limit) switch
        {
            (null, int given) => $"{Are(given)} not enough{Why(given)}",
            (_, int given) => $"{Are(given)} enough",
            (int used and <= 1, _) => $"{Are(used)} enough",
            (int used, _) when result.IsLeast => $"{Are(used)} enough, and {used - 1} {(used == 2 ? "is" : "are")} not{Why(used - 1)}",
            var (used, _) => $"{Are(used ?? 0)} enough; the search was stopped, "
                + $"and fewer may be{(result.Needed > 1 ? $", but not fewer than {result.Needed}" : "")}",
        };
    }

    public static void WriteText(ColouringResult result, int? limit, TextWriter writer)
    {
        writer.Write(Verdict(result, limit) + "\n");
        foreach (
            IGrouping<int, string> alike in result
                .Graph.Vertices.Zip(result.Assigned ?? [])
                .GroupBy(pair => pair.Second, pair => pair.First)
        )
        {
            writer.Write($"{Paints.Name(alike.Key)}: {string.Join(", ", alike)}\n");
        }
    }

    public static string Line(Graph graph, ImmutableArray<int> colouring) =>
        string.Join(", ", graph.Vertices.Zip(colouring, (vertex, colour) => $"{vertex} = {Paints.Name(colour)}"));

    public static JsonObject ToJson(Graph graph, ImmutableArray<int> colouring) =>
        graph.Vertices.Zip(colouring, (vertex, colour) => (vertex, (JsonNode?)(colour + 1))).ToJsonObject();

    public static JsonObject ToJson(ColouringResult result) =>
        new()
        {
            ["colours"] = result.Colours,
            ["colouring"] = result.Assigned is { } colouring ? ToJson(result.Graph, colouring) : null,
            ["needed"] = result.Needed,
            ["clique"] = result.Clique.ToJson(),
        };

    public static void WriteDot(ColouringResult result, int? limit, TextWriter writer)
    {
        // Graphviz reads entities in any label, and a backslash starts an escape of its own.
        static string Label(string text) => Output.Escaped(text).Replace("\\", "\\\\", StringComparison.Ordinal);
        writer.Write(
            $"graph colouring {{\n  graph [fontname=Helvetica, layout=neato, overlap=false, label=\"{Label(Verdict(result, limit))}\"];\n"
        );
        writer.Write("  node [fontname=Helvetica, style=filled];\n");
        foreach ((int vertex, string name) in result.Graph.Vertices.Index())
        {
            (string fill, string paint) = result.Assigned is { } colours
                ? (Paints.Hex(colours[vertex]), $"\\n{Paints.Name(colours[vertex])}")
                : ("#" + Palette.Paper, "");
            writer.Write($"  n{vertex} [label=\"{Label(name)}{paint}\", fillcolor=\"{fill}\"];\n");
        }
        foreach ((int from, int to) in result.Graph.Pairs)
            writer.Write($"  n{from} -- n{to};\n");
        writer.Write("}\n");
    }
}
