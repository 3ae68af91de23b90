using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

public sealed class ExcludedProductTests
{
    [Fact]
    public void One_product_of_a_category_does_not_stand_for_the_others()
    {
        PlanLot ham = Lot(1, 100, keeps: 1) with { Category = "Meat", Product = "Ham" }, beef = Lot(2, 30) with { Category = "Meat", Product = "Beef" };

        Plan plan = Planned("no-waste", [Agency("A", 100) with { Excludes = ["HAM"] }], ham, beef);

        Assert.Equal([Line(2, 30)], plan.Shares[0].Lines);
        Assert.Equal(LeftoverReason.NobodyEligible, plan.Leftovers[1]);
    }

    [Fact]
    public void Excluding_a_product_shares_food_as_excluding_a_category_of_that_name_does() => Requests.ForSeeds(60, seed =>
    {
        PlanRequest byCategory = Requests.Random(seed, Requests.Mixed, "no-waste");
        PlanRequest byProduct = byCategory with { Lots = [.. byCategory.Lots.Select(lot => lot with { Product = lot.Category, Category = "Food" })] };

        Assert.All(Planner.Totals(byCategory).Zip(Planner.Plan(byProduct).Shares), pair => Assert.Equal(pair.First, pair.Second.ExactPounds, 0.01));
    });
}
