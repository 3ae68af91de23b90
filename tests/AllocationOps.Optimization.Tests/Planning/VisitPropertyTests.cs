using System.Text.Json;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Requests;

namespace AllocationOps.Optimization.Tests.Planning;

/// <summary>Seeded requests with calendars and dated lots, against the reference LP.</summary>
public sealed class VisitPropertyTests
{
    [Fact]
    public void No_waste_is_the_maximum_flow_with_max_min_fill_rates() => ForSeeds(100, seed =>
    {
        PlanRequest request = Any(seed, Mixed, "no-waste");
        Plan plan = Planner.Plan(request);
        using var lp = new ReferenceLp(request, plan);

        Assert.True(lp.CarriesTheExactShares());
        Assert.Equal(lp.MaximumFlow(), plan.Shares.Where(share => share.Reason.TakesPart()).Sum(share => share.ExactPounds), 1e-5);
        Assert.Equal(0, lp.LargestFairGain(), 1e-4);
    });

    [Fact]
    public void A_plan_is_optimal_at_the_theta_that_it_states_and_blames_evenness_rightly() => ForSeeds(100, seed =>
    {
        PlanRequest request = Any(seed, Mixed);
        Plan plan = Planner.Plan(request);
        using var lp = new ReferenceLp(request, plan);

        Assert.True(lp.CarriesTheExactShares());
        Assert.All(plan.Shares.Where(share => share.Reason.TakesPart() && share.Reason != ShareReason.Rounding),
            share => Assert.Equal(share.Reason == ShareReason.Evenness, lp.FreeGain(share.AgencyId) > 1e-4));
        if (plan is { Theta: double theta, Regime: not Regime.Utopian, ThetaUpper: > 0 })
        {
            Assert.Equal(lp.Optimum(theta), lp.Objective(theta), 1e-7);
        }
    });

    [Theory]
    [InlineData("efficient")]
    [InlineData("equitable")]
    public void The_bounds_are_the_tightest(string policy) => ForSeeds(40, seed =>
    {
        PlanRequest request = WithCalendars(seed, Mixed, policy);
        Plan plan = Planner.Plan(request);
        using var lp = new ReferenceLp(request, plan);
        (double bound, double inside) = policy == "efficient" ? (plan.ThetaLower, plan.ThetaLower * 1.01) : (plan.ThetaUpper, plan.ThetaUpper * 0.99);

        Assert.True(plan.ThetaUpper == 0 || (lp.Optimum(bound) - lp.Objective(bound) < 1e-7 && lp.Optimum(inside) - lp.Objective(inside) > 1e-9));
    });

    [Fact]
    public void Lines_keep_to_dates_and_cold_space_and_passed_visits_stay_and_pounds_balance() => ForSeeds(150, seed =>
    {
        PlanRequest request = Any(seed, Mixed);
        Plan plan = Planner.Plan(request);
        Dictionary<long, PlanLot> lots = request.Lots.ToDictionary(lot => lot.Id);

        foreach ((PlanAgency agency, PlanShare share) in request.Agencies.Zip(plan.Shares).Where(pair => pair.First.Visits is not null))
        {
            bool IsOpen(PlanLine line) => agency.Visits.Contains(line.Visit.Value);
            Assert.Equal(agency.Kept.Where(line => !IsOpen(line)), share.Lines.Where(line => !IsOpen(line)));
            Assert.All(share.Lines, line => Assert.InRange(line.Visit.Value, lots[line.LotId].Arrives, lots[line.LotId].GoodUntil));
            Assert.All(share.Lines.GroupBy(line => (line.Visit, lots[line.LotId].Storage)),
                stored => Assert.False(stored.Total(line => line.Pounds) > agency.LimitAtVisit(stored.Key.Storage)));
        }

        ILookup<long, PlanLine> given = plan.Shares.SelectMany(share => share.Lines).ToLookup(line => line.LotId);
        Assert.All(request.Lots, lot =>
            Assert.Equal(plan.Leftovers.ContainsKey(lot.Id) ? 1 : 0, Math.Sign((lot.Pounds - given[lot.Id].Total(line => line.Pounds)).Hundredths)));
    });

    [Fact]
    public void The_lines_ship_the_exact_shares_but_for_rounding() => ForSeeds(120, seed =>
    {
        Plan plan = Planner.Plan(WithCalendars(seed, Loose, "no-waste"));

        Assert.All(plan.Shares, share => Assert.InRange(share.Pounds.Value - share.ExactPounds, -3, 3));
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Revising_with_nothing_changed_moves_no_line(bool inKilograms) => ForSeeds(80, seed =>
    {
        PlanRequest request = Any(seed, Mixed) with { Unit = inKilograms ? WeightUnit.Kg : WeightUnit.Lb };
        Plan plan = Planner.Plan(request);

        Assert.Equal(plan.Shares.Select(share => share.Lines), Planner.Plan(request.Revising(plan)).Shares.Select(share => share.Lines));
    });

    [Fact]
    public void The_order_of_the_input_never_matters() => ForSeeds(20, seed =>
    {
        PlanRequest request = Any(seed, Mixed);
        Plan reversed = Planner.Plan(request with { Agencies = [.. request.Agencies.Reverse()], Lots = [.. request.Lots.Reverse()] });

        Assert.Equal(JsonSerializer.Serialize(Planner.Plan(request).Shares), JsonSerializer.Serialize(reversed.Shares.Reverse()));
    });

    private static PlanRequest Any(int seed, double?[] cases, string policy = null) =>
        seed % 3 == 0 ? UnderWay(seed, cases, policy) : WithCalendars(seed, cases, policy);
}
