using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Advising;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Analysis;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Analysis;

public sealed class LimitedRunTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public void The_frontier_honours_a_runs_limits_and_the_comparison_says_that_it_cannot()
    {
        Network network = RunWithOneFreezer(dry: 100);
        TradeOff limited = TradeOff.Of(network);
        TradeOff.Point noWaste = limited.Points.Single(point => point.Landmarks.Contains("no-waste"));
        Comparison comparison = Comparison.Of(network);

        // A and B share the dry food and C gets the frozen, which no θ would choose. Without limits all would get half of their need.
        Assert.True(limited.LimitsBind);
        Assert.Null(noWaste.ThetaFrom);
        Assert.Equal(Metrics.Of([25, 75, 200], [100, 300, 200], [100, 300, 200], 300).Equity, noWaste.Metrics.Equity, 1e-9);
        Assert.Equal(1, Assert.Single(comparison.Points).Metrics.Equity);
        Assert.Equal(noWaste.Metrics.Equity, comparison.Run!.Equity, 1e-9);
        Assert.Contains(comparison.Warnings.Said(), warning => warning.Contains("know nothing of cold storage"));
    }

    [Fact]
    public void A_freezer_is_advised_where_it_evens_shares_most()
    {
        Advice advice = Advisor.Advise(RunWithOneFreezer(dry: 100).Request, new AdviceOptions());

        // With a freezer at B all get half. With one at A, B still has only the dry food: a third, against two thirds.
        Assert.Equal([("B", Space.Freezer), ("A", Space.Freezer)], advice.Ranked.Select(change => (change.Agency, change.Space)));
        Assert.Equal(
            "1,000 lb more freezer space at B Pantry would take it from 25% to 50% of its need and raise fairness by 33.3 points.", advice.Ranked[0].Text.Said());
        Assert.Equal(2 / 3.0, advice.Ranked[1].FillRate, 1e-6);
    }

    [Fact]
    public void A_freezer_is_advised_for_an_agency_that_could_take_nothing_on_offer()
    {
        Network network = RunWithOneFreezer(dry: 0);
        Advice.MoreSpace best = Advisor.Advise(network.Request, new AdviceOptions()).Ranked[0];

        Assert.Equal(["A", "B"], network.LeftOut.Select(absent => absent.Agency));
        Assert.Equal((Space.Freezer, 0), (best.Space, best.FillRateNow));
        Assert.True(best.FillRate > 0.39);
    }

    private Network RunWithOneFreezer(double dry)
    {
        test.AddAgency("A", 100, more: agency => agency.Frozen = Pounds.Zero);
        test.AddAgency("B", 300, more: agency => agency.Frozen = Pounds.Zero);
        test.AddAgency("C", 200);
        test.AddLot("Peas", 200, lot => lot.Storage = Storage.Frozen);
        if (dry > 0)
        {
            test.AddLot("Rice", dry);
        }

        PeriodRunner.Run(test.Bank, new RunRequest(Period.Parse("2026-W52"), "test"));
        return Network.OfPeriod(test.Bank, period: null);
    }
}
