using System.Globalization;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

public sealed class KilogramTests
{
    private static readonly Formatter Metric = new(WeightUnit.Kg);

    [Fact]
    public void A_lot_that_is_all_shared_out_leaves_no_crumb()
    {
        Plan plan = Planner.Plan(InKilograms(new(Policy.NoWaste, [Agency("A", 90), Agency("B", 70), Agency("C", 40)], [Lot(1, 100)])));

        Assert.Equal(["45", "35", "20"], plan.Shares.Select(share => Read(share.Pounds)));
        Assert.Equal(Kg(100), plan.Shares.Total(share => share.Pounds));
        Assert.Empty(plan.Leftovers);
    }

    [Fact]
    public void A_tonne_in_cases_of_ten_is_a_hundred_cases()
    {
        Plan plan = Planner.Plan(InKilograms(new(Policy.NoWaste, [Agency("A", 200), Agency("B", 800)], [Lot(1, 1000, casePounds: 10)])));

        Assert.Equal([20, 80], plan.Shares.Select(share => Kilograms.Cases(share.Pounds, Kg(10))));
        Assert.Empty(plan.Leftovers);
    }

    [Fact]
    public void A_thousand_small_shares_do_not_drift()
    {
        PlanAgency[] agencies = [.. Enumerable.Range(0, 1000).Select(i => Agency($"A{i}", 10, 10))];
        Plan plan = Planner.Plan(InKilograms(new(Policy.NoWaste, agencies, [Lot(1, 10_003)])));

        Assert.All(plan.Shares, share => Assert.Equal(10, Kilograms.Read(share.Pounds)));
        Assert.Equal(3, Kilograms.Read(Kg(10_003) - plan.Shares.Total(share => share.Pounds)));
    }

    [Fact]
    public void An_impossible_pin_is_explained_in_kilograms()
    {
        PlanRequest request = InKilograms(new(Policy.NoWaste, [Agency("A", 300, 200) with { Pinned = Lb(250) }], [Lot(1, 500)]));

        Message problem = Assert.Throws<ImpossiblePinException>(() => Planner.Plan(request)).Problems[0];

        Assert.StartsWith("A cannot be pinned to 250 kg: its capacity is 200 kg.", new Voice(Metric, _ => "").Say(problem));
    }

    [Fact]
    public void A_plan_in_kilograms_reads_as_the_plan_for_the_same_figures_in_pounds() => Requests.ForSeeds(150, seed =>
    {
        PlanRequest request = Requests.Random(seed, seed % 2 == 0 ? Requests.Loose : Requests.Mixed);
        PlanRequest metric = InKilograms(request);
        (Plan expected, Plan plan) = (Planner.Plan(request), Planner.Plan(metric));

        Assert.Equal(expected.Shares.Select(share => Figures(share, pounds => $"{pounds}")), plan.Shares.Select(share => Figures(share, Read)));
        Assert.Equal(expected.Leftovers, plan.Leftovers);

        // Each lot is stored to a hundredth of a pound, and only a sum of whole kilograms has a margin that hides their drift.
        double drift = Allocated(expected).Hundredths % 100 == 0 ? 0 : 0.011;
        Assert.Equal(Allocated(expected).Value, double.Parse(Read(Allocated(plan)), CultureInfo.InvariantCulture), drift);
        Assert.Equal(expected.Shares.Select(share => Kg(share.Owed.Value)), plan.Shares.Select(share => share.Owed));
        Assert.All(request.Lots.Zip(metric.Lots), lot =>
            Assert.Equal(Left(expected, lot.First).ToString(), Read(Left(plan, lot.Second))));
    });

    [Fact]
    public void Theta_does_not_depend_on_the_unit()
    {
        var request = new PlanRequest(Policy.NoWaste, [Agency("A", 100, 40), Agency("B", 300)], [Lot(1, 250)]);

        Plan converted = Planner.Plan(InKilograms(request) with { Unit = WeightUnit.Lb });
        Plan metric = Planner.Plan(InKilograms(request));

        Assert.Equal(1, metric.ThetaUpper / converted.ThetaUpper, 0.001);
    }

