using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Advising;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Solvers;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Analysis;

public sealed class AdvisorTests
{
    [Fact]
    public void More_capacity_is_ranked_by_what_solving_again_gains()
    {
        // Now A gets 1,000, B 3,000 and C 6,000 of 10,000 each.
        Advice advice = Advisor.Advise(Request(10_000, Agency("A", 10_000, 1000), Agency("B", 10_000, 3000), Agency("C", 10_000, 9000)), new AdviceOptions());

        // The Gini of three is twice their range over three times their sum: 1/3 now, 1/5 with A at 2,000, and 4/15 with B at 4,000.
        Assert.Equal(["A", "B"], advice.Ranked.Select(change => change.Agency));
        Assert.Equal((1 / 3.0) - (1 / 5.0), advice.Ranked[0].EquityGain, 1e-12);
        Assert.Equal((1 / 3.0) - (4 / 15.0), advice.Ranked[1].EquityGain, 1e-12);
        Assert.Equal("1,000 lb more capacity at A would take it from 10% to 20% of its need and raise fairness by 13.3 points.", advice.Ranked[0].Text.Said());
    }

    [Fact]
    public void More_food_goes_out_only_as_far_as_there_is_room()
    {
        Advice advice = Advisor.Advise(Request(1000, Agency("A", 1000, 200), Agency("B", 1000, 1000)), new AdviceOptions());

        Assert.Equal([100, 200, 200], advice.MoreSupply.Select(food => food.MoreAllocated));
        Assert.StartsWith("10% more food (100 lb) would all go out, meet 55% of the need instead of 50%, and lower fairness by 1.8 points", advice.MoreSupply[0].Text.Said());
        Assert.StartsWith("25% more food (250 lb) would send out 200 lb more", advice.MoreSupply[1].Text.Said());
    }

    [Theory]
    [InlineData("no-waste", 0.8)]
    [InlineData("no-waste", 1.3)]
    [InlineData("max-waste=10%", 0.9)]
    [InlineData("equitable", 0.8)]
    public void The_shortlist_holds_the_best_three_of_all(string policy, double supplyOfCapacity) => Assert.All(Enumerable.Range(0, 5), seed =>
    {
        var random = new Random(seed);
        PlanAgency[] agencies =
        [
            .. Enumerable.Range(0, 300).Select(i => (Id: $"{i}", Demand: Math.Exp(8 + random.NextNormal())))
                .Select(agency => Agency(agency.Id, agency.Demand, agency.Demand * (0.1 + random.NextDouble()))),
        ];
        PlanRequest request =
            Request(supplyOfCapacity * agencies.Sum(agency => agency.Capacity!.Value.Value), agencies) with { Policy = Policy.Parse(policy) };
        Advice all = Advisor.Advise(request, new AdviceOptions { Shortlist = 300 }), shortlisted = Advisor.Advise(request, new AdviceOptions());

        Assert.NotEmpty(all.Ranked);
        Assert.Equal(Math.Min(40, all.Candidates), shortlisted.Tried);
        Assert.Equal(all.Ranked.Take(3), shortlisted.Ranked.Take(3));
    });

    [Fact]
    public void Without_food_or_agencies_there_is_nothing_to_advise() =>
        Assert.All([Request(0, Agency("A", 10, 5)), Request(10), Request(10, Agency("A", 10, 0))],
            request => Assert.Empty(Advisor.Advise(request, new AdviceOptions()).Ranked));

    [Theory]
    [InlineData("5", "1,000 lb more capacity at Ash Pantry would")]
    [InlineData("0.0000001", "could not be worked out in time")]
    [InlineData("0", null)]
    public void The_staff_summary_gives_the_advice_that_its_time_limit_allows(string seconds, string? expected)
    {
        using var test = new TestBank($"Reports:AdviceSeconds={seconds}");
        test.AddAgency("Ash", 1000, 100);
        test.AddAgency("Birch", 1000);
        test.AddLot("L1", 900);
        Run run = PeriodRunner.Run(test.Bank, new RunRequest(Period.Parse("2026-W52"), "test")).Run;

        string summary = test.Bank.Store.Read(db => RunPapers.Load(test.Bank, db, run)).SummaryPdf().Text();

        Assert.Equal(expected is not null, summary.Contains("Where more capacity would help most"));
        Assert.Contains(expected ?? "Allocation summary", summary);
    }

    private static PlanAgency Agency(string id, double demand, double capacity) => new(id, id, Pounds.Of(demand), Pounds.Of(capacity));

    private static PlanRequest Request(double supply, params PlanAgency[] agencies) => new(Policy.NoWaste, agencies, [new PlanLot(1, Pounds.Of(supply), DateOnly.MaxValue)]);
}
