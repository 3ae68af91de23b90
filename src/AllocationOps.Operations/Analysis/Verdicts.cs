using AllocationOps.Optimization.Studies;

namespace AllocationOps.Operations.Analysis;

/// <summary>The figures of a comparison or a study, put as sentences that follow from them.</summary>
internal static class Verdicts
{
    public static string Lead(string reading, Lead lead) =>
        $"Against the benchmark with {reading}, at the same equity or better, the frontier is at least as efficient at {Words.Percent(lead.EfficiencyHolds)} "
        + $"of the points ({Ahead(lead.Efficiency)}), and has at least as even a workload at {Words.Percent(lead.UtiloquityHolds)} ({Ahead(lead.Utiloquity)}).";

    /// <summary>How the price of equity moves along a sweep, over the stretch where most draws are still constrained.</summary>
    public static string Price(string what, IReadOnlyList<PricePoint> sweep, PriceReading reading)
    {
        (double Factor, double Price)[] points = [.. sweep.Where(point => point.Constrained >= 0.5).Select(point => (point.Factor, point.Prices.By(reading)))];
        if (points.Length == 1)
        {
            return $"The price of equity is {points[0].Price:0.00}. With a tenth more or less {what}, most draws are no longer constrained.";
        }

        var (first, last, least, most) = (points[0], points[^1], points.MinBy(point => point.Price), points.MaxBy(point => point.Price));
        bool dips = Math.Min(first.Price, last.Price) - least.Price >= 0.005, peaks = most.Price - Math.Max(first.Price, last.Price) >= 0.005;
        string change = Math.Abs(last.Price - first.Price) < 0.005 ? $"starts and ends at {first.Price:0.00}"
            : $"{(last.Price > first.Price ? "rises" : "falls")} from {first.Price:0.00} to {last.Price:0.00}";
        return $"As {what} grows from {first.Factor:0%} to {last.Factor:0%} of its present level, the price of equity {change}."
            + (dips ? $" It is lowest, {least.Price:0.00}, at {least.Factor:0%}." : "")
            + (peaks ? $" It is highest, {most.Price:0.00}, at {most.Factor:0%}." : "");
    }

    private static string Ahead(double gain) =>
        Math.Abs(gain) < 0.0005 ? "level on average" : $"{Math.Abs(gain) * 100:0.0} percentage points {(gain > 0 ? "ahead" : "behind")} on average";
}
