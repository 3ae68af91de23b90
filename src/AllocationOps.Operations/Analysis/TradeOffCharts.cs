using AllocationOps.Documents.Charts;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;

namespace AllocationOps.Operations.Analysis;

/// <summary>A series' name and look. Each differs in shape as well as color, so that it survives a photocopier.</summary>
internal sealed record LegendEntry(string Name, Look Look)
{
    public static readonly LegendEntry Frontier = new("Frontier", Look.Line(Ink.Accent));
    public static readonly LegendEntry Pick = new("Benchmark, solver's pick", Look.Line(Ink.Orange, MarkShape.Square));

    // A broad band, because it often lies right under the frontier.
    public static readonly LegendEntry Narrowest = new("Benchmark, narrowest range", new Look(Ink.PaleBlue) { LineWidth = 4.5 });
    public static readonly LegendEntry Efficient = new("efficient", Look.Marks(Ink.Text, MarkShape.Triangle, 4));
    public static readonly LegendEntry NoWaste = new("no-waste", Look.Marks(Ink.Text, MarkShape.Diamond));
    public static readonly LegendEntry Equitable = new("equitable", Look.Marks(Ink.Text, MarkShape.Square, 4));
    public static readonly LegendEntry ProRata = new("Pro-rata", Look.Marks(Ink.Purple, MarkShape.Cross, 4));
    public static readonly LegendEntry Run = new("This run", Look.Marks(Ink.Orange, MarkShape.Ring, 5));
    public static readonly LegendEntry Low = Frontier with { Name = "Low variability" };
    public static readonly LegendEntry High = Pick with { Name = "High variability" };

    public Series Through(IEnumerable<ChartPoint> points) => new(Name, Look, [.. points]);
}

internal sealed record Curve(LegendEntry Entry, IReadOnlyList<Metrics> Points);

internal static class TradeOffCharts
{
    /// <summary>Efficiency against equity, and utiloquity against equity.</summary>
    public static IReadOnlyList<Chart> Of(IReadOnlyList<Curve> curves, InequityMeasure measure, string titlePrefix = "")
    {
        var scale = new EquityScale(measure, [.. curves.SelectMany(curve => curve.Points)]);
        Chart AgainstEquity(string title, Axis y, Func<Metrics, double> value)
        {
            Series SeriesOf(Curve curve) =>
                curve.Entry.Through(curve.Points.Select(point => new ChartPoint(scale.Equity(point), value(point))));

            string heading = Reports.Phrases.Capitalised(titlePrefix + title);
            return Described(heading, Axis.Number($"Equity ({Formula(measure)})"), y, [.. curves.Select(SeriesOf)]);
        }

        return
        [
            AgainstEquity("food used", Axis.Percent("Efficiency"), point => point.Efficiency ?? 0),
            AgainstEquity("even workload", Axis.Number("Utiloquity"), scale.Utiloquity),
        ];
    }

    /// <summary>A chart whose description names its axes and its series.</summary>
    public static Chart Described(string title, Axis x, Axis y, IReadOnlyList<Series> series)
    {
        string shown = string.Join("; ", series.Select(each => each.Name));
        return new Chart($"{title}: {y.Title} against {x.Title}. Shown: {shown}.", x, y, series) { Title = title };
    }

    /// <summary>With a dash, since the embedded font has no minus sign.</summary>
    public static string Formula(InequityMeasure measure) => measure switch
    {
        InequityMeasure.Gini => "1 – Gini",
        InequityMeasure.Cv => "1 – scaled coefficient of variation",
        InequityMeasure.Variance => "1 – scaled variance",
        InequityMeasure.Mad => "1 – scaled mean absolute deviation",
        _ => "1 – scaled range",
    };
}
