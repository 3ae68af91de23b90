using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

/// <summary>Cases small enough to work by hand.</summary>
public sealed class LimitTests
{
    private static readonly PlanLot[] DryAndFrozen = [Lot(1, 100), Lot(2, 200, Storage.Frozen)];
    private static readonly PlanAgency[] OneFreezer = [NoFreezer("A", 200), NoFreezer("B", 200), Agency("C", 200)];

    [Fact]
    public void No_waste_sends_the_frozen_food_to_the_only_freezer()
    {
        Plan plan = Planned("no-waste", OneFreezer, DryAndFrozen);

        Assert.Equal([50, 50, 200], plan.Totals());
        Assert.Equal([ShareReason.Frozen, ShareReason.Frozen, ShareReason.NeedMet], plan.Reasons());
        Assert.Equal(0.5, plan.ThetaUpper, 12);
        Assert.True(plan.LimitsBind);
    }

    [Fact]
    public void Equitable_stops_everyone_where_the_dry_food_runs_out()
    {
        Plan plan = Planned("equitable", OneFreezer, DryAndFrozen);

        Assert.Equal([50, 50, 50], plan.Totals());
        Assert.Equal([ShareReason.Frozen, ShareReason.Frozen, ShareReason.Evenness], plan.Reasons());
        Assert.Equal(KeyValuePair.Create(2L, LeftoverReason.Evenness), Assert.Single(plan.Leftovers));
    }

    [Theory]
    [InlineData(10, 160, 40)]
    [InlineData(3, 100, 10)]
    [InlineData(7, 55.5, 18.5)]
    public void Scarce_cases_go_to_those_who_can_take_nothing_else(int pantries, double rice, double casePounds)
    {
        PlanAgency[] agencies = [Agency("C", 1000), .. Enumerable.Range(0, pantries).Select(i => NoFreezer($"P{i}", 200))];

        Plan plan = Planned("no-waste", agencies, Lot(1, rice, casePounds: casePounds), Lot(2, 2000, Storage.Frozen));

        Assert.Equal([Line(2, 1000)], plan.Shares[0].Lines);
        Assert.Equal(rice, plan.Totals()[1..].Sum());
        Assert.InRange(plan.Totals()[1..].Max() - plan.Totals()[1..].Min(), 0, casePounds);
    }

    [Fact]
    public void A_pin_that_stops_everyone_else_under_equitable_is_warned_of()
    {
        PlanAgency[] Pinning(double pounds) => [OneFreezer[0] with { Pinned = Lb(pounds) }, .. OneFreezer[1..]];

        Assert.StartsWith("The pins leave no food that B can take", Assert.Single(Planned("equitable", Pinning(100), DryAndFrozen).Warnings).ToString());
        Assert.Empty(Planned("equitable", Pinning(90), DryAndFrozen).Warnings);
        Assert.Empty(Planned("no-waste", Pinning(100), DryAndFrozen).Warnings);
    }

    [Theory]
    [InlineData("theta=0.49", 200)]
    [InlineData("theta=0.5", 50)]
    [InlineData("max-waste=10%", 170)] // 270 of 300 lb
    [InlineData("min-equity=0.8", 114)] // Gini = 2 (c − 50) / (3 (c + 100)) = 0.2 at c = 114.3
    public void The_other_policies_set_how_far_the_freezer_runs_ahead(string policy, double pounds) =>
        Assert.Equal([50, 50, pounds], Planned(policy, OneFreezer, DryAndFrozen).Totals());

    [Fact]
    public void No_waste_can_be_optimal_at_no_theta()
    {
        Plan plan = Planned("no-waste", [NoFreezer("A", 100), NoFreezer("B", 300), Agency("C", 200)], DryAndFrozen);

        Assert.Equal([25, 75, 200], plan.Totals());
        Assert.Null(plan.Theta);

        // Raising the ceiling gains 1 at C, and 1 − 100/300 by moving dry food from B to A: θ = (5/3) / (3 − 5/3).
        Assert.Equal(1.25, plan.ThetaLower, 12);
        Assert.Equal(1.25, plan.ThetaUpper, 12);
    }

