using AllocationOps.Operations.Analysis;
using AllocationOps.Optimization.Studies;

namespace AllocationOps.Operations.Tests.Analysis;

public sealed class VerdictTests
{
    [Theory]
    [InlineData(new[] { 3.0, 2, 1 }, "is 3.00. It falls to 1.00 at 300%.")]
    [InlineData(new[] { 3.0, 8, 4 }, "is 3.00. It rises to 8.00 at 200%, then falls to 4.00 at 300%.")]
    [InlineData(new[] { 3.0, 1, 8, 4 }, "is 3.00. It falls to 1.00 at 200%, then rises to 8.00 at 300%, then falls to 4.00 at 400%.")]
    [InlineData(new[] { 3.0, 3.001, 3 }, "is 3.00. It stays near 3.00 at 300%.")]
    [InlineData(new[] { 3.0 }, "is 3.00. With a tenth more or less capacity, most draws are no longer constrained.")]
    public void The_price_is_described_turn_by_turn_where_most_draws_are_constrained(double[] prices, string expected)
    {
        PricePoint[] sweep = [new(0.5, 0.4, new Prices(99, 0, 0)), .. prices.Select((price, i) => new PricePoint(i + 1, 1, new Prices(price, 0, 0)))];

        Assert.EndsWith(expected, Verdicts.Price("capacity", sweep, PriceReading.Ends));
    }

    [Fact]
    public void A_frontier_that_is_behind_is_said_to_be() => Assert.EndsWith(
        "at 25% of the points (2.0 percentage points behind on average), and has at least as even a workload at 100% (level on average).",
        Verdicts.Lead("its pick", new Lead(-0.02, 0.25, 0, 1)));
}
