using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

public sealed class PlainPlanTests
{
    [Fact]
    public void No_waste_ships_all_of_nc34_with_the_engines_figures()
    {
        Plan plan = Nc34("no-waste");

        Assert.Equal(2_838_584, plan.Totals().Sum());
        Assert.Equal(0.9064, plan.Metrics.Equity, 4);
        Assert.Equal((0.018261, 33), (Math.Round(plan.ThetaLower, 6), Math.Round(plan.ThetaUpper, 6)));
        Assert.Equal(35, plan.TradeOff.Count);
        Assert.All(plan.Shares, share => Assert.InRange(share.Pounds.Value - share.ExactPounds, -0.999, 0.999));
        Assert.False(plan.LimitsBind);
        Assert.Empty(plan.Leftovers);
        Assert.Empty(plan.Warnings);
    }

    [Fact]
    public void Efficient_on_nc34_warns_that_three_counties_get_nothing()
    {
        Plan plan = Nc34("efficient");

        Assert.Contains("3 agencies with 30% of the need get nothing", Assert.Single(plan.Warnings).ToString());
        Assert.All(plan.Shares.Where(share => share.Pounds == Pounds.Zero), share => Assert.Equal(ShareReason.SmallerAgenciesFirst, share.Reason));
    }

    [Fact]
    public void Closed_agencies_and_those_without_demand_are_left_out()
    {
        Plan plan = Planned("equitable", [Agency("A", 100, 0), Agency("B", 0), Agency("C", 100), Agency("D", 300)], Lot(1, 200));

        Assert.Equal([0, 0, 50, 150], plan.Totals());
        Assert.Equal([ShareReason.Closed, ShareReason.NoDemand, ShareReason.Supply, ShareReason.Supply], plan.Reasons());
        Assert.Equal(1, plan.Metrics.Equity);
    }

    [Fact]
    public void Crumbs_of_loose_lots_are_pooled_into_whole_pounds()
    {
        // Ten lots of 10.7 lb are 107 lb; rounding each down would ship 100.
        Plan plan = Planned("no-waste", [Agency("A", 100), Agency("B", 100)], [.. Enumerable.Range(1, 10).Select(id => Lot(id, 10.7))]);

        Assert.Equal([53, 54], plan.Totals().Order());
    }

    [Fact]
    public void What_stays_behind_is_what_keeps_longest()
    {
        Plan plan = Planned("equitable", [Agency("A", 100, 20), Agency("B", 100)], Lot(1, 100, keeps: 90), Lot(2, 30, keeps: 3));

        Assert.Equal([ShareReason.Capacity, ShareReason.Evenness], plan.Reasons());
        Assert.Equal(KeyValuePair.Create(1L, LeftoverReason.Evenness), Assert.Single(plan.Leftovers));
    }

    [Fact]
    public void No_food_is_a_valid_plan()
    {
        Plan plan = Planned("no-waste", [Agency("A", 100)]);

        Assert.Equal([ShareReason.Supply], plan.Reasons());
        Assert.Null(plan.Metrics.Efficiency);
    }

    private static Plan Nc34(string policy) => Planned(
        policy,
        [.. Rows("agencies.csv").Select(row => Agency(row[0], double.Parse(row[3]) * 1.2 * 30, double.Parse(row[4])))],
        [.. Rows("donations.csv").Select((row, id) => Lot(id, double.Parse(row[4])))]);

    private static IEnumerable<string[]> Rows(string file) =>
        File.ReadLines(Path.Combine(AppContext.BaseDirectory, "samples", "nc34", file)).Skip(1).Select(line => line.Split(','));
}
