using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Requests;

namespace AllocationOps.Optimization.Tests.Planning;

/// <summary>The shares before rounding, against the reference LP.</summary>
public sealed class ExactShareTests
{
    [Fact]
    public void No_waste_is_the_maximum_flow_with_max_min_fill_rates() => ForSeeds(80, seed =>
    {
        PlanRequest request = Any(seed, "no-waste");
        Plan plan = Planner.Plan(request);
        using var lp = new ReferenceLp(request, plan);

        Assert.True(lp.CarriesTheExactShares());
        Assert.Equal(lp.MaximumFlow(), plan.Shares.Sum(share => share.ExactPounds), 1e-5);
        Assert.Equal(0, lp.LargestFairGain(), 1e-4);
    });

    [Fact]
    public void A_plan_is_optimal_at_the_theta_that_it_states() => ForSeeds(160, seed =>
    {
        PlanRequest request = Any(seed);
        Plan plan = Planner.Plan(request);
        using var lp = new ReferenceLp(request, plan);

        Assert.True(lp.CarriesTheExactShares());
        Assert.True(plan.Theta is not null || request.Policy.Kind is PolicyKind.NoWaste or PolicyKind.MaxWaste or PolicyKind.MinEquity);
        if (plan.Regime != Regime.Utopian)
        {
            Assert.All(plan.Theta is double theta ? [theta] : new[] { plan.ThetaLower, (plan.ThetaLower + plan.ThetaUpper) / 2, plan.ThetaUpper },
                theta => Assert.Equal(plan.Theta is not null, Math.Abs(lp.Optimum(theta) - lp.Objective(theta)) < 1e-7));
        }
    });

    [Fact]
    public void The_bounds_are_the_tightest() => ForSeeds(80, seed =>
    {
        foreach (string policy in new[] { "efficient", "equitable" })
        {
            PlanRequest request = Random(seed, Mixed, policy);
            Plan plan = Planner.Plan(request);
            using var lp = new ReferenceLp(request, plan);
            (double bound, double inside) =
                policy == "efficient" ? (plan.ThetaLower, plan.ThetaLower * 1.01) : (plan.ThetaUpper, plan.ThetaUpper * 0.99);

            Assert.Equal(plan.ThetaUpper == 0, plan.TradeOff.Count == 1);
            Assert.True(plan.ThetaUpper == 0 || (lp.Optimum(bound) - lp.Objective(bound) < 1e-7 && lp.Optimum(inside) - lp.Objective(inside) > 1e-9));
        }
    });

    [Fact]
    public void Evenness_is_blamed_only_when_the_agency_could_have_had_more_at_nobodys_cost() => ForSeeds(120, seed =>
    {
        PlanRequest request = Any(seed);
        Plan plan = Planner.Plan(request);
        using var lp = new ReferenceLp(request, plan);

        Assert.All(plan.Shares.Where(share => share.Reason.TakesPart() && share.Reason != ShareReason.Rounding),
            share => Assert.Equal(share.Reason == ShareReason.Evenness, lp.FreeGain(share.AgencyId) > 1e-4));
    });

    [Fact]
    public void Lifting_the_limit_that_is_blamed_gives_the_agency_more_and_lifting_others_does_not_cure_short_supply() => ForSeeds(80, seed =>
    {
        PlanRequest request = Random(seed, Loose, "no-waste");
        foreach ((int i, PlanShare share) in Planner.Plan(request).Shares.Index())
        {
            PlanAgency agency = request.Agencies[i];
            PlanAgency unlimited = agency with { Capacity = null, Refrigerated = null, Frozen = null, Programs = ["TEFAP", "CSFP"], Excludes = [] };
            PlanAgency lifted = share.Reason switch
            {
                ShareReason.Refrigerated => agency with { Refrigerated = null },
                ShareReason.Frozen => agency with { Frozen = null },
                ShareReason.RefrigeratedAndFrozen => agency with { Refrigerated = null, Frozen = null },
                ShareReason.Programs or ShareReason.Excludes or ShareReason.Supply => unlimited,
                _ => null,
            };
            if (lifted is not null)
            {
                double pounds = Planner.Totals(request with { Agencies = [.. request.Agencies.Select(other => other == agency ? lifted : other)] })[i];
                Assert.Equal(share.Reason != ShareReason.Supply, pounds > share.ExactPounds + 1e-6);
            }
        }
    });

    [Fact]
    public void Limits_that_do_not_bind_leave_the_engines_answer() => ForSeeds(80, seed =>
    {
        PlanRequest limited = Random(seed, Loose);
        PlanAgency[] agencies = [.. limited.Agencies.Select(agency => Given.Agency(agency.Id, agency.Demand.Value, agency.Capacity?.Value))];
        PlanRequest request = limited with { Agencies = agencies, Lots = [.. limited.Lots.Select(lot => lot with { Program = "" })] };
        var frontier = Frontier.Of(new Problem(
            [.. agencies.Select(agency => agency.Demand.Value)],
            [.. agencies.Select(agency => (agency.Capacity ?? agency.Demand).Value)],
            request.Lots.Total(lot => lot.Pounds).Value));
        Solution engine = frontier.Solve(request.Policy);

        // An agency pinned to nothing changes no one's share, but sends the solve through the network.
        Plan plain = Planner.Plan(request);
        Plan flow = Planner.Plan(request with { Agencies = [.. agencies, Given.Agency("Z", 10) with { Pinned = Pounds.Zero }] });

        Assert.False(plain.LimitsBind);
        Assert.All([plain, flow], plan =>
        {
            Assert.All(engine.Pounds.Zip(plan.Shares), pair => Assert.Equal(pair.First, pair.Second.ExactPounds, 1e-6));
            Assert.Equal(frontier.Regime, plan.Regime);
            Assert.Equal(frontier.ThetaLower, plan.ThetaLower, 1e-9);
            Assert.Equal(frontier.ThetaUpper, plan.ThetaUpper, 1e-9);
            Assert.Equal(engine.Theta, plan.Theta.Value, 1e-9);
        });
    });

    [Fact]
    public void Each_point_of_a_preview_is_what_its_policy_gives() => ForSeeds(30, seed =>
    {
        PlanRequest request = Any(seed);
        Preview preview = Planner.Preview(request);

        Assert.Equal(["efficient", "no-waste", "equitable"], preview.Points.SelectMany(point => point.Landmarks));
        Assert.All(preview.Points, point => Assert.All(
            point.Pounds.Zip(Planner.Totals(request with { Policy = Policy.Parse(point.Policy) })),
            pair => Assert.Equal(pair.First, pair.Second, 1e-5)));
    });

    private static PlanRequest Any(int seed, string policy = null) =>
        seed % 3 == 0 ? WithKeptFoodAndAPin(seed, Mixed, policy) : Random(seed, Mixed, policy);
}
