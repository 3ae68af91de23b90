using System.Text.Json;
using AllocationOps.Model;
using AllocationOps.Optimization.Studies;

namespace AllocationOps.Optimization.Tests;

public sealed class ExperimentTests
{
    private static readonly Problem Five = new([100, 200, 300, 400, 1000], [20, 150, 100, 400, 500], 800);

    [Fact]
    public void The_result_depends_on_the_seed_and_not_on_the_thread_count()
    {
        static string Result(int seed, int threads) => JsonSerializer.Serialize(Run(Five, new StudyOptions { Draws = 12, Seed = seed }, threads));

        Assert.Equal(Result(1, 1), Result(1, 5));
        Assert.NotEqual(Result(1, 1), Result(2, 1));
    }

    [Fact]
    public void The_mean_is_that_of_the_constrained_draws_alone()
    {
        var options = new StudyOptions { Draws = 15 };
        List<Frontier> kept = [];
        int tries = 0;
        for (int draw = 0; draw < options.Draws; draw++)
        {
            Random random = Draws.Generator(options.Seed, 1, draw);
            kept.Add(Enumerable.Repeat(0, 1000).Select(_ => Frontier.Of(Draws.Demands(Five, options, options.High, random)))
                .First(frontier => ++tries > 0 && frontier.Regime == Regime.Constrained));
        }

        StudyLevel mean = Run(Five, options);

        Assert.True(tries > options.Draws);
        Assert.Equal(tries, mean.Tries * options.Draws, 1e-9);
        Assert.Equal(kept.Average(frontier => frontier.Problem.Score(frontier.Solve(Policy.Efficient).Pounds).Equity), mean.Ours[0].Equity, 1e-12);
        Assert.Equal(mean.Ours[^1].Efficiency!.Value, mean.Pick[0].Efficiency!.Value, 1e-7);
        Assert.Equal(1, mean.BySupply.Single(point => point.Factor == 1).Constrained);
    }

    [Fact]
    public void A_network_that_is_never_constrained_has_no_result() => Assert.Null(Run(new Problem([10, 20], [5, 5], 100), new StudyOptions()));

    [Theory]
    [InlineData("Agency", 1500, 150)]
    [InlineData("Network", 1500, 50)]
    [InlineData("Spread", 1000, 50)]
    public void Each_reading_of_variability_draws_with_its_own_mean_and_deviation(string reading, double mean, double deviation)
    {
        // Half need 500 and half 1,500, so the mean is 1,000 and the deviation between agencies 500.
        double[] demands = [.. Enumerable.Range(0, 20_000).Select(i => i % 2 == 0 ? 500.0 : 1500)];
        var options = new StudyOptions { Variability = Enum.Parse<Variability>(reading), Capacities = DrawnCapacities.Ratio };
        Problem drawn = Draws.Demands(new Problem(demands, [.. demands.Select(demand => demand / 4)], 1), options, 0.1, new Random(1));
        double[] large = [.. drawn.Demands.Where((_, i) => i % 2 == 1)];

        Assert.Equal(demands.Sum(), drawn.Demands.Sum(), 1e-3);
        Assert.Equal(mean, large.Average(), mean * 0.005);
        Assert.Equal(deviation, Draws.Deviation(large), deviation * 0.03);
        Assert.Equal(drawn.Demands.Select(demand => demand / 4), drawn.Capacities);
    }

    [Fact]
    public void The_price_of_equity_is_efficiency_lost_over_equity_gained()
    {
        // Efficient, no-waste and equitable ship 100%, 100% and 90%, with equity 1/2, 13/14 and 1.
        Prices prices = Prices.Of(Frontier.Of(new Problem([5, 10], [5, 3], 5)));

        Assert.Equal(0.1 / 0.5, prices.Ends, 1e-12);
        Assert.Equal(0.1 * 14, prices.NoWaste, 1e-12);
        Assert.Equal((0 + (0.1 * 14)) / 2, prices.Steps, 1e-12);
    }

    [Fact]
    public void An_agency_filled_to_capacity_loses_what_a_lower_capacity_cannot_handle()
    {
        var problem = new Problem([1000], [100], 100);
        IReadOnlyList<Robustness> rows = Robustness.Of(problem, [100], Policy.NoWaste, new StudyOptions { Draws = 3000 });
        Holding capacity = rows.Single(row => row is { Surprise: Surprise.Capacity, Error: 0.1 }).Efficiency;

        // The mean shortfall of a normal value is σ/√(2π), and one in twenty is 1.645 σ short.
        Assert.Equal(1 - (0.1 / Math.Sqrt(Math.Tau)), capacity.Mean, 0.004);
        Assert.Equal(1 - 0.1645, capacity.OneInTwenty, 0.012);
        Assert.Equal(1, rows.Single(row => row is { Surprise: Surprise.Demand, Error: 0.1 }).Efficiency.Mean);
    }

    private static StudyLevel? Run(Problem problem, StudyOptions options, int threads = 2) =>
        new Experiments(problem, options, new ParallelOptions { MaxDegreeOfParallelism = threads }, () => { }).Run(high: true);
}
