using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

/// <summary>Pins, kept food and earlier lines.</summary>
public sealed class RevisionTests
{
    [Theory]
    [InlineData("no-waste")]
    [InlineData("equitable")]
    [InlineData("theta=5")]
    public void The_rest_is_shared_around_a_pin_which_sets_no_level_for_them(string policy)
    {
        Plan plan = Planned(policy, [Agency("A", 100) with { Pinned = Lb(10) }, Agency("B", 100), Agency("C", 300)], Lot(1, 210));

        Assert.Equal([10, 50, 150], plan.Totals());
        Assert.Equal(ShareReason.Pinned, plan.Shares[0].Reason);
    }

    [Fact]
    public void A_pin_comes_as_near_as_whole_cases_allow()
    {
        PlanAgency[] agencies = [Agency("A", 200) with { Pinned = Lb(100), Owed = Lb(7) }, Agency("B", 900)];

        Plan thirties = Planned("no-waste", agencies, Lot(1, 300, casePounds: 30));
        Plan both = Planned("no-waste", agencies, Lot(1, 300, casePounds: 30), Lot(2, 100, casePounds: 25));

        Assert.Equal([90, 210], thirties.Totals());
        Assert.Equal([100, 300], both.Totals());
        Assert.Equal(Lb(7), thirties.Shares[0].Owed);
    }

    [Fact]
    public void An_impossible_pin_names_the_agency_the_limit_and_the_remedy()
    {
        PlanAgency pantry = Agency("Eastside", 500, 400) with { Pinned = Lb(150) };

        Assert.Equal("Eastside cannot be pinned to 450 lb: its capacity is 400 lb. Lower the pin, or raise its capacity.",
            Refusal(pantry with { Pinned = Lb(450) }));
        Assert.Contains("its demand is 100 lb. Lower the pin, or raise its demand", Refusal(pantry with { Demand = Lb(100) }));
        Assert.Contains("it is closed", Refusal(pantry with { Capacity = Lb(0) }));
        Assert.Contains("it keeps 160 lb", Refusal(pantry with { Kept = [Line(2, 160)] }));
        Assert.Contains("with 20 lb of frozen space it can take only 120 lb", Refusal(pantry with { Frozen = Lb(20) }));
        Assert.Contains("programs and excludes allow only 100 lb", Refusal(pantry with { Excludes = ["Meat"] }));
        Assert.Contains("none of the food on offer", Refusal(pantry with { Excludes = ["Meat", "Rice"] }));
        Assert.Contains("there is only 300 lb", Refusal(pantry with { Pinned = Lb(301) }));
        Assert.Contains("the pins of Eastside, West together need 50 lb more", Refusal(pantry, Agency("West", 200) with { Pinned = Lb(200) }));

        static string Refusal(params PlanAgency[] agencies) => Assert.Throws<ImpossiblePinException>(() =>
            Planned("no-waste", agencies, Lot(1, 100) with { Category = "Rice" }, Lot(2, 200, Storage.Frozen) with { Category = "Meat" })).Message;
    }

    [Theory]
    [InlineData("no-waste")]
    [InlineData("equitable")]
    public void A_top_up_goes_to_those_who_are_behind_and_takes_nothing_back(string policy)
    {
        PlanAgency[] agencies = [Agency("A", 100) with { Kept = [Line(1, 90)] }, Agency("B", 100) with { Kept = [Line(1, 10)] }, Agency("C", 200)];

        // The 80 new pounds bring B and C to 30%.
        Assert.Equal([90, 30, 60], Planned(policy, agencies, Lot(1, 100), Lot(2, 80)).Totals());
    }

    [Fact]
    public void Kept_food_stays_past_todays_limits_and_uses_up_cold_space()
    {
        PlanAgency[] agencies =
        [
            Agency("A", 100, 20) with { Kept = [Line(1, 50.5)] },
            Agency("B", 100) with { Frozen = Lb(40), Kept = [Line(1, 30)] },
            Agency("C", 0, 0) with { Kept = [Line(1, 19.5)] },
            Agency("D", 100, 5) with { Kept = [Line(1, 12.5)], Pinned = Lb(12.5) },
        ];

        Plan plan = Planned("no-waste", agencies, Lot(1, 200, Storage.Frozen));

        Assert.Equal([50.5, 40, 19.5, 12.5], plan.Totals());
        Assert.Equal([ShareReason.Capacity, ShareReason.Frozen, ShareReason.Closed, ShareReason.Pinned], plan.Reasons());
    }

    [Theory]
    [InlineData(null)]
    [InlineData(20.0)]
    public void Agencies_whose_total_stays_keep_their_lines(double? casePounds)
    {
        PlanRequest request = Pantries(casePounds, capacityOfMost: 200);
        Plan first = Planner.Plan(request);

        Plan revised = Planner.Plan((request with { Agencies = [.. request.Agencies.Skip(1)] }).Revising(first));

        (PlanShare Before, PlanShare After)[] shares = [.. first.Shares.Skip(1).Zip(revised.Shares)];
        Assert.Equal(18, shares.Count(share => share.Before.Lines.SequenceEqual(share.After.Lines)));
        Assert.Equal(first.Totals().Sum(), revised.Totals().Sum());
        Assert.All(shares, share =>
            Assert.All(share.Before.Lines, line => Assert.Contains(share.After.Lines, now => now.LotId == line.LotId && now.Pounds >= line.Pounds)));
    }

    [Fact]
    public void A_new_agency_gets_a_fair_mix_from_as_few_others_as_it_needs()
    {
        PlanRequest request = Pantries(20, capacityOfMost: null);
        Plan first = Planner.Plan(request);

        Plan revised = Planner.Plan((request with { Agencies = [.. request.Agencies, Agency("New", 500)] }).Revising(first));

        PlanShare added = revised.Shares[^1];
        Assert.InRange(added.Pounds.Value, added.ExactPounds - 20, added.ExactPounds + 20);
        Assert.Equal(4, added.Lines.Select(line => line.LotId % 4).Distinct().Count());
        Assert.Equal(added.Pounds.Value / 20, first.Shares.Zip(revised.Shares).Count(share => !share.First.Lines.SequenceEqual(share.Second.Lines)));
    }

    [Fact]
    public void When_a_freezer_breaks_others_trade_lines_so_that_it_keeps_its_share()
    {
        var request = new PlanRequest(Policy.NoWaste, [Agency("A", 200), Agency("B", 200)],
            [Lot(1, 100) with { Category = "Rice" }, Lot(2, 100, Storage.Frozen)]);
        Plan first = Planner.Plan(request);

        Plan revised = Planner.Plan((request with { Agencies = [request.Agencies[0] with { Frozen = Lb(10) }, request.Agencies[1]] }).Revising(first));

        Assert.Equal([Line(1, 90), Line(2, 10)], revised.Shares[0].Lines);
        Assert.Equal([Line(1, 10), Line(2, 90)], revised.Shares[1].Lines);
    }

    private static PlanRequest Pantries(double? casePounds, double? capacityOfMost) => new(
        Policy.NoWaste,
        [.. Enumerable.Range(0, 21).Select(i => Agency($"P{i:00}", 800 + (13 * i), i < 19 ? capacityOfMost : null))],
        [.. Enumerable.Range(0, 12).Select(id => Lot(id, 400, casePounds: casePounds, keeps: id) with { Category = $"Category {id % 4}" })]);
}
