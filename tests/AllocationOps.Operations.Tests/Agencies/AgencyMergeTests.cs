using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Merging;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tests.Importing;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tests.Agencies;

/// <summary>Old was renamed New. Runs list their shares in order of name: New, Old, Other.</summary>
public sealed class AgencyMergeTests : IDisposable
{
    private const string OldFile = "name,email,demand|Old,old@example.org,400|Other,other@example.org,400";
    private const string NewFile = "name,email,demand|New,new@example.org,400|Other,other@example.org,400";

    private readonly TestBank test = new();

    public AgencyMergeTests() => test.Import(OldFile);

    private string[] Exported => [.. Exports.Agencies(test.Bank).AsCsv().Split("\r\n", StringSplitOptions.RemoveEmptyEntries).Skip(1)];

    public void Dispose() => test.Dispose();

    [Fact]
    public void The_history_of_both_is_kept_as_one_and_no_run_changes()
    {
        test.AddLot("A", 200);
        RunOutcome first = test.Allocate();
        test.Collect("Old", 80);
        test.AdvanceDays(7);
        test.Import(NewFile);
        test.AddLot("B", 280);
        test.Allocate();
        string runs = Exports.Allocations(test.Bank).AsCsv();

        Merge();

        Assert.Equal(runs, Exports.Allocations(test.Bank).AsCsv());
        Assert.Equal([(100, 1), (200, 1)], History("New", "period").Select(row => (row.Pounds.Value, row.Periods)));
        AgencyHistoryRow year = Assert.Single(History("Old", "year"));
        Assert.Equal(("New", 300, 280, 2), (year.Agency, year.Pounds.Value, year.Distributed.Value, year.Periods));
        Assert.Equal(
            [("New", 280), ("Other", 200)],
            test.Bank.Store.Read(db => AgencyHistory.Standings(db, Range("year"))).Select(row => (row.Agency, row.Distributed.Value)).Order());
        Assert.Equal([100, 200], View("pounds", "history_agencies WHERE agency = 'New'"));
        Assert.Equal([300], View("SUM(pounds)", "history_lines WHERE agency = 'New'"));
        Assert.Equal([200, 300], View("pounds", "history_agency_rollups WHERE grain = 'year'"));
        Assert.Equal(
            test.Bank.Store.Read(db => NetworkHistory.Of(db, Range("year")))[0].Metrics.Equity, View("equity", "history_rollups WHERE grain = 'year'")[0], 1e-9);
        Assert.Contains("100 lb", PrintedPdf.Text(AgencyShares.Pdf(test.Bank, "New", first.Run.Period).Bytes));
        Assert.Equal("Merged Old into New.", test.Bank.Store.Read(db => db.Set<AuditEntry>().OrderBy(entry => entry.Id).Last().What));

        test.AdvanceDays(7);
        test.AddLot("C", 300);
        Assert.Equal([150, 150], test.Shares(test.Allocate()));
    }

    [Fact]
    public void The_agency_that_stays_fills_its_blanks_and_takes_over_closures_and_requests()
    {
        test.Import("id,demand,capacity,per,frozen,programs,from,to|Old,1200,900,month,0,TEFAP,,|Old,,0,,,,2026-12-21,2026-12-27");
        DemandRequests.Ask(test.Bank, test.Bank.Store.Read(db => AgencyLookup.Get(db, "Old")), 1500, "More families");
        test.Import(NewFile);

        MergeResult result = Merge();

        Assert.Collection(
            Exported[..^1],
            standing => Assert.StartsWith("New,New,new@example.org,400,,210,week,,,,yes,,0,TEFAP,", standing),
            closure => Assert.StartsWith("New,New,,,,0,month,2026-12-21,2026-12-27,,yes,,,,", closure));
        Assert.Contains("also had old@example.org", Assert.Single(result.Warnings.Said()));
        Assert.Equal("New", Assert.Single(test.Bank.Store.Read(DemandRequests.Waiting)).AgencyId);
    }

