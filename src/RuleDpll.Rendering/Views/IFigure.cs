using RuleDpll.Rendering.Pictures;
using RuleDpll.Rendering.Playing;
using RuleDpll.Rendering.Words;

namespace RuleDpll.Rendering.Views;

/// <summary>A view made of nodes and edges. It can be listed in full, or pictured up to a size.</summary>
internal interface IFigure
{
    static IFigure Of(View view, Script script, RenderOptions options) =>
        view switch
        {
            View.Tree => new TreeView(script, options),
            View.Graph => GraphView.Of(script, options),
            _ => new ResolutionView(script, options),
        };

    IEnumerable<(int Depth, Phrase Line)> Outline();

    Picture Picture();
}
