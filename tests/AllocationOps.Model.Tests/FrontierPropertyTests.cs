namespace AllocationOps.Model.Tests;

public sealed class FrontierPropertyTests
{
    [Fact]
    public void Theorems_1_and_4_give_the_end_breakpoints()
    {
        Frontier[] frontiers = [.. Problems.Seeded(1, 5000).Concat(Problems.Seeded(1, 12, 9000)).Select(Frontier.Of).Where(frontier => frontier.Vertices.Count > 1)];

        Assert.True(frontiers.Count(frontier => frontier.Regime == Regime.Constrained) > 1000);
        Assert.True(frontiers.Count(frontier => frontier.Regime == Regime.Abundant) > 100);
        Assert.Contains(frontiers, frontier => frontier.Vertices.Count > 2048);
        Assert.All(frontiers, frontier =>
        {
            Near.Equal(Theorem1(frontier.Problem), frontier.Vertices[^1].ThetaFrom);
            Near.Equal(Theorem4(frontier.Problem), frontier.Vertices[0].ThetaTo!.Value);
            Assert.Equal((frontier.Vertices[0].ThetaTo!.Value, frontier.Vertices[^1].ThetaFrom), (frontier.ThetaLower, frontier.ThetaUpper));
            Near.Equal(Algorithm1(frontier.Problem), frontier.Solve(Policy.Efficient).Pounds);
        });
    }

    [Fact]
    public void Shuffling_the_agencies_changes_not_one_digit()
    {
        var random = new Random(2);
        Assert.All(Problems.Seeded(2, 300, 40).Concat(Problems.Seeded(2, 6, 3000)), problem =>
        {
            int[] order = [.. Enumerable.Range(0, problem.Count)];
            random.Shuffle(order);
            var shuffled = new Problem([.. order.Select(i => problem.Demands[i])], [.. order.Select(i => problem.Capacities[i])], problem.Supply);
            Frontier before = Frontier.Of(problem), after = Frontier.Of(shuffled);

            Assert.Equal(before.Vertices, after.Vertices);
            foreach (Policy policy in Problems.Policies)
            {
                double[] pounds = before.Solve(policy).Pounds, moved = after.Solve(policy).Pounds;
                Assert.Equal(order.Select(i => pounds[i]), moved);
                Assert.Equal(problem.Score(pounds), shuffled.Score(moved));
            }
        });
    }

    [Fact]
    public void Every_result_keeps_its_limits_and_is_optimal_at_the_theta_it_states() => Assert.All(Problems.Seeded(3, 500), problem =>
    {
        Frontier frontier = Frontier.Of(problem);
        double[][] vertices = [.. Enumerable.Range(0, frontier.Vertices.Count).Select(vertex => frontier.AtVertex(vertex).Pounds)];
        foreach (Solution solution in Problems.Policies.Select(frontier.Solve))
        {
            Assert.All(solution.Pounds, (pounds, i) => Assert.InRange(pounds, 0, problem.EffectiveDemand(i)));
            Assert.InRange(solution.Allocated, 0, problem.Supply);
            Near.Equal(solution.Allocated, solution.Pounds.Sum(), 1e-13);
            Assert.Equal(vertices.Max(pounds => problem.Objective(pounds, solution.Theta)), problem.Objective(solution.Pounds, solution.Theta), 1e-10);
        }
    });

    [Fact]
    public void Min_equity_ships_the_most_that_keeps_the_equity() => Assert.All(Problems.Seeded(4, 500), problem =>
    {
        Frontier frontier = Frontier.Of(problem);
        Solution noWaste = frontier.Solve(Policy.NoWaste);
        foreach (double wanted in new[] { 0.8, 0.95, 0.999, 1 })
        {
            Solution solution = frontier.Solve(Policy.Parse(FormattableString.Invariant($"min-equity={wanted}")));
            Near.Equal([.. problem.Demands.Select((demand, i) => Math.Min(problem.Capacities[i], solution.Ceiling * demand))], solution.Pounds);
            if (problem.Score(noWaste.Pounds).Equity >= wanted)
            {
                Near.Equal(noWaste.Pounds, solution.Pounds);
            }
            else
            {
                Near.Equal(wanted, problem.Score(solution.Pounds).Equity);
                double[] more = [.. problem.Demands.Select((demand, i) => Math.Min(problem.EffectiveDemand(i), solution.Ceiling * 1.0001 * demand))];
                Assert.True(problem.Score(more).Equity < wanted);
            }
        }
    });

