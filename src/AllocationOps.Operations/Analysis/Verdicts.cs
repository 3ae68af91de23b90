using AllocationOps.Model.Text;
using AllocationOps.Optimization.Studies;

namespace AllocationOps.Operations.Analysis;

/// <summary>The figures of a comparison or a study, put as sentences that follow from them.</summary>
internal static class Verdicts
{
    public static string Lead(string reading, Lead lead) =>
        $"Against the benchmark with {reading}, at the same equity or better, the frontier is at least as efficient at {Formatter.Percent(lead.EfficiencyHolds)} "
        + $"of the points ({Ahead(lead.Efficiency)}), and has at least as even a workload at {Formatter.Percent(lead.UtiloquityHolds)} ({Ahead(lead.Utiloquity)}).";

    /// <summary>How the price of equity moves along a sweep, over the stretch where most draws are still constrained.</summary>
    public static string Price(string what, IReadOnlyList<PricePoint> sweep, PriceReading reading)
    {
        (double Factor, double Price)[] points = [.. sweep.Where(point => point.Constrained >= 0.5).Select(point => (point.Factor, point.Prices.By(reading)))];
        if (points.Length == 1)
        {
            return $"The price of equity is {points[0].Price:0.00}. With a tenth more or less {what}, most draws are no longer constrained.";
        }

        // The ends, and between them the lowest and the highest price where the line visibly turns there.
        const double visible = 0.005;
        (double first, double last) = (points[0].Price, points[^1].Price);
        (double Factor, double Price)[] turns =
        [
            points[0],
            .. new[] { points.MinBy(point => point.Price), points.MaxBy(point => point.Price) }
                .Where(point => point.Price < Math.Min(first, last) - visible || point.Price > Math.Max(first, last) + visible).Order(),
            points[^1],
        ];
        IEnumerable<string> legs = turns.Zip(turns[1..], (from, to) =>
            $"{(Math.Abs(to.Price - from.Price) < visible ? "stays near" : to.Price > from.Price ? "rises to" : "falls to")} {to.Price:0.00} at {to.Factor:0%}");
        return $"With {what} at {points[0].Factor:0%} of its present level, the price of equity is {first:0.00}. It {string.Join(", then ", legs)}.";
    }

    private static string Ahead(double gain) =>
        Math.Abs(gain) < 0.0005 ? "level on average" : $"{Math.Abs(gain) * 100:0.0} percentage points {(gain > 0 ? "ahead" : "behind")} on average";
}
