using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Simulating;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Analysis;

public sealed class SimulationTests
{
    /// <summary>The benchmark "fairness" holds twenty seeds to within 0.006 of the limit. Two vary more, and get 0.01.</summary>
    [Fact]
    public void The_test_year_is_fair_and_steady_with_both_settings()
    {
        SimulationResult[] years = [.. Enumerable.Range(1, 2).Select(seed =>
        {
            using TestBank test = TestYear.Of(seed);
            return Simulation.Load(test.Bank, null, null).Run();
        })];
        double? Mean(ScenarioKind kind, Func<Scenario, double?> figure) => years.Average(year => figure(year[kind]));

        Assert.All(years, year => Assert.Equal((52, 5), (year.Periods, year.Scenarios.Count)));
        Assert.InRange(Mean(ScenarioKind.Limit, one => one.Equity).Value - Mean(ScenarioKind.Both, one => one.Equity).Value, 0, 0.01);
        Assert.InRange(Mean(ScenarioKind.Both, one => one.MeanChange).Value, 0, 0.07);
        Assert.True(Mean(ScenarioKind.Both, one => one.Leanest.FillRate) >= 1.5 * Mean(ScenarioKind.Alone, one => one.Leanest.FillRate));
        Assert.All(years, year => Assert.True(year[ScenarioKind.Both].Expired <= year[ScenarioKind.Alone].Expired));
        Assert.InRange(years.Average(year => year[ScenarioKind.Both].MostHeld.Value.Value * 52 / year.Supply.Value), 1, 3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_replay_gives_what_runs_with_the_same_settings_gave(bool on)
    {
        using TestBank test = TestYear.Of(3);
        FairnessChoice.Turn(test.Bank, choice => choice.CatchUp, on, "test");
        FairnessChoice.Turn(test.Bank, choice => choice.Steady, on, "test");
        for (int week = 0; week < 6; week++)
        {
            test.Allocate(period: $"{Period.Holding(test.Bank.Today.AddDays(7 * (week - 52)), Cadence.Weekly)}");
        }

        SimulationResult result = Simulation.Load(test.Bank, null, "2026-W05").Run();
        (Scenario actual, Scenario replayed) = (result[ScenarioKind.Actual], result[on ? ScenarioKind.Both : ScenarioKind.Alone]);
        Assert.Equal(actual.Periods, replayed.Periods);
        Assert.Equal(actual.Agencies, replayed.Agencies);
        Assert.Equal(actual.MostHeld, replayed.MostHeld);

        // A later start begins with the stock that the runs had left.
        SimulationResult later = Simulation.Load(test.Bank, "2026-W03", "2026-W05").Run();
        Pounds shippedBefore = actual.Periods.Take(3).Total(row => row.Pounds);
        Assert.Equal(result.Supply - shippedBefore, later.Supply);
    }

    [Fact]
    public void A_range_with_no_donations_is_refused_and_expiry_is_counted()
    {
        using var test = new TestBank("Schedule:Cadence=weekly");
        test.AddAgency("A", 100);
        Assert.Contains("no donations", Assert.Throws<InputException>(() => Simulation.Load(test.Bank, null, null)).Message);

        test.AddLot("Milk", 130, lot => lot.Expires = lot.Date.AddDays(3));
        Assert.Contains("2026-12-21", Assert.Throws<InputException>(() => Simulation.Load(test.Bank, "2025", "2025")).Message);
        SimulationResult result = Simulation.Load(test.Bank, null, null).Run();
        Assert.Equal((100, 30), (result[ScenarioKind.Both].Shipped.Value, result[ScenarioKind.Both].Expired?.Value));
        Assert.Equal(130, test.OnHand());
    }
}
