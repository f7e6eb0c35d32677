using RuleDpll.Rendering.Words;

namespace RuleDpll.Rendering.Pictures;

internal readonly record struct Point(double X, double Y);

/// <summary>A rectangle, by its centre.</summary>
internal readonly record struct Box(double X, double Y, double Width, double Height)
{
    public double Left => X - (Width / 2);

    public double Right => X + (Width / 2);

    public double Top => Y - (Height / 2);

    public double Bottom => Y + (Height / 2);

    public Box Moved(Point by) => this with { X = X + by.X, Y = Y + by.Y };
}

/// <summary>A line through some points to the tip of its arrow, and the place of its label.</summary>
internal sealed record Route(ImmutableArray<Point> Points, Box Label);

/// <summary>A picture with a place for everything, in pixels from the top left, for a font of 14 pixels.</summary>
internal sealed record Drawing(
    Picture Picture,
    ImmutableArray<Box> Nodes,
    ImmutableArray<Route> Edges,
    ImmutableArray<(double X, Box Label)> Cuts,
    double Width,
    double Height
)
{
    public const double FontSize = 14,
        LineHeight = 18;

    public static Drawing Of(Picture picture)
    {
        if (picture.Nodes.IsEmpty)
            return new(picture, [], [], [], 0, 0);
        Box[] sizes = [.. picture.Nodes.Select(SizeOf)];
        (Box[] nodes, Route[] edges) = picture.Shape == Shape.Tree ? TreeLayout.Run(picture, sizes) : LayeredLayout.Run(picture, sizes);
        Box[] all = [.. nodes, .. edges.SelectMany(edge => edge.Points.Select(p => new Box(p.X, p.Y, 2, 2)).Append(edge.Label))];

        // A cut is a line just before the first node of its zone. Each label has a row of its own above the picture.
        double top = all.Min(box => box.Top);
        (double X, Box Label)[] cuts =
        [
            .. picture.Cuts.Select(
                (label, place) =>
                {
                    double x = nodes.Where((_, node) => picture.Nodes[node].Zone > place).Min(box => box.Left) - 18;
                    return (
                        x,
                        SizeOf(label).Moved(new(x + 4 + (SizeOf(label).Width / 2), top - (LineHeight * (picture.Cuts.Length - place))))
                    );
                }
            ),
        ];
        all = [.. all, .. cuts.Select(cut => cut.Label)];
        var shift = new Point(2 - all.Min(box => box.Left), 2 - all.Min(box => box.Top));
        return new(
            picture,
            [.. nodes.Select(box => box.Moved(shift))],
            [
                .. edges.Select(edge => new Route(
                    [.. edge.Points.Select(p => new Point(p.X + shift.X, p.Y + shift.Y))],
                    edge.Label.Moved(shift)
                )),
            ],
            [.. cuts.Select(cut => (cut.X + shift.X, cut.Label.Moved(shift)))],
            all.Max(box => box.Right) + shift.X + 2,
            all.Max(box => box.Bottom) + shift.Y + 2
        );
    }

    /// <summary>No font is at hand, so this errs on the wide side of the usual sans-serif ones, and of TeX's.</summary>
    public static double Measure(Phrase phrase) =>
        FontSize
        * phrase
            .ToString()
            .Sum(c =>
                c switch
                {
                    ' ' or ',' or '.' or ':' or ';' or 'i' or 'l' => 0.36,
                    'm' or 'w' or 'M' or 'W' or '@' or '%' or > '\u2000' => 1.05,
                    '¬' or '&' or '<' or '>' or '=' or '+' or '#' or '~' or '^' or (>= 'A' and <= 'Z') or > 'ÿ' => 0.84,
                    _ => 0.64,
                }
            );

    public static Box SizeOf(Phrase label) => label.IsEmpty ? default : new(0, 0, Measure(label) + 6, LineHeight);

    private static Box SizeOf(Node node) =>
        node.Lines.All(line => line.IsEmpty)
            ? new(0, 0, 14, 14)
            : new(0, 0, node.Lines.Max(Measure) + 18, (node.Lines.Length * LineHeight) + 10);
}
