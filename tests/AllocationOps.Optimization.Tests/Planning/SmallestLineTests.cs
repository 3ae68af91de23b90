using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;
using static AllocationOps.Optimization.Tests.Planning.Requests;

namespace AllocationOps.Optimization.Tests.Planning;

public sealed class SmallestLineTests
{
    [Fact]
    public void A_small_lot_goes_to_one_agency_and_no_total_changes()
    {
        Plan plan = WithFivePounds([Agency("A", 100), Agency("B", 100)], Lot(1, 92), Lot(2, 8) with { Category = "Herbs" });

        Assert.Equal([50, 50], plan.Totals());
        Assert.Equal(Line(2, 8), Assert.Single(plan.Shares.SelectMany(share => share.Lines), line => line.LotId == 2));
    }

    [Fact]
    public void A_whole_lot_or_a_whole_share_may_be_smaller()
    {
        Plan plan = WithFivePounds([Agency("A", 3), Agency("B", 99)], Lot(1, 100), Lot(2, 2) with { Category = "Herbs" });

        Assert.Equal([Line(1, 3)], plan.Shares[0].Lines);
        Assert.Equal([Line(1, 97), Line(2, 2)], plan.Shares[1].Lines);
    }

    [Fact]
    public void An_agency_trades_a_case_for_loose_food_to_keep_its_total()
    {
        Plan plan = WithFivePounds([Agency("A", 22), Agency("B", 418)], Lot(1, 400, casePounds: 10), Lot(2, 40));

        Assert.Contains(plan.Shares[0].Lines, line => line.LotId == 2 && line.Pounds >= Lb(12));
        Assert.Equal([22, 418], plan.Totals());
    }

    [Fact]
    public void A_line_that_no_trade_can_mend_is_given_up_and_owed()
    {
        PlanAgency[] agencies = [Agency("A", 200), Agency("B", 200)];

        Plan plan = WithFivePounds(agencies, Lot(1, 80, casePounds: 40), Lot(2, 6));

        Assert.Equal([40, 46], plan.Totals().Order());
        Assert.Equal([-3, 3], plan.Shares.Select(share => share.Owed.Value).Order());
    }

    [Theory]
    [InlineData(WeightUnit.Lb)]
    [InlineData(WeightUnit.Kg)]
    internal void No_new_loose_line_is_under_the_setting(WeightUnit unit) => ForSeeds(120, seed =>
    {
        double?[] cases = seed % 2 == 0 ? Loose : Mixed;
        PlanRequest request = (seed % 3 == 0 && unit == WeightUnit.Lb ? WithKeptFoodAndAPin(seed, cases) : Random(seed, cases)) with
        {
            Unit = unit,
            MinLine = Lb(seed % 5 == 0 ? 20 : 5),
        };
        request = request with { Agencies = [.. request.Agencies.Select(agency => agency with { Previous = [] })] };

        AssertNoSmallLine(request, Planner.Plan(request));
    });

    [Fact]
    public void Lines_are_split_so_that_cold_space_is_full_at_both_visits_and_none_is_small()
    {
        DateOnly[] visits = [new(2026, 1, 5), new(2026, 1, 8)];
        PlanAgency agency = Agency("A", 100) with { Visits = visits, FrozenAtVisit = Lb(50) };

        Plan plan = WithFivePounds([agency], Lot(1, 48, Storage.Frozen), Lot(2, 52, Storage.Frozen));

        Assert.Equal([100], plan.Totals());
        Assert.All(plan.Shares[0].Lines, line => Assert.InRange(line.Pounds.Value, 5, 50));
    }

    [Theory]
    [InlineData(WeightUnit.Lb)]
    [InlineData(WeightUnit.Kg)]
    internal void No_line_of_a_visit_is_under_the_setting_in_a_run_or_its_revision(WeightUnit unit) => ForSeeds(80, seed =>
    {
        PlanRequest request = WithVisits(seed) with { Unit = unit, MinLine = Lb(seed % 5 == 0 ? 20 : 5) };
        PlanRequest changed = request with { Agencies = [.. request.Agencies.Skip(1), Agency("New", 90)] };
        Plan plan = Planner.Plan(request);

        AssertNoSmallLine(request, plan);
        AssertNoSmallLine(changed, Planner.Plan(changed.Revising(plan)));
    });

    [Fact]
    public void Totals_stay_as_they_are_but_for_a_rare_few_pounds()
    {
        List<double> changes = [];
        ForSeeds(150, seed =>
        {
            PlanRequest request = Random(seed, seed % 2 == 0 ? Loose : Mixed);
            changes.AddRange(Planner.Plan(request).Totals().Zip(Planner.Plan(request with { MinLine = Lb(5) }).Totals(), (a, b) => Math.Abs(a - b)));
        });

        Assert.InRange(changes.Count(change => change > 0), 0, 0.08 * changes.Count);
        Assert.InRange(changes.Max(), 0, 10);
    }

    [Fact]
    public void A_revision_makes_no_small_line_and_with_nothing_changed_changes_none() => ForSeeds(120, seed =>
    {
        PlanRequest request = Random(seed, seed % 2 == 0 ? Loose : Mixed) with { MinLine = Lb(5) };
        PlanRequest changed = request with { Agencies = [.. request.Agencies.Skip(1), Agency("New", 90)] };
        Plan plan = Planner.Plan(request);

        Assert.Equal(plan.Shares.Select(share => share.Lines), Planner.Plan(request.Revising(plan)).Shares.Select(share => share.Lines));
        AssertNoSmallLine(changed, Planner.Plan(changed.Revising(plan)));
    });

    private static PlanRequest WithVisits(int seed)
    {
        var random = new Random(seed);
        var first = new DateOnly(2026, 1, 1);
        PlanRequest request = Random(seed, seed % 2 == 0 ? Loose : Mixed);
        return request with
        {
            Lots = [.. request.Lots.Select(lot => lot with { Product = $"Product {random.Next(4)}", Arrives = first.AddDays(random.Next(-4, 2)) })],
            Agencies = [.. request.Agencies.Select(agency => agency with
            {
                Visits = [.. Enumerable.Range(0, 5).Where(_ => random.Next(2) == 0).Select(first.AddDays)],
                FrozenAtVisit = Lb(random.Next(3, 60)),
                RefrigeratedAtVisit = random.Next(2) == 0 ? null : Lb(random.Next(3, 60)),
            })],
        };
    }

    private static Plan WithFivePounds(PlanAgency[] agencies, params PlanLot[] lots) =>
        Planner.Plan(new PlanRequest(Policy.NoWaste, agencies, lots) { MinLine = Lb(5) });

    private static void AssertNoSmallLine(PlanRequest request, Plan plan)
    {
        ILookup<long, PlanLine> kept = request.Agencies.SelectMany(agency => agency.Kept).ToLookup(line => line.LotId);
        foreach ((PlanAgency agency, PlanShare share) in request.Agencies.Zip(plan.Shares))
        {
            Assert.All(share.Lines.Except(agency.Kept).Where(line => line.Pounds < request.MinLine), line =>
            {
                PlanLot lot = request.Lots.Single(lot => lot.Id == line.LotId);
                bool isWholeLot = line.Pounds >= lot.Pounds - kept[lot.Id].Total(part => part.Pounds);
                Assert.True(lot.CasePounds is not null || isWholeLot || line.Pounds == share.Pounds, $"{agency.Id} has {line}");
            });
        }
    }
}
