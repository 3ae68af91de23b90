using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

/// <summary>Runs night after night, carrying what is owed and what is left in stock.</summary>
public sealed class CarryTests
{
    [Fact]
    public void A_pantry_that_needs_half_a_case_gets_one_every_other_night()
    {
        List<Plan> nights = Nights(6, "no-waste", [Agency("Pantry", 10)], night => [Lot(night, 100, casePounds: 20)]);

        Assert.Equal([0, 20, 0, 20, 0, 20], nights.Select(plan => plan.Totals()[0]));
        Assert.Equal(ShareReason.Rounding, nights[0].Shares[0].Reason);
    }

    [Fact]
    public void Over_thirty_nights_each_agency_is_within_two_cases_of_its_exact_shares() => Requests.ForSeeds(16, AssertThirtyNights);

    [Theory]
    [InlineData(695)]
    [InlineData(1157)]
    [InlineData(2375)]
    [InlineData(3473)]
    public void That_holds_too_where_agencies_with_little_or_no_freezer_depend_on_scarce_dry_cases(int seed) => AssertThirtyNights(seed);

    [Fact]
    public void A_large_agency_does_not_run_ahead_on_the_cases_that_small_ones_are_saving_up_for()
    {
        PlanAgency[] agencies = [Agency("Large", 500), .. Enumerable.Range(0, 12).Select(i => Agency($"Small {i}", 7))];

        AssertWithinTwoCases(Nights(30, "no-waste", agencies, night => [Lot(night, 400, casePounds: 20, keeps: night)]), 20);
    }

    [Fact]
    public void What_a_capacity_can_never_hold_goes_to_the_others_in_proportion_and_piles_up_nowhere()
    {
        // The cramped agency's exact share is a case and a half. Its half case a night is 300 lb, to share 1 : 3.
        PlanAgency[] agencies = [Agency("Cramped", 900, 30), Agency("B", 300), Agency("C", 900)];

        List<Plan> nights = Nights(30, "no-waste", agencies, night => [Lot(night, 400, casePounds: 20)]);

        Assert.All(nights, plan => Assert.Equal(400, plan.Totals().Sum()));
        Assert.Equal(30 * 380 / 4, nights.Sum(plan => plan.Totals()[1]), 80.0);
        Assert.All(nights[^1].Shares, share => Assert.InRange(share.Owed.Value, -40, 40));
    }

    private static void AssertThirtyNights(int seed)
    {
        var random = new Random(seed);
        double[] sizes = seed % 2 == 0 ? [20] : [10, 20, 40];
        PlanAgency[] agencies = [.. Enumerable.Range(0, random.Next(3, 13)).Select(i =>
            Agency($"A{i}", random.Next(2) == 0 ? random.Next(3, 30) : random.Next(30, 400), random.Next(2) == 0 ? null : 40 * random.Next(1, 8)) with
            {
                Frozen = random.Next(3) == 0 ? null : Lb(40 * random.Next(3)),
            })];
        double nightly = agencies.Sum(agency => agency.Demand.Value) * double.Lerp(0.2, 1.1, random.NextDouble());

        List<Plan> nights = Nights(30, Requests.Policies[seed / 2 % 8], agencies, night => [.. Enumerable.Range(0, 3).Select(i =>
            Lot((3 * night) + i, Delivery(), i == 0 ? Storage.Frozen : Storage.Dry, sizes[random.Next(sizes.Length)], night))]);

        AssertWithinTwoCases(nights, sizes.Max());

        double Delivery() => 40 * Math.Ceiling(nightly * random.NextDouble() / 60);
    }

    private static void AssertWithinTwoCases(List<Plan> nights, double casePounds) => Assert.All(
        Enumerable.Range(0, nights[0].Shares.Count),
        i => Assert.Equal(nights.Sum(plan => plan.Shares[i].ExactPounds), nights.Sum(plan => plan.Totals()[i]), 2 * casePounds));

    private static List<Plan> Nights(int count, string policy, PlanAgency[] agencies, Func<int, PlanLot[]> arrivals)
    {
        List<Plan> plans = [];
        PlanLot[] stock = [];
        for (int night = 0; night < count; night++)
        {
            stock = [.. stock, .. arrivals(night)];
            plans.Add(Planned(policy, agencies, stock));
            ILookup<long, PlanLine> taken = plans[^1].Shares.SelectMany(share => share.Lines).ToLookup(line => line.LotId);
            stock = [.. stock.Select(lot => lot with { Pounds = lot.Pounds - taken[lot.Id].Total(line => line.Pounds) })
                .Where(lot => lot.Pounds > Pounds.Zero)];
            agencies = [.. agencies.Zip(plans[^1].Shares, (agency, share) => agency with { Owed = share.Owed })];
        }

        return plans;
    }
}
