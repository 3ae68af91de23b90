using AllocationOps.Documents.Pdf;
using PdfSharp.Drawing;

namespace AllocationOps.Documents.Charts;

/// <param name="At">Its point, as shares of the plot's width and height.</param>
/// <param name="Offset">From there to the middle of the text, in points.</param>
internal sealed record PointLabel(Line Text, XPoint At, XVector Offset);

/// <summary>Gives each label the place near its point where it covers least. A label may rise above the plot.</summary>
internal sealed class LabelPlacer(XSize plot, IReadOnlyList<Trace> traces, Typesetter type)
{
    /// <summary>The room that a painter leaves above a plot that has labels, in points.</summary>
    public const double Headroom = 17;

    private const double Gap = 1.5;

    private readonly XPoint[][] lines = [.. traces.Select(trace => AlongLine(trace.Line, plot).ToArray())];
    private readonly List<XRect> taken = [];

    public IReadOnlyList<PointLabel> Place(IReadOnlyList<(Look Look, Spot Spot)> labeled)
    {
        foreach ((Look look, Spot spot) in labeled.Where(each => !each.Look.IsBars))
        {
            taken.Add(Around(InPoints(spot.At, plot), 2 * look.MarkRadius, 2 * look.MarkRadius));
        }

        return [.. labeled.Select(each => Place(each.Look, each.Spot))];
    }

    private static XPoint InPoints(XPoint at, XSize plot) => new(at.X * plot.Width, at.Y * plot.Height);

    private static XRect Around(XPoint center, double width, double height) =>
        new(center.X - (width / 2), center.Y - (height / 2), width, height);

    /// <summary>Places along a line, close enough that no label fits between two.</summary>
    private static IEnumerable<XPoint> AlongLine(IReadOnlyList<XPoint> line, XSize plot) =>
        from leg in line.Zip(line.Skip(1), (start, end) => (Start: InPoints(start, plot), End: InPoints(end, plot)))
        let steps = (int)((leg.End - leg.Start).Length / 3) + 1
        from step in Enumerable.Range(0, steps)
        select leg.Start + ((leg.End - leg.Start) * ((double)step / steps));

    private PointLabel Place(Look look, Spot spot)
    {
        Line text = type.Clip(spot.Point.Label ?? "", look.LabelStyle, plot.Width);
        XPoint point = InPoints(spot.At, plot);
        double height = text.Style.LineHeight;
        double across = (text.Width / 2) + look.MarkRadius + Gap;
        double down = (height / 2) + look.MarkRadius + Gap;
        double further = down + height + Gap;

        // A trade-off falls to the right, so there is most often room above a point on its right, and below it on its left.
        XVector[] offsets = look.IsBars ? [new(0, -down)] :
        [
            new(text.Width / 2, -down), new(-text.Width / 2, down), new(-text.Width / 2, -down), new(text.Width / 2, down),
            new(across, 0), new(-across, 0), new(text.Width / 2, -further), new(-text.Width / 2, further),
        ];
        XRect best = offsets.Select(offset => Inside(Around(point + offset, text.Width, height))).MinBy(Cost);
        taken.Add(best);
        return new PointLabel(text, spot.At, best.Center - point);
    }

    private XRect Inside(XRect place) => place with { X = Math.Max(0, Math.Min(place.X, plot.Width - place.Width)) };

    private int Cost(XRect place)
    {
        bool outside = place.Top < -Headroom || place.Bottom > plot.Height;
        int linesCrossed = lines.Count(line => line.Any(place.Contains));
        return (outside ? 100 : 0) + (10 * taken.Count(place.IntersectsWith)) + linesCrossed;
    }
}
