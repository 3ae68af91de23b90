using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

public sealed class VisitTests
{
    [Fact]
    public void Short_dated_food_goes_to_those_who_come_in_time_and_the_rest_evens_out_the_shares()
    {
        Plan plan = Planned("no-waste", [Agency("Mon", 400).Coming(0), Agency("Fri", 400).Coming(4)], Lot(1, 200, keeps: 3), Lot(2, 200));

        Assert.Equal([[Line(1, 200, 0)], [Line(2, 200, 4)]], plan.Shares.Select(share => share.Lines));
    }

    [Fact]
    public void Dates_are_named_when_they_hold_an_agency_or_a_lot_back()
    {
        Plan plan = Planned(
            "no-waste", [Agency("Mon", 400).Coming(0), Agency("Fri", 400).Coming(4)],
            Lot(1, 300, keeps: 3), Lot(2, 100), Lot(3, 50, keeps: 3) with { Arrives = Day(2) });

        Assert.Equal([300, 100], plan.Totals());
        Assert.Equal(ShareReason.Dates, plan.Shares[1].Reason);
        Assert.Equal(LeftoverReason.NobodyComesInTime, plan.Leftovers[3]);
    }

    [Fact]
    public void Agencies_that_are_out_of_time_do_not_hold_equitable_down()
    {
        PlanAgency[] agencies =
        [
            Agency("Came", 1000).Coming() with { Kept = [Line(1, 10, 0)] },
            Agency("Missed", 1000).Coming(),
            Agency("Late", 1000).Coming(4) with { Kept = [Line(1, 10, 4)] },
            Agency("Later", 1000).Coming(5),
            Agency("Wed", 1000).Coming(2),
            Agency("Thu", 500).Coming(3),
        ];

        Plan plan = Planned("equitable", agencies, Lot(1, 20), Lot(2, 900, keeps: 3));

        Assert.Equal([10, 0, 10, 0, 600, 300], plan.Totals());
        Assert.Equal([ShareReason.VisitsPassed, ShareReason.VisitsMissed, ShareReason.Dates, ShareReason.NothingInDate], plan.Reasons()[..4]);
    }

    [Fact]
    public void Lines_are_spread_evenly_with_short_dated_food_first_and_one_split()
    {
        Plan plan = Planned("no-waste", [Agency("A", 1000).Coming(0, 3)], Lot(1, 200, keeps: 90), Lot(2, 300, casePounds: 25), Lot(3, 100, keeps: 5));

        Assert.Equal([Line(1, 200, 3), Line(2, 200, 0), Line(2, 100, 3), Line(3, 100, 0)], plan.Shares[0].Lines);
    }

    [Fact]
    public void Food_that_arrives_late_is_balanced_by_the_rest_and_no_line_is_split_for_a_crumb()
    {
        PlanAgency[] agencies = [Agency("A", 1000).Coming(0, 2, 4)];

        Assert.Equal([Line(1, 50, 0), Line(1, 50, 2), Line(2, 500, 4)],
            Planned("no-waste", agencies, Lot(1, 100), Lot(2, 500) with { Arrives = Day(4) }).Shares[0].Lines);
        Assert.Equal([Line(1, 102, 0), Line(2, 97, 2), Line(3, 101, 4)],
            Planned("no-waste", agencies, Lot(1, 102), Lot(2, 97), Lot(3, 101)).Shares[0].Lines);
    }

    [Fact]
    public void A_freezer_holds_no_more_at_one_visit_and_the_rest_goes_to_others()
    {
        PlanAgency small = Agency("A", 500).Coming(0, 3) with { Frozen = Lb(200), FrozenAtVisit = Lb(100), Kept = [Line(1, 30, 0)] };

        Plan plan = Planned("no-waste", [small, Agency("B", 500)], Lot(1, 400, Storage.Frozen, keeps: 1));

        Assert.Equal([100, 300], plan.Shares.Select(share => Math.Round(share.ExactPounds, 6)));
        Assert.Equal([Line(1, 100, 0)], plan.Shares[0].Lines);
        Assert.Equal(ShareReason.Frozen, plan.Shares[0].Reason);
    }

    [Fact]
    public void Cases_that_fit_in_pounds_but_at_no_one_visit_go_to_others()
    {
        PlanAgency small = Agency("A", 900).Coming(0, 1, 2, 3) with { FrozenAtVisit = Lb(50) };

        Plan plan = Planned("no-waste", [small, Agency("B", 900)], Lot(1, 400, Storage.Frozen, 40), Lot(2, 30, Storage.Frozen, 30));

        Assert.Equal(430, plan.Totals().Sum());
        Assert.Equal(4, plan.Shares[0].Lines.Count);
    }

    [Fact]
    public void In_a_revision_lines_keep_their_visits_and_new_food_goes_to_the_lighter_one()
    {
        PlanAgency agency = Agency("A", 1000).Coming(0, 3) with { Previous = [Line(1, 100, 3), Line(2, 50, 3)] };

        Plan plan = Planned("no-waste", [agency], Lot(1, 100, keeps: 4), Lot(2, 50), Lot(3, 120, keeps: 90));

        Assert.Equal([Line(1, 100, 3), Line(2, 50, 3), Line(3, 120, 0)], plan.Shares[0].Lines);
    }

    [Fact]
    public void Kilograms_are_split_in_whole_kilograms()
    {
        var request = new PlanRequest(Policy.NoWaste, [Agency("A", 1000).Coming(0, 3)], [Lot(1, 220.46)]) { Unit = WeightUnit.Kg };

        Assert.Equal([Line(1, 110.23, 0), Line(1, 110.23, 3)], Planner.Plan(request).Shares[0].Lines);
    }

    [Fact]
    public void A_merged_records_food_keeps_its_visit_and_fills_the_freezer()
    {
        PlanAgency old = Agency("Old", 0) with { MergedInto = "A", Kept = [Line(1, 40, 0)] };

        Plan plan = Planned("no-waste", [Agency("A", 500).Coming(0) with { FrozenAtVisit = Lb(100) }, old], Lot(1, 400, Storage.Frozen));

        Assert.Equal([[Line(1, 60, 0)], [Line(1, 40, 0)]], plan.Shares.Select(share => share.Lines));
    }

    [Fact]
    public void A_pin_that_dates_rule_out_is_refused()
    {
        string Refusal(PlanAgency agency) => Assert.Throws<ImpossiblePinException>(() =>
            Planned("no-waste", [agency with { Pinned = Lb(80) }], Lot(1, 100, keeps: 1), Lot(2, 50, keeps: 3))).Message;

        Assert.Contains("all its visits in this period have passed", Refusal(Agency("A", 100).Coming()));
        Assert.Contains("only 50 lb of the food that it may have is in date", Refusal(Agency("A", 100).Coming(2)));
        Assert.Contains("no food that it can take is in date", Refusal(Agency("A", 100).Coming(4)));
    }
}
