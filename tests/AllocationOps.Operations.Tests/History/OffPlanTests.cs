using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.History;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.History;

public sealed class OffPlanTests : IDisposable
{
    private static readonly HistoryRange ByMonth = HistoryRange.Parse(null, null, "month");

    private readonly TestBank test = new();

    public OffPlanTests()
    {
        test.AddAgency("A", 100, more: agency => agency.Days = Weekdays.Monday);
        test.AddAgency("B", 100, more: agency => agency.Days = Weekdays.Thursday);
        test.AddAgency("W", 0, more: agency => agency.Active = false);
        test.AddLot("RICE", 500);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_hand_out_is_distributed_and_in_the_supply_once_whenever_it_left()
    {
        test.HandOut("W", "RICE", 40);
        AssertMonth(supply: 40, distributed: 40);

        test.Allocate();
        AssertMonth(supply: 500, distributed: 240);

        test.HandOut("A", "RICE", 10);
        AssertMonth(supply: 500, distributed: 250);

        test.Revise();
        test.AdvanceDays(7);
        test.Allocate();
        AssertMonth(supply: 500, distributed: 450);

        test.HandOut("W", "RICE", 70);
        AssertMonth(supply: 500, distributed: 500);
        Assert.Equal([250, 250], View("distributed", "history_periods ORDER BY period"));
        Assert.Equal([40, 70], AgencyRows("W").Select(row => row.Distributed.Value));
        Assert.Equal((100, 110), (AgencyRows("A")[0].Pounds.Value, AgencyRows("A")[0].Distributed.Value));
        Assert.Equal([40, 70], View("handed_out", "history_agencies WHERE agency = 'W' ORDER BY period"));
        Assert.Equal([110], View("handed_out", "history_agency_rollups WHERE agency = 'W' AND grain = 'year'"));
        Assert.Equal([40, 10, 70], View("pounds", "history_handouts ORDER BY date, agency DESC"));
    }

    [Fact]
    public void Food_from_a_cancelled_run_is_in_the_history_until_a_new_run_counts_it()
    {
        test.Allocate();
        test.AdvanceDays(1);
        RunLifecycle.Cancel(test.Bank, test.Request().Period, "test");

        HistoryRow week = test.Bank.Store.Read(db => NetworkHistory.Of(db, HistoryRange.All)).Single();
        Assert.Equal((0, null, 0, 100), (week.Periods, week.Revision, week.Allocated.Value, week.FromCancelledRuns.Value));
        Assert.Equal([100], View("distributed", "history_periods"));
        AssertMonth(supply: 100, distributed: 100);

        test.Collect("A", 80);
        Assert.Equal(80, AgencyRows("A").Single().Distributed.Value);
        Assert.Empty(AgencyRows("B"));

        test.AdvanceDays(6);
        test.Allocate();
        AssertMonth(supply: 500, distributed: 280);

        test.Allocate(request => request with { Force = true }, period: "2026-W52");
        Assert.Equal([0], View("SUM(from_cancelled_runs)", "history_periods"));
    }

    private void AssertMonth(double supply, double distributed)
    {
        HistoryRow month = test.Bank.Store.Read(db => NetworkHistory.Of(db, ByMonth)).Single();
        Assert.Equal((supply, distributed, supply - distributed), (month.Supply.Value, month.Distributed.Value, month.LeftOver.Value));
        Assert.Equal(month.Supply, test.Bank.Store.Read(db => NetworkHistory.WithTotal(db, HistoryRange.All)).Total?.Supply);
        Assert.Equal([supply], View("supply", "history_rollups WHERE grain = 'month'"));
        Assert.Equal([distributed], View("distributed", "history_rollups WHERE grain = 'month'"));
    }

    private IReadOnlyList<AgencyHistoryRow> AgencyRows(string id) => test.Bank.Store.Read(db => AgencyHistory.Of(db, id, HistoryRange.All));

    private List<double> View(string column, string from) =>
        test.Bank.Store.Read(db => db.Column<double>($"SELECT CAST({column} AS DOUBLE PRECISION) FROM {from}"));
}
