using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

public sealed class MixTests
{
    [Fact]
    public void Nobody_gets_all_the_onions()
    {
        Plan plan = Planned("no-waste", [Agency("A", 200), Agency("B", 600)], Lot(1, 300) with { Category = "Onions" },
            Lot(2, 100) with { Category = "Meat" });

        Assert.Equal([Line(1, 75), Line(2, 25)], plan.Shares[0].Lines);
        Assert.Equal([Line(1, 225), Line(2, 75)], plan.Shares[1].Lines);
    }

    [Fact]
    public void An_agency_without_a_freezer_gets_its_meat_in_cans()
    {
        Plan plan = Planned(
            "no-waste",
            [Agency("A", 900) with { Frozen = Lb(0) }, Agency("B", 900)],
            Lot(1, 200) with { Category = "Onions" }, Lot(2, 100) with { Category = "Meat" }, Lot(3, 100, Storage.Frozen) with { Category = "Meat" });

        Assert.InRange(plan.Shares[0].Lines.Single(line => line.LotId == 2).Pounds.Value, 97, 100);
    }

    [Fact]
    public void Agencies_confined_to_the_same_food_share_its_mix()
    {
        Plan plan = Planned(
            "no-waste",
            [Agency("A", 400) with { Frozen = Lb(0) }, Agency("B", 400) with { Frozen = Lb(0) }, Agency("C", 400)],
            Lot(1, 100) with { Category = "Onions" }, Lot(2, 100) with { Category = "Rice" }, Lot(3, 300, Storage.Frozen) with { Category = "Meat" });

        Assert.All(plan.Shares.Take(2).SelectMany(share => share.Lines), line => Assert.InRange(line.Pounds.Value, 49, 51));
    }

    [Fact]
    public void Under_limits_the_mix_is_nearly_the_best_that_an_lp_can_find()
    {
        List<double> excess = [];
        Requests.ForSeeds(60, seed =>
        {
            PlanRequest request = Requests.Random(seed, Requests.Loose, "no-waste");
            Plan plan = Planner.Plan(request);
            using var lp = new ReferenceLp(request, plan);
            (double planned, double least) = lp.PoundsOffTheMix(request, plan);
            excess.Add((planned - least) / Math.Max(1, plan.Totals().Sum()));
        });

        Assert.InRange(excess.Average(), 0, 0.01);
        Assert.InRange(excess.Max(), 0, 0.12);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(20.0)]
    public void Every_agency_gets_the_common_mix_on_a_short_list(double? casePounds)
    {
        var random = new Random(1);
        PlanAgency[] agencies = [.. Enumerable.Range(0, 60).Select(i => Agency($"A{i}", random.Next(3_000, 9_000)))];
        PlanLot[] lots = [.. Enumerable.Range(0, 200).Select(id =>
            Lot(id, 20 * random.Next(10, 80), (Storage)random.Next(3), casePounds, random.Next(60)) with { Category = $"Category {id % 5}" })];

        Plan plan = Planned("no-waste", agencies, lots);

        double supply = lots.Sum(lot => lot.Pounds.Value);
        Assert.All(plan.Shares, share => Assert.All(Enumerable.Range(0, 5), category => Assert.Equal(
            lots.Where(lot => lot.Id % 5 == category).Sum(lot => lot.Pounds.Value) / supply * share.Pounds.Value,
            share.Lines.Where(line => line.LotId % 5 == category).Sum(line => line.Pounds.Value),
            2 * (casePounds ?? 4))));

        // A line a category for each agency, and one more for each lot that ends within a line. Spreading every lot would make 12,000.
        Assert.InRange(plan.Shares.Sum(share => share.Lines.Count), 300, 1.1 * ((60 * 5) + 200));
    }
}
