using RuleDpll.Rendering.Pictures;
using RuleDpll.Rendering.Words;

namespace RuleDpll.Rendering.Writers;

/// <summary>A picture for Graphviz to lay out. The side of a cut that holds the conflict is a cluster.</summary>
internal sealed class DotWriter(TextWriter writer, RenderOptions options)
{
    private const int NotesWidth = 640;

    public void Write(Picture picture)
    {
        IEnumerable<Phrase> caption = picture.Notes.Prepend(picture.Title).SelectMany(note => note.Wrap(NotesWidth, Drawing.Measure));
        writer.Write("digraph derivation {\n");
        writer.Write($"  graph [fontname=Helvetica, labeljust=l, label=\"\\n{string.Concat(caption.Select(line => Set(line) + "\\l"))}\"");
        writer.Write(picture.Shape switch { Shape.Rightwards => ", rankdir=LR", Shape.Tree => ", ordering=out", _ => "" } + "];\n");
        writer.Write("  node [fontname=Helvetica, shape=box, style=\"rounded,filled\", width=0.2, height=0.2];\n  edge [fontname=Helvetica];\n");
        for (int zone = 0; zone <= picture.Cuts.Length; zone++)
        {
            if (zone > 0)
                writer.Write($"  subgraph cluster_{zone} {{\n  graph [label=\"{Set(picture.Cuts[zone - 1])}\", style=dashed, color=\"#{Palette.Alarm}\"];\n");
            foreach ((int place, Node node) in picture.Nodes.Index().Where(entry => entry.Item.Zone == zone))
                writer.Write($"  n{place} [label=\"{string.Join("\\n", node.Lines.Select(Set))}\", fillcolor=\"#{Palette.Fill(node.Kind)}\", penwidth={(int)Palette.Border(node.Kind)}];\n");
        }
        writer.Write(string.Concat(picture.Cuts.Select(_ => "  }\n")));
        foreach (Edge edge in picture.Edges)
        {
            string style = edge.Kind switch { EdgeKind.Second => ", style=dashed", EdgeKind.Jump => ", style=dotted, penwidth=2, constraint=false", _ => "" };
            string label = edge.Label.IsEmpty ? "" : $", label=\" {Set(edge.Label)} \"";
            writer.Write($"  n{edge.From} -> n{edge.To} [color=\"#{Palette.Stroke(edge.Kind)}\"{label}{style}];\n");
        }
        writer.Write("}\n");
    }

    // Graphviz reads entities in any label, and a backslash starts an escape of its own.
    private string Set(Phrase phrase) => AsciiText.Markup(phrase.ToString(), options.Ascii).Replace("\\", "\\\\", StringComparison.Ordinal);
}
