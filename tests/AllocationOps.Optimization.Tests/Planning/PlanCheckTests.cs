using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using static AllocationOps.Optimization.Tests.Planning.Given;

namespace AllocationOps.Optimization.Tests.Planning;

public sealed class PlanCheckTests
{
    private static readonly PlanAgency Pantry = Agency("A", 100);

    private static readonly PlanLot[] Lots =
    [
        Lot(1, 500), Lot(2, 500, Storage.Frozen), Lot(3, 500, Storage.Refrigerated), Lot(4, 500, casePounds: 20),
        Lot(5, 500) with { Program = "TEFAP" }, Lot(6, 500) with { Category = "Pork", Product = "Ham" }, Lot(7, 5),
        Lot(8, 500, keeps: 3) with { Arrives = Day(2) },
    ];

    private static readonly Plan Blank = Planned("no-waste", [], Lots);

    [Fact]
    public void A_plan_at_every_limit_passes() => Assert.Null(Fault(
        Agency("A", 100, 110) with { Owed = Lb(10), Frozen = Lb(30), Programs = ["tefap"] }, Line(2, 30), Line(4, 40), Line(5, 40)));

    [Fact]
    public void Kept_food_may_pass_todays_limits() =>
        Assert.Null(Fault(Agency("A", 10, 10) with { Frozen = Lb(0), Kept = [Line(2, 30.5), Line(4, 7)] }, Line(2, 30.5), Line(4, 7)));

    [Fact]
    public void Each_broken_limit_is_named()
    {
        Assert.Contains("its capacity of 50 lb", Fault(Agency("A", 100, 50), Line(1, 51)));
        Assert.Contains("its demand of 100 lb", Fault(Pantry with { Owed = Lb(2) }, Line(1, 103)));
        Assert.Contains("its pin of 40 lb", Fault(Pantry with { Pinned = Lb(40) }, Line(1, 41)));
        Assert.Contains("10 lb of frozen", Fault(Pantry with { Frozen = Lb(10), Kept = [Line(2, 10)] }, Line(2, 11)));
        Assert.Contains("0 lb of refrigerated", Fault(Pantry with { Refrigerated = Lb(0) }, Line(3, 1)));
        Assert.Contains("TEFAP food", Fault(Pantry, Line(5, 1)));
        Assert.Contains("does not take", Fault(Pantry with { Excludes = ["pork"] }, Line(6, 1)));
        Assert.Contains("Ham, which it does not take", Fault(Pantry with { Excludes = ["ham"] }, Line(6, 1)));
        Assert.Contains("part of a case", Fault(Pantry, Line(4, 30)));
        Assert.Contains("part of a pound", Fault(Pantry, Line(1, 1.5)));
        Assert.Contains("loses food", Fault(Pantry with { Kept = [Line(1, 10)] }, Line(2, 10)));
        Assert.Contains("1 lb more of lot 7", Fault(Pantry, Line(7, 6)));
        Assert.Contains("leftovers are wrong about lot 7", Fault(Pantry, Line(7, 5)));
        Assert.Contains("unknown lot", Fault(Pantry, Line(99, 1)));
        Assert.Contains("repeated", Fault(Pantry, Line(1, 1), Line(1, 1)));
        Assert.Contains("empty", Fault(Pantry, Line(1, -1)));
    }

    [Fact]
    public void Each_broken_rule_of_visits_is_named()
    {
        PlanAgency agency = Pantry.Coming(1, 2, 4) with { FrozenAtVisit = Lb(20) };

        Assert.Null(Fault(agency with { Kept = [Line(8, 5, 0)] }, Line(8, 5, 0), Line(8, 5, 2), Line(2, 20, 1), Line(2, 20, 2)));
        Assert.Contains("before it arrives", Fault(agency, Line(8, 1, 1)));
        Assert.Contains("after its last good day", Fault(agency, Line(8, 1, 4)));
        Assert.Contains("not one of its open visits", Fault(agency, Line(1, 1, 0)));
        Assert.Contains("not one of its open visits", Fault(Pantry, Line(1, 1, 0)));
        Assert.Contains("at no visit", Fault(agency, Line(1, 1)));
        Assert.Contains("part of a case", Fault(agency, Line(4, 10, 1), Line(4, 10, 2)));
        Assert.Contains("loses food", Fault(agency with { Kept = [Line(1, 10, 0)] }, Line(1, 10, 1)));
        Assert.Contains("20 lb of frozen food at one visit", Fault(agency with { Kept = [Line(2, 15, 1)] }, Line(2, 21, 1)));
    }

    [Fact]
    public void Shares_must_match_their_agencies_and_lines()
    {
        PlanShare share = Share(Line(1, 10));

        Assert.Contains("do not add up", Fault(Pantry, share with { Pounds = Lb(11) }));
        Assert.Contains("left out", Fault(Pantry, share with { Reason = ShareReason.Closed }));
        Assert.Contains("one share for each agency", Fault(Pantry, share with { AgencyId = "B" }));
    }

    private static PlanShare Share(params PlanLine[] lines) => new("A", 0, lines.Total(line => line.Pounds), Pounds.Zero, ShareReason.Supply, lines);

    private static string Fault(PlanAgency agency, params PlanLine[] lines) => Fault(agency, Share(lines));

    private static string Fault(PlanAgency agency, PlanShare share) =>
        Record.Exception(() => PlanCheck.Verify(new PlanRequest(Policy.NoWaste, [agency], Lots), Blank with { Shares = [share] }))?.Message;
}
