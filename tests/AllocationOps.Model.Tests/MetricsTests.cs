namespace AllocationOps.Model.Tests;

public sealed class MetricsTests
{
    [Fact]
    public void Food_past_an_agencys_demand_is_not_efficiency() => Assert.Equal((10 + 5) / 40.0, Metrics.Of([25, 5], [10, 10], [30, 30], 40).Efficiency);

    [Fact]
    public void Every_measure_equals_its_definition_over_all_pairs()
    {
        var random = new Random(8);
        Assert.All(Problems.Seeded(8, 100, 30).Concat(Problems.Seeded(8, 4, 1500)).Where(problem => problem.Count > 3), problem =>
        {
            double[] pounds = [.. problem.Capacities.Select((capacity, i) => capacity * (i < 2 ? i : random.Next(5) / 4.0))];
            double[] fillRates = [.. pounds.Zip(problem.Demands, (x, demand) => x / demand)];
            double[] utilizations = [.. pounds.Zip(problem.Capacities, (x, capacity) => x / capacity)];
            Metrics metrics = problem.Score(pounds);

            Near.Equal(ByDefinition(fillRates), Values(metrics.Inequity.FillRates));
            Near.Equal(ByDefinition(utilizations), Values(metrics.Inequity.Utilizations));
            Near.Equal(
                [1 - ByDefinition(fillRates)[0], 1 - ByDefinition(utilizations)[0], 1 - Gini(fillRates, problem.Demands)],
                [metrics.Equity, metrics.Utiloquity, metrics.PeopleEquity]);
        });
    }

    [Fact]
    public void One_fill_rate_for_all_is_exactly_equitable() => Assert.All(Problems.Seeded(9, 300), problem =>
    {
        Metrics metrics = problem.Score(Frontier.Of(problem).Solve(Policy.Equitable).Pounds);
        Assert.Equal((1, 1, new Spread(0, 0, 0, 0, 0)), (metrics.Equity, metrics.PeopleEquity, metrics.Inequity.FillRates));
    });

    private static double[] Values(Spread spread) => [spread.Gini, spread.CoefficientOfVariation, spread.Variance, spread.MeanAbsoluteDeviation, spread.Range];

    private static double[] ByDefinition(double[] values)
    {
        double mean = values.Average(), variance = values.Average(value => Math.Pow(value - mean, 2));
        double gini = Gini(values, [.. values.Select(_ => 1.0)]);
        return [gini, Math.Sqrt(variance) / mean, variance, values.Average(value => Math.Abs(value - mean)), values.Max() - values.Min()];
    }

    private static double Gini(double[] values, double[] weights) =>
        values.Select((a, i) => values.Select((b, j) => weights[i] * weights[j] * Math.Abs(a - b)).Sum()).Sum()
        / (2 * weights.Sum() * values.Zip(weights, (value, weight) => value * weight).Sum());
}
