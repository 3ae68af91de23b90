using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;
using static AllocationOps.Optimization.Tests.Planning.Requests;

namespace AllocationOps.Optimization.Tests.Planning;

public sealed class CatchUpTests
{
    private static readonly PlanAgency[] Pantries = [Agency("A", 1000), Agency("B", 1000)];

    private static readonly CatchUpTerms AfterAClosure = new(0.75, new Dictionary<string, CatchUpStanding>
    {
        ["A"] = new(Lb(0), Lb(1000)),
        ["B"] = new(Lb(800), Lb(1000)),
    });

    [Fact]
    public void Every_policy_ships_the_same_pounds_and_keeps_the_floor_and_every_limit() => ForSeeds(96, seed =>
    {
        PlanRequest request = WithStandings(seed, Policies[seed / 4 % Policies.Length]);
        (Plan plan, Plan usual) = (Planner.Plan(request), Planner.Plan(request with { CatchUp = null }));
        using var lp = new ReferenceLp(request, plan);

        Assert.True(lp.CarriesTheExactShares());
        Assert.Equal(usual.Shares.Sum(share => share.ExactPounds), plan.Shares.Sum(share => share.ExactPounds), 1e-4);
        Assert.Equal((usual.Theta, usual.ThetaLower, usual.ThetaUpper), (plan.Theta, plan.ThetaLower, plan.ThetaUpper));
        foreach ((PlanShare share, PlanShare alone) in plan.Shares.Zip(usual.Shares))
        {
            Assert.True(share.ExactPounds >= (request.CatchUp.Floor * alone.ExactPounds) - 0.01);
            Assert.Equal(share.ExactPounds - alone.ExactPounds, share.CatchUp.Value, 0.006);
        }

        // Floors are whole hundredths of a pound, so the LP may find that much at each other agency.
        Assert.Equal(0, lp.LargestFairGain(request.CatchUp, usual), 0.1);
    });

    [Fact]
    public void Kilograms_keep_the_floor() => ForSeeds(20, seed =>
    {
        PlanRequest request = WithStandings(4 * seed, "no-waste") with { Unit = WeightUnit.Kg };
        foreach ((PlanShare share, PlanShare alone) in Planner.Plan(request).Shares.Zip(Planner.Plan(request with { CatchUp = null }).Shares))
        {
            Assert.True(share.ExactPounds >= (request.CatchUp.Floor * alone.ExactPounds) - 0.03);
            Assert.Equal(share.ExactPounds - alone.ExactPounds, share.CatchUp.Value, 0.02);
        }
    });

    [Fact]
    public void A_top_up_takes_nothing_away_and_ships_as_much_as_without_catch_up() => ForSeeds(40, seed =>
    {
        PlanRequest request = WithStandings((4 * seed) + (2 * (seed % 2)), "no-waste");
        Plan first = Planner.Plan(request with { Lots = [.. request.Lots.Where(lot => lot.Id % 3 > 0)] });
        PlanRequest topUp = request with
        {
            Agencies = [.. request.Agencies.Zip(first.Shares, (agency, share) => agency with { Kept = share.Lines, Previous = share.Lines })],
            CatchUp = request.CatchUp with { InKeptFood = first.Shares.ToDictionary(share => share.AgencyId, share => share.CatchUp) },
        };

        Plan plan = Planner.Plan(topUp);

        Assert.All(plan.Shares.Zip(first.Shares), pair => Assert.True(pair.First.Pounds >= pair.Second.Pounds));
        Assert.Equal(Planner.Totals(topUp with { CatchUp = null }).Sum(), plan.Shares.Sum(share => share.ExactPounds), 1e-4);
    });

    [Theory]
    [InlineData(500, 300, 200, 625, 375, 125)]
    [InlineData(500, 0, 0, 500, 300, 100)]
    [InlineData(0, 300, 0, 500, 300, 100)]
    public void Kept_food_leaves_the_floor_and_the_pounds_moved_as_they_are_for_the_whole_period(
        double keptByA, double keptByB, double newFood, double toA, double toB, double moved)
    {
        PlanAgency Keeping(PlanAgency agency, double pounds) =>
            pounds == 0 ? agency : agency with { Kept = [Line(1, pounds)], Visits = newFood > 0 ? null : [] };
        CatchUpTerms terms = AfterAClosure with
        {
            InKeptFood = new Dictionary<string, Pounds> { ["A"] = Lb(keptByA / 5), ["B"] = Lb(-keptByB / 3) },
        };
        PlanAgency[] agencies = [Keeping(Pantries[0], keptByA), Keeping(Pantries[1], keptByB)];

        Plan plan = Planner.Plan(new PlanRequest(Policy.NoWaste, agencies, [Lot(1, 800 + newFood)]) { CatchUp = terms });

        Assert.Equal([toA, toB], plan.Totals());
        Assert.Equal([moved, -moved], plan.Shares.Select(share => share.CatchUp.Value));
    }

    [Fact]
    public void A_new_agency_starts_level_with_the_typical_one_and_stays_level_through_lean_and_rich_weeks()
    {
        List<PastPeriod> history = [];
        foreach ((int week, double fill) in new[] { 0.9, 0.8, 0.2, 0.3, 0.7 }.Index())
        {
            PlanAgency[] agencies = week < 2 ? Pantries : [.. Pantries, Agency("New", 500)];
            var request = new PlanRequest(Policy.NoWaste, agencies, [Lot(1, fill * agencies.Sum(agency => agency.Demand.Value))])
            {
                CatchUp = new CatchUpTerms(0.75, Standings.Of(history, Day(7 * week), 365, agencies)),
            };

            Plan plan = Planner.Plan(request);

            Assert.All(agencies.Zip(plan.Totals()), pair => Assert.Equal(fill, pair.Second / pair.First.Demand.Value, 0.03));
            history.Add(new PastPeriod(Day(7 * week), agencies.Zip(plan.Shares)
                .ToDictionary(pair => pair.First.Id, pair => new CatchUpStanding(pair.Second.Pounds, pair.First.Demand))));
        }
    }

    private static PlanRequest WithStandings(int seed, string policy)
    {
        PlanRequest request = (seed % 4) switch
        {
            0 => Random(seed, Mixed, policy),
            1 => WithKeptFoodAndAPin(seed, Mixed, policy),
            2 => WithCalendars(seed, Mixed, policy),
            _ => UnderWay(seed, Mixed, policy),
        };
        var random = new Random(seed);
        CatchUpStanding Past(double need) => new(Lb(need * (0.3 + (0.3 * random.NextDouble()))), Lb(need));
        Dictionary<string, CatchUpStanding> standings =
            request.Agencies.ToDictionary(agency => agency.Id, agency => Past(agency.Demand.Value * random.Next(1, 9)));
        return request with { CatchUp = new CatchUpTerms(new[] { 0, 0.5, 0.75, 0.75, 1 }[random.Next(5)], standings) };
    }
}
