using Microsoft.Msagl.Core.Geometry.Curves;
using Microsoft.Msagl.Layout.MDS;
using Microsoft.Msagl.Routing;
using Point = (double X, double Y);
using Msagl = Microsoft.Msagl.Core.Layout;

namespace RuleDpll.Problems;

/// <summary>
/// Where each vertex stands, and the way of each edge. An edge that passed under a vertex would seem to end there, and
/// so to join two of one colour.
/// </summary>
internal sealed record GraphLayout(Point[] Places, Point[][] Routes)
{
    public const double Height = 38;

    private const int MostSpread = 300,
        PointsPerCurve = 6,
        Clearance = 5;

    /// <summary>A sparse graph is spread out by MSAGL, with its edges led around the vertices. Any other stands in a ring.</summary>
    public static GraphLayout Of(Graph graph, double[] widths) =>
        graph.Count is < 3 or > MostSpread || graph.Pairs.Count() > 3 * graph.Count ? Ring(graph, widths) : Spread(graph, widths);

    private static GraphLayout Spread(Graph graph, double[] widths)
    {
        var geometry = new Msagl.GeometryGraph();
        Msagl.Node[] nodes = [.. widths.Select(width => new Msagl.Node(CurveFactory.CreateRectangle(width, Height, default)))];
        double length = 70 + widths.Max();
        Msagl.Edge[] edges = [.. graph.Pairs.Select(edge => new Msagl.Edge(nodes[edge.From], nodes[edge.To]) { Length = length })];
        Array.ForEach(nodes, geometry.Nodes.Add);
        Array.ForEach(edges, geometry.Edges.Add);
        new MdsGraphLayout(
            new()
            {
                ScaleX = 1,
                ScaleY = 1,
                NodeSeparation = 30,
                RunInParallel = false,
            },
            geometry
        ).Run();
        new SplineRouter(geometry, Clearance, Clearance, Math.PI / 6).Run();

        static IEnumerable<Point> Along(ICurve curve) =>
            curve is Curve whole
                ? whole.Segments.SelectMany(Along)
                : (curve is LineSegment ? [0, PointsPerCurve] : Enumerable.Range(0, PointsPerCurve + 1))
                    .Select(step => curve[curve.ParStart + ((curve.ParEnd - curve.ParStart) * step / PointsPerCurve)])
                    .Select(point => (point.X, point.Y));
        static Point Centre(Msagl.Node node) => (node.Center.X, node.Center.Y);
        return new(
            [.. nodes.Select(Centre)],
            [.. edges.Select(edge => (Point[])[Centre(edge.Source), .. Along(edge.Curve).Distinct(), Centre(edge.Target)])]
        );
    }

    // Edges meet on a smaller ring, and so keep clear of the vertices between their ends.
    private static GraphLayout Ring(Graph graph, double[] widths)
    {
        double size = widths.DefaultIfEmpty().Max(),
            radius = Math.Max(1, widths.Length / 5.0) * (size + 20);
        Point At(int vertex, double distance) =>
            (distance * double.SinPi(2.0 * vertex / widths.Length), -distance * double.CosPi(2.0 * vertex / widths.Length));
        return new(
            [.. widths.Select((_, vertex) => At(vertex, radius))],
            [
                .. graph.Pairs.Select(edge =>
                    new[]
                    {
                        At(edge.From, radius),
                        At(edge.From, radius - (0.8 * size)),
                        At(edge.To, radius - (0.8 * size)),
                        At(edge.To, radius),
                    }
                ),
            ]
        );
    }
}
