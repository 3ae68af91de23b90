using AllocationOps.Model;
using AllocationOps.Model.Tests;
using AllocationOps.Optimization.Solvers;
using AllocationOps.Optimization.Studies;
using Google.OrTools.LinearSolver;

namespace AllocationOps.Optimization.Tests;

public sealed class OrgutModelTests
{
    [Fact]
    public void K_upper_is_the_share_that_the_tight_agency_must_give_up()
    {
        // The first agency's fair share is 1/3, and it can take only 1/5 of the supply.
        var model = new OrgutModel(new Problem([4, 8], [1, 5], 5));
        OrgutOptimum[] sweep = [.. model.Sweep()];

        Assert.Equal((1 / 3.0) - 0.2, model.KUpper, 1e-9);
        Assert.Equal(51, sweep.Length);
        Assert.Equal([1, 2], sweep[0].Pick, Close);
        Assert.Equal([1, 4], sweep[^1].Pick, Close);
    }

    [Fact]
    public void A_supply_above_all_capacity_sweeps_up_to_the_K_that_fills_every_agency()
    {
        var model = new OrgutModel(new Problem([10, 10], [5, 15], 100));

        Assert.False(model.CanShipAll);
        Assert.Equal(0.25, model.KUpper, 1e-9);
        Assert.Equal([5, 15], model.Sweep().Last().Narrowest, Close);
    }

    [Fact]
    public void Both_optima_keep_the_models_rules_and_no_optimum_has_a_narrower_range() => Assert.All(Problems.Seeded(21, 40), problem =>
    {
        var model = new OrgutModel(problem);
        OrgutOptimum[] sweep = [.. model.Sweep()];
        double shippable = Math.Min(problem.Supply, problem.Capacities.Sum());

        Assert.Equal(shippable, sweep[^1].Pick.Sum(), 1e-4);
        Assert.True(model.KUpper < 1e-9 || sweep[^2].Pick.Sum() < shippable - 1e-4);
        foreach (OrgutOptimum optimum in sweep.Where((_, step) => step % 10 == 0))
        {
            double total = optimum.Pick.Sum();
            Assert.Equal(total, optimum.Narrowest.Sum(), 1e-4);
            Assert.Equal(NarrowestRange(problem, optimum.K, total), problem.Score(optimum.Narrowest).Inequity.FillRates.Range, 1e-6);
            Assert.All([optimum.Pick, optimum.Narrowest], pounds => Assert.All(pounds, (own, i) =>
            {
                Assert.InRange(own, 0, problem.Capacities[i]);
                Assert.InRange(Math.Abs((own / total) - (problem.Demands[i] / problem.Demands.Sum())), 0, optimum.K + 1e-7);
            }));
        }
    });

    [Theory]
    [InlineData(3)]
    [InlineData(7)]
    public void At_K_0_every_agency_gets_one_fill_rate_though_sizes_differ_by_powers_of_ten(int powers)
    {
        var random = new Random(powers);
        for (int made = 0; made < 30; made++)
        {
            double[] demands = [.. Enumerable.Range(0, random.Next(2, 25)).Select(_ => Math.Pow(10, random.NextDouble() * powers))];
            double[] capacities = [.. demands.Select(demand => demand * (0.05 + random.NextDouble()))];
            var problem = new Problem(demands, capacities, capacities.Sum() * (0.3 + random.NextDouble()));
            double[] equitable = Frontier.Of(problem).Solve(Policy.Equitable).Pounds;
            OrgutOptimum[] sweep = [.. new OrgutModel(problem).Sweep()];

            Assert.Equal(Math.Min(problem.Supply, capacities.Sum()), sweep[^1].Pick.Sum(), problem.Supply * 1e-5);
            Assert.Equal(problem.Score(equitable).Efficiency!.Value, problem.Score(sweep[0].Pick).Efficiency!.Value, 1e-5);
            Assert.Equal(1, problem.Score(sweep[0].Pick).Equity, 1e-5);
        }
    }

    private static bool Close(double expected, double actual) => Math.Abs(expected - actual) < 1e-7;

    private static double NarrowestRange(Problem problem, double k, double total)
    {
        using Solver solver = Glop.Create();
        Variable lowest = solver.MakeNumVar(0, 100, ""), highest = solver.MakeNumVar(0, 100, "");
        Constraint sum = solver.AddRow(total - 1e-7, total + 1e-7);
        foreach ((double demand, double capacity) in problem.Demands.Zip(problem.Capacities))
        {
            Variable pounds = solver.MakeNumVar(0, capacity, "");
            double fair = demand / problem.Demands.Sum();
            sum.SetCoefficient(pounds, 1);
            solver.AddRow(((fair - k) * total) - 1e-7, ((fair + k) * total) + 1e-7, (1, pounds));
            solver.AddRow(0, double.PositiveInfinity, (1, pounds), (-demand, lowest));
            solver.AddRow(double.NegativeInfinity, 0, (1, pounds), (-demand, highest));
        }

        solver.Minimize(highest - lowest);
        solver.SolveToOptimum("the range");
        return solver.Objective().Value();
    }
}