    [Fact]
    public void Each_vertex_is_what_its_policy_gives() => Assert.All(Problems.Seeded(5, 300).Select(Frontier.Of), frontier =>
        Assert.All(frontier.Vertices, (_, vertex) => Assert.Equal(frontier.AtVertex(vertex).Pounds, frontier.Solve(frontier.PolicyAt(vertex)).Pounds)));

    [Fact]
    public void Thinning_keeps_the_landmarks_and_as_many_vertices_as_asked() => Assert.All(Problems.Seeded(6, 300, 60).Select(Frontier.Of), frontier =>
    {
        foreach (int most in new[] { 3, 4, 10, 500 })
        {
            IReadOnlyList<int> kept = frontier.Thin(most);
            Assert.Equal(Math.Min(most, frontier.Vertices.Count), kept.Count);
            Assert.Equal(kept.Distinct().Order(), kept);
            Assert.Equal(["efficient", "no-waste", "equitable"], kept.SelectMany(frontier.LandmarksAt));
        }
    });

    [Theory]
    [InlineData(0.01)]
    [InlineData(1 / 3.0)]
    [InlineData(1e-150)]
    [InlineData(1e150)]
    public void The_unit_of_weight_changes_no_breakpoint_and_breaks_no_tie(double unit) => Assert.All(Problems.Seeded(7, 1000), problem =>
    {
        Frontier expected = Frontier.Of(problem);
        Frontier scaled = Frontier.Of(new Problem([.. problem.Demands.Select(x => x * unit)], [.. problem.Capacities.Select(x => x * unit)], problem.Supply * unit));

        Assert.Equal(expected.Regime, scaled.Regime);
        Near.Equal([.. expected.Vertices.Select(vertex => vertex.ThetaFrom)], [.. scaled.Vertices.Select(vertex => vertex.ThetaFrom)]);
        foreach (Policy policy in Problems.Policies)
        {
            double[] pounds = expected.Solve(policy).Pounds, inUnits = scaled.Solve(policy).Pounds;
            Near.Equal([.. pounds.Select(x => x * unit)], inUnits);
            Near.Equal(problem.Score(pounds).PeopleEquity, scaled.Problem.Score(inUnits).PeopleEquity);
        }
    });

    private static double Theorem1(Problem problem)
    {
        double[] limits = [.. problem.Demands.Zip(problem.Capacities, (demand, capacity) => Math.Min(1, capacity / demand))];
        double lowest = limits.Min(), unbinding = limits.Count(limit => limit > lowest);
        return unbinding / (problem.Count - unbinding);
    }

    private static double Theorem4(Problem problem)
    {
        double[] pounds = Algorithm1(problem);
        double highest = pounds.Zip(problem.Demands, (x, demand) => x / demand).Max();
        ILookup<bool, int> atHighest = Enumerable.Range(0, problem.Count).ToLookup(i => pounds[i] / problem.Demands[i] > highest - 1e-12);
        double leastUnfilled = atHighest[false].Where(i => pounds[i] < problem.EffectiveDemand(i) - 1e-9)
            .Select(i => problem.Demands[i]).DefaultIfEmpty(double.PositiveInfinity).Min();
        double m = atHighest[true].Sum(i => 1 - (problem.Demands[i] / leastUnfilled));
        return m / (problem.Count - m);
    }

    /// <summary>Smallest demand first. Equal demands take equal parts of what is left, the least capacity first.</summary>
    private static double[] Algorithm1(Problem problem)
    {
        double[] pounds = new double[problem.Count];
        double left = problem.Supply;
        foreach (IGrouping<double, int> equals in Enumerable.Range(0, problem.Count).GroupBy(i => problem.Demands[i]).OrderBy(group => group.Key))
        {
            int waiting = equals.Count();
            foreach (int i in equals.OrderBy(i => problem.Capacities[i]))
            {
                pounds[i] = left < 1e-9 ? 0 : Math.Min(problem.EffectiveDemand(i), left / waiting--);
                left -= pounds[i];
            }
        }

        return pounds;
    }
}