    [Theory]
    [InlineData(OldFile)]
    [InlineData(NewFile)]
    [InlineData("name,demand,active|OLD,5,no|New,400,yes")]
    [InlineData("id,name,active|Old,Old,no")]
    public void No_file_brings_the_duplicate_back(string file)
    {
        test.Import(NewFile);
        Merge();

        Assert.Equal(0, test.Import(file).Added);

        Assert.Equal(2, Exported.Length);
        Assert.Matches("^New,New,.*,400,.*,yes,", Exported[0]);
        test.AddLot("A", 300);
        Assert.Equal([150, 150], test.Shares(test.Allocate()));
    }

    [Fact]
    public async Task A_live_run_keeps_both_shares_until_a_revision_makes_them_one_and_counts_what_was_collected()
    {
        test.Import(NewFile);
        test.AddLot("A", 300);
        test.Allocate();
        await test.CollectMail();
        test.Collect("Old", 60);

        Assert.Contains(Merge().Warnings.Said(), warning => warning.Contains("still gives two shares: 100 lb to Old and 100 lb to New"));
        RunOutcome revised = test.Revise();

        Assert.Equal([90, 60, 150], test.Shares(revised));
        Assert.Equal(800, revised.Run.Demand.Value);
        Assert.DoesNotContain(revised.Run.Warnings().Said(), warning => warning.Contains("No longer active"));
        Assert.Equal(["new@example.org", "new@example.org", "other@example.org"], (await test.CollectMail()).Select(mail => $"{mail.To}"));
    }

    [Fact]
    public async Task A_share_promised_under_the_old_name_is_still_mailed_shown_receipted_and_counted_in_a_top_up()
    {
        test.AddLot("A", 200);
        RunOutcome run = test.Allocate();
        string key = AgencyLinks.Make(test.Bank, "Old", "test").Path.Split('/')[^1];
        test.Import(NewFile);
        Merge();

        Assert.Equal(["new@example.org", "other@example.org"], (await test.CollectMail()).Select(mail => $"{mail.To}"));
        Assert.Equal(1, Resending.Shares(test.Bank, null, "New", "test"));
        Assert.Equal("New", test.Bank.Store.Read(db => AgencyLinks.Open(test.Bank, db, key)).Id);
        Assert.Equal(100, test.Bank.Store.Read(db => AgencyShares.Find(db, "New", run.Run.Period)).Share.Pounds.Value);
        test.Collect("New", 100);
        test.Collect("Old", 100);
        Assert.Equal(("Old", Pounds.Whole(100)), test.Bank.Store.Read(db => db.Receipts.AsEnumerable().Select(row => (row.AgencyId, row.Pounds)).Single()));

        test.AddLot("B", 100);
        Assert.Equal([50, 100, 150], test.Shares(test.TopUp()));

        AgencyLinks.Revoke(test.Bank, "New", "test");
        Assert.Null(test.Bank.Store.Read(db => AgencyLinks.Open(test.Bank, db, key)));
    }

    [Fact]
    public void Food_declined_under_the_old_name_is_not_offered_again_under_the_new()
    {
        test.AddLot("A", 200);
        test.Allocate();
        test.Collect("Old", 30, declined: true);
        test.Import(NewFile);
        Merge();

        Assert.Equal([0, 30, 170], test.Shares(test.TopUp()));
    }

    [Fact]
    public void A_second_merge_takes_the_first_along_and_none_can_loop()
    {
        test.Import(NewFile);
        Merge();

        Assert.Contains("one agency already", Assert.Throws<InputException>(() => Merge("New", "Old")).Said());
        Assert.Contains("has been merged into New", Assert.Throws<InputException>(() => Merge("Old", "Other")).Said());
        Merge("New", "Other");

        Assert.Equal("Other", test.Bank.Store.Read(db => AgencyLookup.Get(db, "Old")).Id);
        Assert.Single(Exported);
    }

    private static HistoryRange Range(string by) => HistoryRange.Parse(null, null, by);

    private MergeResult Merge(string from = "Old", string into = "New") => AgencyMerge.Run(test.Bank, from, into, "test");

    private IReadOnlyList<AgencyHistoryRow> History(string agency, string by) => test.Bank.Store.Read(db => AgencyHistory.Of(db, agency, Range(by)));

    private double[] View(string figure, string rows)
    {
        string sql = $"SELECT CAST({figure} AS DOUBLE PRECISION) AS \"Value\" FROM {rows}";
        return test.Bank.Store.Read(db => db.Database.SqlQueryRaw<double>(sql).AsEnumerable().Order().ToArray());
    }
}
