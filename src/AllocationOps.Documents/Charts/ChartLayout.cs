using AllocationOps.Documents.Pdf;
using PdfSharp.Drawing;

namespace AllocationOps.Documents.Charts;

/// <param name="At">As shares of the plot's width and height, from its top left.</param>
internal sealed record Spot(XPoint At, ChartPoint Point);

/// <summary>A series in its place. Each list is empty unless the look has that part.</summary>
internal sealed record Trace(Look Look, IReadOnlyList<XRect> Bars, IReadOnlyList<XPoint> Line, IReadOnlyList<Spot> Marks);

/// <summary>
/// Where everything of a chart goes. Places are shares of the plot's width and height, from its top left,
/// so that a page can stretch the plot while its words keep their size.
/// </summary>
internal sealed class ChartLayout
{
    /// <summary>With more points than this, marks would hide their line, and gaps would hide their bars.</summary>
    private const int MaxSeparatePoints = 62;

    private const double MaxBarWidth = 0.1;
    private const double TickGap = 8;

    private readonly Typesetter type;
    private readonly Scale x;
    private readonly Scale y;

    public ChartLayout(Chart chart, Typesetter type)
    {
        (Chart, this.type) = (chart, type);
        ChartPoint[] points = [.. chart.Series.SelectMany(Finite)];
        x = Scale.Of(chart.X, points.Select(point => point.X));
        y = Scale.Of(chart.Y, points.Select(point => point.Y));
        Traces = [.. chart.Series.Select(TraceOf)];
    }

    public Chart Chart { get; }

    public IReadOnlyList<Trace> Traces { get; }

    public IReadOnlyList<Tick> YTicks => [.. y.Ticks.Select(tick => tick with { At = 1 - tick.At })];

    /// <summary>As many as fit side by side under a plot of this width, in points.</summary>
    public IReadOnlyList<Tick> XTicks(double width)
    {
        double widest = x.Ticks.Select(tick => type.Width(tick.Text, Style.Small)).DefaultIfEmpty().Max();
        int fitting = Math.Max(1, (int)(width / (widest + TickGap)));
        int stride = (x.Ticks.Count + fitting - 1) / fitting;
        return [.. x.Ticks.Where((_, index) => index % stride == stride / 2)];
    }

    /// <summary>The points' labels, kept clear of each other and of the lines in a plot of this size, in points.</summary>
    public IReadOnlyList<PointLabel> Labels(XSize size)
    {
        (Look Look, Spot Spot)[] labeled =
        [
            .. from series in Chart.Series
               from point in Finite(series)
               where point.Label is not null
               select (series.Look, SpotOf(point)),
        ];
        return labeled.Length == 0 ? [] : new LabelPlacer(size, Traces, type).Place(labeled);
    }

    private static IEnumerable<ChartPoint> Finite(Series series) =>
        series.Points.Where(point => double.IsFinite(point.X) && double.IsFinite(point.Y));

    private Spot SpotOf(ChartPoint point) => new(new XPoint(x.At(point.X), 1 - y.At(point.Y)), point);

    private Trace TraceOf(Series series)
    {
        Look look = series.Look;
        Spot[] spots = [.. Finite(series).Select(SpotOf)];
        bool hasLine = look.LineWidth > 0 && spots.Length > 1;
        bool hasMarks = look.Mark != MarkShape.None && !(hasLine && spots.Length > MaxSeparatePoints);
        return new Trace(
            look,
            look.IsBars ? [.. spots.Select(BarAt)] : [],
            hasLine ? [.. spots.Select(spot => spot.At)] : [],
            hasMarks ? spots : []);
    }

    private XRect BarAt(Spot top)
    {
        int slots = Chart.X.Categories.Count;
        double width = Math.Min(MaxBarWidth, (slots > MaxSeparatePoints ? 1 : 0.66) / slots);
        return new XRect(new XPoint(top.At.X - (width / 2), top.At.Y), new XPoint(top.At.X + (width / 2), 1));
    }
}