    [Fact]
    public void Revisions_change_no_stored_line_that_they_would_not_change_in_pounds() => Requests.ForSeeds(100, seed =>
    {
        PlanRequest inPounds = Requests.Random(seed, seed % 2 == 0 ? Requests.Loose : Requests.Mixed);
        PlanRequest metric = InKilograms(inPounds);
        (Plan before, Plan metricBefore) = (Planner.Plan(inPounds), Planner.Plan(metric));
        for (int revision = 0; revision < 3; revision++)
        {
            Plan after = Planner.Plan(inPounds.Revising(before));
            Plan metricAfter = Planner.Plan(metric.Revising(metricBefore));

            Assert.Equal(Unchanged(before, after), Unchanged(metricBefore, metricAfter));
            (before, metricBefore) = (after, metricAfter);
            (inPounds, metric) = (WithFirstClosed(inPounds), WithFirstClosed(metric));
        }

        static IEnumerable<bool> Unchanged(Plan a, Plan b) => a.Shares.Zip(b.Shares, (x, y) => x.Lines.SequenceEqual(y.Lines));

        static PlanRequest WithFirstClosed(PlanRequest request) =>
            request with { Agencies = [request.Agencies[0] with { Capacity = Pounds.Zero }, .. request.Agencies.Skip(1)] };
    });

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void After_a_change_of_unit_kept_food_stays_and_new_loose_food_is_whole(bool toKilograms) => Requests.ForSeeds(100, seed =>
    {
        PlanRequest request = Requests.Random(seed, Requests.Mixed);
        request = toKilograms ? request : InKilograms(request);
        Plan earlier = Planner.Plan(request with { Lots = [.. request.Lots.Where(lot => lot.Id % 3 > 0)] });
        request = request.Revising(earlier) with { Unit = toKilograms ? WeightUnit.Kg : WeightUnit.Lb };
        request = request with
        {
            Agencies = [.. request.Agencies.Select((agency, i) => agency with { Kept = (seed + i) % 3 > 0 ? agency.Previous : [] })],
        };
        HashSet<long> loose = [.. request.Lots.Where(lot => lot.CasePounds is null).Select(lot => lot.Id)];

        Plan plan = Planner.Plan(request);

        Assert.All(request.Agencies.Zip(plan.Shares), pair =>
        {
            Assert.All(pair.First.Kept, kept => Assert.True(pair.Second.Lines.Single(line => line.LotId == kept.LotId).Pounds >= kept.Pounds));
            Pounds extra = Loose(pair.Second.Lines) - Loose(pair.First.Kept);
            decimal added = toKilograms ? Kilograms.Read(extra) : extra.Hundredths / 100m;
            Assert.True(decimal.IsInteger(added), $"{added}");
        });

        Pounds Loose(IEnumerable<PlanLine> lines) => lines.Where(line => loose.Contains(line.LotId)).Total(line => line.Pounds);
    });

    [Fact]
    public void The_final_check_refuses_half_a_kilogram()
    {
        PlanRequest request = InKilograms(new(Policy.NoWaste, [Agency("A", 50)], [Lot(1, 100)]));
        Plan plan = Planner.Plan(request);
        Plan wrong = plan with { Shares = [plan.Shares[0] with { Pounds = Kg(49.5), Lines = [new PlanLine(1, Kg(49.5))] }] };

        Assert.Contains("part of a kilogram", Assert.Throws<PlanningException>(() => PlanCheck.Verify(request, wrong)).Message);
    }

    private static Pounds Kg(double kilograms) => Metric.FromUnits((decimal)kilograms);

    private static Pounds? Kg(Pounds? figure) => figure is Pounds stated ? Kg(stated.Value) : null;

    private static string Read(Pounds pounds) => Pounds.Of(Kilograms.Read(pounds)).ToString();

    private static Pounds Allocated(Plan plan) => plan.Shares.Total(share => share.Pounds);

    private static Pounds Left(Plan plan, PlanLot lot) =>
        lot.Pounds - plan.Shares.SelectMany(share => share.Lines).Where(line => line.LotId == lot.Id).Total(line => line.Pounds);

    private static string Figures(PlanShare share, Func<Pounds, string> figure) =>
        $"{figure(share.Pounds)} = {string.Join(" + ", share.Lines.Select(line => figure(line.Pounds)))}";

    /// <summary>The request with each of its figures meant as kilograms.</summary>
    private static PlanRequest InKilograms(PlanRequest request) => request with
    {
        Unit = WeightUnit.Kg,
        Lots = [.. request.Lots.Select(lot => lot with { Pounds = Kg(lot.Pounds.Value), CasePounds = Kg(lot.CasePounds) })],
        Agencies = [.. request.Agencies.Select(agency => agency with
        {
            Demand = Kg(agency.Demand.Value),
            Capacity = Kg(agency.Capacity),
            Refrigerated = Kg(agency.Refrigerated),
            Frozen = Kg(agency.Frozen),
            Pinned = Kg(agency.Pinned),
        })],
    };
}
