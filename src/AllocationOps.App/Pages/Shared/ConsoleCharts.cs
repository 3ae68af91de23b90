using AllocationOps.Documents.Charts;
using AllocationOps.Documents.Pdf;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.App.Pages.Shared;

/// <summary>One value for each period.</summary>
internal sealed record Trend(string Name, Look Look, IEnumerable<double> Values);

/// <summary>The console's charts, which the _Chart partial paints.</summary>
internal static class ConsoleCharts
{
    public static readonly Look Food = Look.Bars(Ink.Accent);
    public static readonly Look LeftOver = Look.Bars(Ink.SoftAmber);
    public static readonly Look Need = Look.Bars(Ink.FaintAccent);
    public static readonly Look MainLine = Look.Line(Ink.Accent);
    public static readonly Look OtherLine = Look.Line(Ink.Blue) with { IsDashed = true };

    /// <summary>The values are in pounds, and are shown in the food bank's unit.</summary>
    public static Chart Weights(Formatter format, IReadOnlyList<string> periods, params Trend[] trends) => new(
        Describe(periods, trends, format.RoundedWeight),
        Axis.Of(periods),
        Axis.Amount(),
        [.. trends.Select(trend => Series.Of(trend.Name, trend.Look, trend.Values.Select(pounds => format.InUnits(pounds))))]);

    public static Chart Shares(IReadOnlyList<string> periods, params Trend[] trends)
    {
        ChartPoint PointOf(double share, int period) => new(period, share) { Tip = $"{periods[period]}: {Formatter.Percent(share)}" };

        return new Chart(
            Describe(periods, trends, share => Formatter.Percent(share)),
            Axis.Of(periods),
            Axis.Percent() with { Includes = [0] },
            [.. trends.Select(trend => new Series(trend.Name, trend.Look, [.. trend.Values.Select(PointOf)]))]);
    }

    /// <summary>Food shipped against fairness, with the landmarks named and one point marked.</summary>
    public static Chart TradeOff(Formatter format, IReadOnlyList<PreviewPoint> preview, int chosen)
    {
        ChartPoint PointOf(PreviewPoint point, int stop) => new(point.Metrics.Equity, format.InUnits(point.Allocated))
        {
            Tip = $"{format.RoundedWeight(point.Allocated)} shipped, fairness {Formatter.Percent(point.Metrics.Equity)}",
            Stop = stop,
        };

        ChartPoint[] points = [.. preview.Select(PointOf)];
        IEnumerable<ChartPoint> landmarks = points
            .Zip(preview, (point, previewed) => point with { Label = LandmarkName(previewed) })
            .Where(point => point.Label is not null);
        double roomForLabels = points.Max(point => point.Y) * 1.2;
        return new Chart(
            $"Food shipped against fairness, from {points[0].Tip} to {points[^1].Tip}. The chosen point is {points[chosen].Tip}.",
            Axis.Percent("Fairness") with { Includes = [1] },
            Axis.Amount($"Food shipped ({format.Symbol})") with { Includes = [0, roomForLabels] },
            [
                new("", MainLine, points),
                new("", Look.Marks(Ink.Accent, MarkShape.Ring), [.. landmarks]),
                new("", Look.Marks(Ink.Amber, MarkShape.Dot, 5), [points[chosen]]),
            ]);
    }

    /// <summary>Where landmarks coincide, the name is no-waste's.</summary>
    private static string? LandmarkName(PreviewPoint point) =>
        point.Landmarks.Count == 0 ? null
        : Show.Name(point.Landmarks.Contains($"{Policy.NoWaste}") ? Policy.NoWaste : Policy.Parse(point.Landmarks[0]));

    private static string Describe(IReadOnlyList<string> periods, Trend[] trends, Func<double, string> say)
    {
        IEnumerable<string> sentences = trends.Select(trend =>
            $"{trend.Name}: lowest {say(trend.Values.Min())}, highest {say(trend.Values.Max())}, latest {say(trend.Values.Last())}.");
        return $"From {periods[0]} to {periods[^1]}. {string.Join(' ', sentences)}";
    }
}
