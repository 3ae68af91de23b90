using System.Data.Common;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tests.History;

public sealed class HistoryTests : IDisposable
{
    private readonly TestBank test = new();

    // Each needs 100 lb a week. Week 52 has 300 lb and only A, which takes 100. Week 53 has the other 200 and 50 more, and only B, which takes 100.
    // Week 1 of 2027 has the last 150 for both. Week 53 counts in December, the month of its Thursday.
    public HistoryTests()
    {
        test.AddAgency("A", 100);
        test.AddAgency("B", 100, 125);
        test.AddLot("L1", 300);
        test.Allocate(request => request with { Changes = [StaffChange.LeaveOut("B", "Away")] });
        test.AdvanceDays(7);
        test.AddLot("L2", 50);
        test.Allocate(request => request with { Policy = Policy.Equitable });
        test.Revise(StaffChange.Pin("A", Pounds.Zero, "Away"));
        test.Allocate(request => request with { Kind = RunKind.Revision, Policy = Policy.NoWaste });
        test.AdvanceDays(7);
        test.Allocate();
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void History_lists_the_current_revision_of_each_period_oldest_first()
    {
        test.Allocate(request => request with { Draft = true }, "2027-W02");

        Assert.Equal(
            [("2026-W52", 1, 300, 100), ("2026-W53", 3, 250, 100), ("2027-W01", 1, 150, 150)],
            Network().Select(row => (row.Period, row.Revision!.Value, (int)row.Supply.Value, (int)row.Allocated.Value)));
    }

    [Fact]
    public void A_roll_up_counts_food_once_and_takes_equity_from_each_agency_s_sums()
    {
        HistoryRow december = Network(by: "month")[0];

        Assert.Equal(("2026-12", 2, 350, 200, 150), (december.Period, december.Periods, december.Supply.Value, december.Allocated.Value, december.LeftOver.Value));
        Assert.Equal(200 / 350.0, december.Metrics.Efficiency!.Value, 12);

        // A had 100 of 200 and B 100 of the 100 that counted: fill rates of 1/2 and 1 have a Gini of 1/6.
        Assert.Equal(5 / 6.0, december.Metrics.Equity, 12);
    }

    [Theory]
    [InlineData("period")]
    [InlineData("month")]
    public void A_range_that_starts_inside_a_month_opens_with_the_stock_of_that_time(string by)
    {
        HistoryRow total = test.Bank.Store.Read(db => NetworkHistory.WithTotal(db, HistoryRange.Parse("2026-W53", "2027", by))).Total;

        // A had 75 of 200 and B 175 of 200: a Gini of 0.5 / (2 × 1.25).
        Assert.Equal((250, 250, 0.8), (total.Supply.Value, total.Allocated.Value, Math.Round(total.Metrics.Equity, 12)));
    }

    [Fact]
    public void Food_that_came_back_and_went_out_again_is_counted_once()
    {
        test.Collect("A", 25);
        test.AdvanceDays(7);
        test.Allocate();

        HistoryRow year = Network(from: "2027", by: "year").Single();

        Assert.Equal((150, 200, 25, 50), (year.Supply.Value, year.Allocated.Value, year.Collected?.Value, year.Returned.Value));
        Assert.Equal(1, year.Metrics.Efficiency);
    }

    [Theory]
    [InlineData(1000, "2026-W52 2026-W53 2026-W52")]
    [InlineData(1000, "2026-W53 2026-W52")]
    [InlineData(1000, "2026-W51 2026-W53 2026-W52 2026-W51")]
    [InlineData(200, "2026-W52 2026-W53 2026-W52")]
    [InlineData(100, "2026-W53 2026-W52")]
    public void A_roll_up_has_the_same_supply_in_whatever_order_its_periods_were_solved(double pounds, string order)
    {
        using var other = new TestBank();
        other.AddAgency("A", 100);
        other.AddLot("L1", pounds, lot => (lot.Date, lot.Counted) = (new DateOnly(2026, 12, 14), true));
        HashSet<string> solved = [];
        foreach (string week in order.Split(' '))
        {
            RunKind kind = solved.Add(week) ? RunKind.First : RunKind.Revision;
            other.Allocate(request => request with { Kind = kind, Force = true }, week);
        }

        HistoryRow month = other.Bank.Store.Read(db => NetworkHistory.Of(db, HistoryRange.All with { By = Grain.Month })).Single();
        Assert.Equal((pounds, other.OnHand()), (month.Supply.Value, month.LeftOver.Value));
        Assert.Equal(pounds, other.Bank.Store.Read(db =>
            db.Database.SqlQueryRaw<double>("SELECT CAST(supply AS DOUBLE PRECISION) FROM history_rollups WHERE grain = 'month'").AsEnumerable().Single()));
    }

    [Fact]
    public void Cancelling_an_early_period_moves_its_lots_to_the_next_that_was_offered_them()
    {
        RunLifecycle.Cancel(test.Bank, Period.Parse("2026-W52"), "test", force: true);

        Assert.Equal(250, test.Bank.Store.Read(db => db.Runs.Single(run => run.Status == RunStatus.Released && run.Month == "2026-12").NewSupply.Value));
        Assert.Equal([("2026-Q4", 250), ("2027-Q1", 150)], Network(by: "quarter").Select(row => (row.Period, (int)row.Supply.Value)));
    }

    [Fact]
    public void An_agency_s_history_and_year_to_date_show_planned_and_collected()
    {
        test.Collect("B", 100, period: "2026-W53");

        IReadOnlyList<AgencyHistoryRow> years = test.Bank.Store.Read(db => AgencyHistory.Of(db, "B", HistoryRange.Parse(null, null, "year")));
        AgencyTotal ToDate(string period) => test.Bank.Store.Read(db => AgencyTotals.YearToDate(db, RunLookup.Find(db, Period.Parse(period)))["B"]);

        Assert.Equal([("2026", 0.5, 100), ("2027", 0.75, null)], years.Select(row => (row.Period, row.FillRate, row.Collected?.Value)));
        Assert.Equal(new AgencyTotal(Pounds.Zero, null), ToDate("2026-W52"));
        Assert.Equal(new AgencyTotal(Pounds.Whole(100), Pounds.Whole(100)), ToDate("2026-W53"));
        Assert.Equal(new AgencyTotal(Pounds.Whole(75), null), ToDate("2027-W01"));
    }

    [Theory]
    [InlineData("period", "SELECT * FROM history_periods")]
    [InlineData("month", "SELECT * FROM history_rollups WHERE grain = 'month'")]
    [InlineData("quarter", "SELECT * FROM history_rollups WHERE grain = 'quarter'")]
    [InlineData("year", "SELECT * FROM history_rollups WHERE grain = 'year'")]
    public void The_views_give_the_network_s_history(string by, string query)
    {
        test.Collect("A", 60, period: "2026-W52");

        Assert.Equal(
            Network(by: by).Select(row => Line(
                row.Period, row.Supply.Value, row.Allocated.Value, row.LeftOver.Value, row.Collected?.Value, row.FillRate,
                row.Metrics.Efficiency, row.Metrics.Equity, row.Metrics.Utiloquity, row.Metrics.PeopleEquity)),
            View(query, "supply", "allocated", "left_over", "collected", "fill_rate", "efficiency", "equity", "utiloquity", "people_equity"));
    }

    [Theory]
    [InlineData("period", "SELECT * FROM history_agencies WHERE agency = 'A'")]
    [InlineData("year", "SELECT * FROM history_agency_rollups WHERE agency = 'A' AND grain = 'year'")]
    public void The_views_give_an_agency_s_history(string by, string query)
    {
        test.Collect("A", 60, period: "2026-W52");

        Assert.Equal(
            test.Bank.Store.Read(db => AgencyHistory.Of(db, "A", HistoryRange.Parse(null, null, by)))
                .Select(row => Line(row.Period, row.Demand.Value, row.Pounds.Value, row.Collected?.Value, row.FillRate)),
            View(query, "demand", "pounds", "collected", "fill_rate"));
    }

    [Fact]
    public void The_lines_view_adds_up_to_each_period() =>
        Assert.Equal(Network().Select(row => Line(row.Period, row.Allocated.Value)), View("SELECT period, SUM(pounds) AS pounds FROM history_lines GROUP BY period", "pounds"));

    private static string Line(string period, params double?[] figures) => $"{period} {string.Join(' ', figures.Select(figure => $"{figure:0.#########}"))}";

    private IReadOnlyList<HistoryRow> Network(string? from = null, string? by = null) => test.Bank.Store.Read(db => NetworkHistory.Of(db, HistoryRange.Parse(from, null, by)));

    private List<string> View(string query, params string[] columns) => test.Bank.Store.Read(db =>
    {
        using DbCommand command = db.Database.GetDbConnection().CreateCommand();
        command.CommandText = $"SELECT period, {string.Join(", ", columns.Select(column => $"CAST({column} AS DOUBLE PRECISION)"))} FROM ({query}) AS chosen ORDER BY period";
        using DbDataReader row = command.ExecuteReader();
        var lines = new List<string>();
        while (row.Read())
        {
            lines.Add(Line(row.GetString(0), [.. Enumerable.Range(1, columns.Length).Select(column => row.IsDBNull(column) ? (double?)null : row.GetDouble(column))]));
        }

        return lines;
    });
}
