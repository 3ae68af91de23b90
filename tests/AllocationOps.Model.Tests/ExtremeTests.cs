namespace AllocationOps.Model.Tests;

public sealed class ExtremeTests
{
    [Theory]
    [InlineData(0, null)]
    [InlineData(100, 0.0)]
    public void With_no_agencies_nothing_is_allocated(double supply, double? efficiency) => Assert.All(Problems.Policies, policy =>
    {
        var problem = new Problem([], [], supply);
        Solution solution = Frontier.Of(problem).Solve(policy);

        Assert.Empty(solution.Pounds);
        Assert.Equal(0, solution.Allocated);
        Assert.Equal((efficiency, 1), (problem.Score([]).Efficiency, problem.Score([]).Equity));
    });

    [Fact]
    public void With_no_supply_everyone_gets_nothing_equally() => Assert.All(Problems.Policies, policy =>
    {
        var problem = new Problem([10, 20], [5, 30], 0);
        Solution solution = Frontier.Of(problem).Solve(policy);
        Metrics metrics = problem.Score(solution.Pounds);

        Assert.Equal([0, 0], solution.Pounds);
        Assert.Equal((null, 1, 1, 1), (metrics.Efficiency, metrics.Equity, metrics.Utiloquity, metrics.PeopleEquity));
    });

    [Theory]
    [InlineData(100, 40, 30, 30)]
    [InlineData(100, 40, 70, 40)]
    [InlineData(100, 400, 700, 100)]
    public void One_agency_gets_the_least_of_demand_capacity_and_supply(double demand, double capacity, double supply, double expected) =>
        Assert.All(Problems.Policies, policy => Near.Equal([expected], Frontier.Of(new Problem([demand], [capacity], supply)).Solve(policy).Pounds));

    [Fact]
    public void A_hundredth_of_a_pound_survives_beside_ten_billion()
    {
        Frontier frontier = Frontier.Of(new Problem([1e10, 0.01, 0.04, 9e9], [1e10, 0.01, 0.03, 0.01], 5e9));

        // The last edge moves food from the largest agency to the smallest alone, and that gains 1 − 0.01/1e10 a unit of ceiling.
        Near.Equal((1 - 1e-12) / (3 + 1e-12), frontier.ThetaLower, 1e-14);
        Near.Equal([5e9 - 0.05, 0.01, 0.03, 0.01], frontier.Solve(Policy.Efficient).Pounds, 1e-14);
        Near.Equal([5e9 - 0.035, 0.005, 0.02, 0.01], frontier.Solve(Policy.NoWaste).Pounds, 1e-11);
    }

    [Fact]
    public void The_smallest_agencies_still_set_the_lower_bound_after_the_largest_ran_dry()
    {
        Frontier frontier = Frontier.Of(new Problem([1e10, 7e9, 0.01, 0.04], [1e10, 0.001, 0.01, 0.04], 0.03));

        // m = 1 − 0.01/0.04.
        Near.Equal(0.75 / 3.25, frontier.ThetaLower, 1e-14);
        Near.Equal([0, 0, 0.01, 0.02], frontier.Solve(Policy.Efficient).Pounds);
    }

    [Fact]
    public void Agencies_of_any_mix_of_sizes_are_served_smallest_first()
    {
        var random = new Random(10);
        for (int made = 0; made < 2000; made++)
        {
            double[] demands = [.. Enumerable.Range(0, random.Next(2, 60)).Select(_ => Math.Round(Math.Pow(10, (random.NextDouble() * 12) - 2), 2))];
            double[] capacities = [.. demands.Select(demand => Math.Max(0.01, Math.Round(demand * random.NextDouble() * 1.3, 2)))];
            var problem = new Problem(demands, capacities, Math.Round(Math.Pow(10, (random.NextDouble() * 12) - 2), 2));
            Frontier frontier = Frontier.Of(problem);
            double[] pounds = frontier.Solve(Policy.Efficient).Pounds;
            double largestServed = demands.Where((_, i) => pounds[i] > 0).Max();

            Near.Equal(Math.Min(problem.Supply, demands.Zip(capacities, Math.Min).Sum()), pounds.Sum(), 1e-11);
            Assert.True(frontier.Regime == Regime.Utopian
                || Enumerable.Range(0, problem.Count).All(i => demands[i] >= largestServed || pounds[i] >= problem.EffectiveDemand(i) * (1 - 1e-11)));
        }
    }

    [Fact]
    public void The_largest_theta_is_equitable() =>
        Assert.Equal([1.5, 3], Frontier.Of(new Problem([5, 10], [5, 3], 5)).AtTheta(double.MaxValue).Pounds);

    [Theory]
    [InlineData(double.NaN, 1, 1)]
    [InlineData(0, 1, 1)]
    [InlineData(1, -1, 1)]
    [InlineData(1, double.PositiveInfinity, 1)]
    [InlineData(1, 1, -1)]
    [InlineData(1, 1, double.NaN)]
    public void A_problem_cannot_hold_a_meaningless_figure(double demand, double capacity, double supply) =>
        Assert.Throws<ArgumentOutOfRangeException>(() => new Problem([demand], [capacity], supply));
}
