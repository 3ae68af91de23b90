using AllocationOps.Model;

namespace AllocationOps.Operations.Analysis.Plots;

internal sealed record Curve(Look Look, IReadOnlyList<Metrics> Points);

internal static class TradeOffCharts
{
    /// <summary>Efficiency against equity, and beside it utiloquity against equity.</summary>
    public static Chart Of(IReadOnlyList<Curve> curves, InequityMeasure measure, string titlePrefix = "")
    {
        var scale = new EquityScale(measure, [.. curves.SelectMany(curve => curve.Points)]);
        Panel Against(string title, Axis axis, Func<Metrics, double> value) => new(
            Reports.Phrases.Capitalised(titlePrefix + title),
            new Axis($"Equity ({Formula(measure)})"),
            axis,
            [.. curves.Select(curve => new Series(curve.Look, [.. curve.Points.Select(point => (scale.Equity(point), value(point)))]))]);

        return new Chart(
            Against("food used", new Axis("Efficiency", Percent: true), point => point.Efficiency ?? 0),
            Against("even workload", new Axis("Utiloquity"), scale.Utiloquity));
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
