using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Links;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tests.Links;

public sealed class ReportedLimitsTests : IDisposable
{
    private const string Header = "id,demand,capacity,frozen,from,to\n";

    private static readonly Period W52 = Period.Parse("2026-W52"), W53 = W52.Next, W01 = W53.Next;

    private readonly TestBank test = new("Mail:Transport=off");

    public ReportedLimitsTests()
    {
        Import("A,1000,800,0,,");
        test.AddLot("L1", 5000);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_few_days_of_closure_do_not_lower_the_figure_that_the_form_starts_from()
    {
        Import("A,,0,,2026-12-21,2026-12-25");

        Assert.Equal(800, ReportedLimits.InForce(test.Bank, Agency(), [W52]).Capacity?.Value);
    }

    [Fact]
    public void A_report_starts_with_the_next_run_and_outlives_the_nightly_import()
    {
        test.Allocate();
        Assert.Equal(W53, Report(300));

        ImportResult nightly = Import("A,1000,800,0,,");

        Assert.Equal((1, 0), (nightly.Unchanged, nightly.Warnings.Count));
        Assert.Equal([800], test.Shares(test.Revise()));
        Assert.Equal([300], test.Shares(test.Allocate(period: "2026-W53")));
        Assert.Single(Exports.Agencies(test.Bank).Rows);
    }

    [Theory]
    [InlineData("A,1000,800,0,,", 900)]
    [InlineData("A,1000,500,0,,", 500)]
    [InlineData("A,1000,950,0,,", 900)]
    [InlineData("A,1000,0,0,,", 0)]
    [InlineData("A,,0,,2026-12-01,", 0)]
    [InlineData("A,,200,,2026-12-21,", 200)]
    [InlineData("A,,2000,,2026-12-21,2026-12-27", 900)]
    [InlineData("A,,,,2026-12-21,", 900)]
    public void A_report_may_raise_the_standing_figure_but_lifts_nothing_else_that_staff_set(string row, double capacity)
    {
        Report(900);

        Import(row);

        Assert.Equal(capacity, Figures(W52).Capacity?.Value);
    }

    [Fact]
    public void An_agency_that_staff_closed_cannot_open_itself()
    {
        Import("A,1000,0,0,,");

        Report(900);

        Assert.Equal(Pounds.Zero, Figures(W52).Capacity);
    }

    [Fact]
    public void Staff_who_change_the_figure_hear_of_the_report_and_can_withdraw_it()
    {
        ReportedLimits.SetCapacity(test.Bank, "A", new Room(Pounds.Whole(300), null, Pounds.Whole(200)), null);
        Assert.Equal(200, Figures(W52).Frozen?.Value);

        Assert.Contains("Each week, up to 300 lb in all and 200 lb frozen, from Dec 21, 2026 until further notice.", Assert.Single(Import("A,1000,700,0,,").Warnings.Said()));
        ReportedLimits.Withdraw(test.Bank, "A", Agency().Overrides.Single().Id, "test");

        Assert.Equal((700, 0), (Figures(W52).Capacity?.Value, Figures(W52).Frozen?.Value));
    }

    [Fact]
    public void A_passing_report_and_a_closure_lie_over_a_lasting_one()
    {
        double?[] Weeks() => [.. new[] { W52, W53, W01 }.Select(period => Figures(period).Capacity?.Value)];
        Report(600);
        Report(500);
        Report(100, last: W53);
        ReportedLimits.SetClosures(test.Bank, "A", [W52, W53], [W52]);
        Assert.Equal([0, 100, 500], Weeks());

        Report(400);
        Assert.Equal([0, 400, 400], Weeks());
        ReportedLimits.SetClosures(test.Bank, "A", [W52, W53], []);
        Assert.Equal([400, 400, 400], Weeks());
    }

    [Fact]
    public void A_period_that_is_shared_out_cannot_be_closed_and_a_draft_raises_an_alert()
    {
        test.Allocate();
        test.Allocate(request => request with { Draft = true }, "2026-W53");

        Assert.Contains("too late", Assert.Throws<InputException>(() => ReportedLimits.SetClosures(test.Bank, "A", [], [W53, W52])).Message);
        Assert.Empty(Agency().Overrides);
        ReportedLimits.SetClosures(test.Bank, "A", [], [W53]);
        Assert.Contains("the draft for 2026-W53 does not know", Assert.Single(test.OpenAlerts()).Subject);
    }

    [Fact]
    public void An_agency_that_comes_once_a_month_reports_what_it_can_take_at_a_visit()
    {
        test.Bank.Store.Write(db => db.Agencies.Single().OtherDays = "2nd Wed");

        Report(300);

        Assert.Equal(300, Figures(Period.Parse("2027-W10")).Capacity?.Value);
        Assert.Equal(300, ReportedLimits.InForce(test.Bank, Agency(), test.Bank.Store.Read(db => ReportedLimits.Coming(test.Bank, db))).Capacity?.Value);
    }

    [Fact]
    public void On_a_daily_schedule_a_weeks_figure_is_spread_over_the_collection_days()
    {
        test.Set("Schedule:Cadence=daily");
        test.Bank.Store.Write(db => db.Agencies.Single().Days = Weekdays.Monday | Weekdays.Thursday);

        Report(300);

        Assert.Equal(171.42, Figures(Period.Parse("2026-12-24")).Capacity?.Value);
        Assert.Equal(300, ReportedLimits.InForce(test.Bank, Agency(), test.Bank.Store.Read(db => ReportedLimits.Coming(test.Bank, db))).Capacity?.Value);
    }

    [Theory]
    [InlineData(5.0, 1.0, 0.0, null, null, 1, "450 150 0")]
    [InlineData(20.0, null, null, 1.0, 2.0, 2, "920  ")]
    [InlineData(null, 0.5, 1.0, null, null, 1, " 75 200")]
    public void Room_is_the_lesser_of_what_can_be_stored_and_carried(double? shelves, double? fridges, double? freezers, double? cars, double? boxes, int times, string pounds)
    {
        Room room = new RoomCount(shelves, fridges, freezers, cars, boxes, times).ToPounds();

        Assert.Equal(pounds, $"{room.Capacity} {room.Refrigerated} {room.Frozen}");
    }

    [Theory]
    [InlineData(new double[] { 300, 0, 420, 350, 800 }, 350, true)]
    [InlineData(new double[] { 800, 300, 790 }, 800, false)]
    public void Receipts_suggest_the_usual_shortfall_or_else_the_most_taken(double[] collected, double suggested, bool fellShort)
    {
        CapacityHint? Hint() => test.Bank.Store.Read(db => CapacityHint.For(test.Bank, db, Agency()));
        Assert.Null(Hint());
        foreach (double pounds in collected)
        {
            test.Allocate();
            test.Collect("A", pounds);
            test.AdvanceDays(7);
        }

        Assert.Equal(new CapacityHint(Pounds.Of(suggested), collected.Count(pounds => pounds > 0), fellShort), Hint());
    }

    [Fact]
    public void A_change_of_need_counts_only_once_staff_accept_the_very_figure()
    {
        DemandRequests.Ask(test.Bank, Agency(), 1500, "A plant closed");
        long seen = test.Bank.Store.Read(DemandRequests.Waiting)[0].Id;
        DemandRequests.Ask(test.Bank, Agency(), 9000, "Two plants closed");
        long latest = Assert.Single(test.Bank.Store.Read(DemandRequests.Waiting)).Id;

        Assert.Throws<InputException>(() => DemandRequests.Decide(test.Bank, seen, accept: true, "test"));
        Assert.Equal(1000, Figures(W53).Demand.Value);
        Assert.Contains(test.Allocate().Warnings.Said(), warning => warning.StartsWith("A change of need was asked for by A.", StringComparison.Ordinal));
        DemandRequests.Decide(test.Bank, latest, accept: true, "test");
        DemandRequests.Ask(test.Bank, Agency(), 5, "Refused");
        DemandRequests.Decide(test.Bank, test.Bank.Store.Read(DemandRequests.Waiting)[0].Id, accept: false, "test");

        Assert.Equal(9000, Figures(W53).Demand.Value);
        Assert.Empty(test.Bank.Store.Read(DemandRequests.Waiting));
    }

    private Period Report(int pounds, Period? last = null) => ReportedLimits.SetCapacity(test.Bank, "A", new Room(Pounds.Whole(pounds), null, null), last);

    private Agency Agency() => test.Bank.Store.Read(db => db.Agencies.Include(agency => agency.Overrides).Single());

    private PeriodFigures Figures(Period period) => PeriodFigures.Of(Agency(), period, test.Bank.Settings.Demand);

    private ImportResult Import(string row) =>
        Importer.Import(test.Bank, new ImportRequest(ImportKind.Agencies, "agencies.csv", new MemoryStream(System.Text.Encoding.UTF8.GetBytes(Header + row)), "test"));
}