    [Fact]
    public void A_missing_freezer_is_not_blamed_while_dry_food_makes_up_for_it()
    {
        Plan plan = Planned("no-waste", OneFreezer, Lot(1, 250), Lot(2, 50, Storage.Frozen));

        Assert.Equal([100, 100, 100], plan.Totals());
        Assert.All(plan.Reasons(), reason => Assert.Equal(ShareReason.Supply, reason));
        Assert.False(plan.LimitsBind);
    }

    [Fact]
    public void Programmes_and_exclusions_match_in_any_case_and_are_named()
    {
        PlanAgency[] agencies =
        [
            Agency("A", 100) with { Programs = ["tefap"], Excludes = ["PORK"] }, Agency("B", 100), Agency("C", 500) with { Programs = ["TEFAP"] },
        ];

        Plan withRice = Planned("no-waste", agencies, Lot(1, 10), Lot(2, 300) with { Program = "Tefap" });
        Plan withPork = Planned("no-waste", agencies, Lot(1, 10), Lot(2, 300) with { Category = "pork" });

        Assert.Equal([50, 10, 250], withRice.Totals());
        Assert.Equal([ShareReason.Supply, ShareReason.Programs, ShareReason.Supply], withRice.Reasons());
        Assert.Equal([10, 50, 250], withPork.Totals());
        Assert.Equal([ShareReason.Excludes, ShareReason.Supply, ShareReason.Supply], withPork.Reasons());
    }

    [Fact]
    public void An_agency_that_may_take_nothing_does_not_hold_the_others_to_nothing()
    {
        Plan plan = Planned("equitable", OneFreezer, Lot(1, 150, Storage.Frozen));

        Assert.Equal([0, 0, 150], plan.Totals());
        Assert.Equal([ShareReason.NothingEligible, ShareReason.NothingEligible, ShareReason.Supply], plan.Reasons());
    }

    [Fact]
    public void Each_leftover_says_why_nobody_took_it()
    {
        Plan plan = Planned(
            "no-waste",
            [Agency("A", 500) with { Frozen = Lb(20), Excludes = ["Pork"] }, Agency("B", 30) with { Frozen = Lb(0) }],
            Lot(1, 100, Storage.Frozen), Lot(2, 100) with { Program = "CSFP" }, Lot(3, 100) with { Category = "Pork" });

        Assert.Equal([LeftoverReason.NoColdSpace, LeftoverReason.NobodyEligible, LeftoverReason.AgenciesFull], plan.Leftovers.Values);
    }

    [Fact]
    public void A_pantry_beside_a_state_gets_its_exact_share()
    {
        Plan plan = Planned("no-waste", [NoFreezer("A", 10), NoFreezer("B", 9_999_999_990), Agency("C", 1e9)], Lot(1, 5e9),
            Lot(2, 9e8, Storage.Frozen));

        Assert.Equal([5, 4_999_999_995, 9e8], plan.Totals());
    }

    [Fact]
    public void Passing_the_time_limit_fails_with_the_remedy()
    {
        var request = new PlanRequest(Policy.NoWaste, OneFreezer, DryAndFrozen) { TimeLimit = TimeSpan.FromTicks(1) };

        Assert.Contains("Raise Planning:TimeLimitSeconds", Assert.Throws<PlanningException>(() => Planner.Plan(request)).Message);
    }

    [Fact]
    public void A_preview_reports_progress_and_can_be_cancelled_midway()
    {
        var request = new PlanRequest(Policy.NoWaste, OneFreezer, DryAndFrozen);
        List<double> reported = [];
        using var stop = new CancellationTokenSource();

        Planner.Preview(request, new Watcher(reported.Add));

        Assert.Equal(reported.Order(), reported);
        Assert.Equal(1, reported[^1]);
        Assert.Throws<OperationCanceledException>(() => Planner.Preview(request, new Watcher(_ => stop.Cancel()), stop.Token));
    }

    private static PlanAgency NoFreezer(string id, double demand) => Agency(id, demand) with { Frozen = Pounds.Zero };

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
