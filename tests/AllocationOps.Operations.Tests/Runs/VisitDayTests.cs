using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Overview;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tests.Reports;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class VisitDayTests : IDisposable
{
    private static readonly DateOnly Monday = new(2026, 12, 21);
    private static readonly DateOnly Friday = new(2026, 12, 25);
    private static readonly Period Week = PaperBank.Week;

    private readonly TestBank test = new();

    /// <summary>Each agency gets 100 of the 200 lb that it needs.</summary>
    public VisitDayTests()
    {
        test.AddAgency("Ash", 200, more: agency => (agency.Days, agency.Time) = (Weekdays.Monday, "2 pm"));
        test.AddAgency("Birch", 200, more: agency => (agency.Days, agency.Time) = (Weekdays.Monday, "9 am"));
        test.AddAgency("Cedar", 200, more: agency => agency.Days = Weekdays.Friday);
        test.AddLot("L1", 300);
        PaperBank.Allocate(test);
    }

    private VisitDay Today => test.Bank.Store.Read(db => VisitDay.Of(test.Bank, db, test.Bank.Today));

    private Pounds? ForTopUp => test.Bank.Store.Read(db => new BankOverview(test.Bank, db)).TopUp?.Pounds;

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_food_bank_that_records_no_receipts_has_nobody_overdue()
    {
        Assert.Equal(["Birch", "Ash"], Today.Visits.Select(row => row.Agency));

        test.Time.Advance(TimeSpan.FromDays(1));

        Assert.Equal([("Birch", false), ("Ash", false)], Today.NotCome.Select(row => (row.Agency, row.Overdue)));
        Assert.Equal(Friday, Today.NextDay);
    }

    [Fact]
    public void Where_collections_are_recorded_a_missed_visit_is_overdue_into_the_next_week()
    {
        Receipts.MarkCollected(test.Bank, Week, "Birch", Monday, "dock");

        test.Time.Advance(TimeSpan.FromDays(1));
        Assert.Equal([("Ash", true)], Today.NotCome.Select(row => (row.Agency, row.Overdue)));

        test.Time.Advance(TimeSpan.FromDays(6));
        Assert.Equal([("Cedar", true)], Today.NotCome.Select(row => (row.Agency, row.Overdue)));
    }

    [Fact]
    public void Starting_to_record_on_friday_does_not_make_monday_overdue()
    {
        test.Time.Advance(TimeSpan.FromDays(4));

        Receipts.MarkCollected(test.Bank, Week, "Cedar", Friday, "dock");

        Assert.Equal([false, false], Today.NotCome.Select(row => row.Overdue));
    }

    [Fact]
    public void Only_a_tap_can_be_undone_and_never_a_signed_receipt()
    {
        Receipts.MarkCollected(test.Bank, Week, "Birch", Monday, "dock");
        Receipts.Record(test.Bank, [new ReceiptEntry(Week, "Ash", Pounds.Whole(100)) { SignedBy = "The driver" }], "dock");

        Assert.Equal([(VisitState.Collected, true), (VisitState.Collected, false)], Today.Visits.Select(row => (row.State, row.IsMarked)));
    }

    [Fact]
    public void New_and_returned_food_waits_for_a_top_up_while_someone_has_yet_to_come()
    {
        Assert.Null(ForTopUp);

        test.AddLot("L2", 40);
        Receipts.MarkDidNotCome(test.Bank, Week, "Ash", Monday, "dock");
        Assert.Equal(Pounds.Whole(140), ForTopUp);

        test.Time.Advance(TimeSpan.FromDays(5));
        Assert.Null(ForTopUp);
    }

    [Fact]
    public void The_papers_drop_an_agency_that_did_not_come_and_warn_against_picking_twice()
    {
        Receipts.MarkDidNotCome(test.Bank, Week, "Ash", Monday, "dock");
        Receipts.MarkCollected(test.Bank, Week, "Birch", Monday, "dock");

        string ticket = Assert.Single(PrintedPdf.Pages(test.Papers().Dock.Tickets(Monday).Bytes));

        Assert.Matches("Birch Pantry .* 100 lb of this as already collected", ticket);
        Assert.Contains("Birch Pantry (Birch) 9 am 100 Yes Total 100", test.Papers().Dock.DaySheet(Monday).Text());
    }
}
