using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Recalling;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tests.Importing;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Recalling;

public sealed class HoldTests : IDisposable
{
    private const string Header = "id,date,product,pounds,status\n";

    private readonly TestBank test = new();

    public HoldTests()
    {
        test.AddAgency("A", 500, more: agency => agency.Days = Weekdays.Monday);
        test.AddAgency("B", 500, more: agency => agency.Days = Weekdays.Thursday);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void Usual_words_keep_a_lot_out_of_the_supply_and_unknown_ones_only_warn()
    {
        (string Text, string? Status)[] cells =
        [
            ("hold", "hold"), ("On-Hold", "hold"), ("QUARANTINED", "hold"), ("Do not ship", "hold"), ("hold until released", "hold"),
            ("Recalled", "recalled"), ("FDA recall 12/20", "recalled"),
            ("", null), ("Received", null), ("not recalled", null), ("household", null), ("#REF!", null), ("void", null),
        ];
        ImportResult result = test.Import(Header + string.Join('\n', cells.Select((cell, at) => $"L{at},2026-12-21,Rice,10,{cell.Text}")));

        Assert.Equal(cells.Select(cell => cell.Status), Exports.Donations(test.Bank).Keyed().Select(row => (string?)row["status"]));
        Assert.Single(result.Warnings.Said(), warning => warning.Contains("\"household\" is not a known status"));
        Assert.Single(result.Warnings.Said(), warning => warning.Contains("\"void\""));
        Assert.Equal(Pounds.Whole(60), test.Allocate().Run.Supply);
        Assert.Equal(Pounds.Whole(70), test.Stock().OnHold);
    }

    [Theory]
    [InlineData("Lot,date,pounds,On hold?\n24A,2026-12-21,10,yes", "24A", "", "Hold")]
    [InlineData("ID,Lot #,date,pounds,Recalled\n7,24A,2026-12-21,10,Y", "7", "24A", "Recalled")]
    [InlineData("Lot,Batch,date,pounds,Recalled\n7,24A,2026-12-21,10,no", "7", "24A", "Available")]
    public void The_id_keeps_its_column_and_a_header_can_ask_the_question(string file, string id, string supplierLot, string status)
    {
        test.Import(file);
        Assert.Equal((id, supplierLot, status), test.Stock().Lots.Select(lot => (lot.Lot, lot.SupplierLot, $"{lot.Status}")).Single());
    }

    [Fact]
    public void Rows_with_no_id_stay_the_same_lots_when_they_gain_a_code_and_a_status()
    {
        test.Import("date,product,pounds\n2026-12-21,Rice,10\n2026-12-21,Rice,10");
        const string First = "2026-12-21,Rice,10,X1,hold\n", Second = "2026-12-21,Rice,10,X2,\n", Columns = "date,product,pounds,supplier_lot,status\n";

        Assert.Equal(2, test.Import(Columns + First + Second).Updated);
        Assert.Equal(2, test.Import(Columns + Second + First).Unchanged);
        Assert.Equal((Pounds.Whole(20), Pounds.Whole(10)), (test.Stock().Received, test.Stock().OnHold));
    }

    [Fact]
    public void An_import_ends_only_its_own_hold_and_does_not_undo_what_staff_did()
    {
        LotStatus After(string status)
        {
            test.Import($"{Header}L,2026-12-21,Rice,100,{status}");
            return test.Stock().Lots.Single().Status;
        }

        After("available");
        LotHolds.Hold(test.Bank, "L", "Smells odd", "test");
        Assert.All([After("available"), After(""), After("hold"), After("available"), After("hold")], status => Assert.Equal(LotStatus.Hold, status));

        LotHolds.End(test.Bank, "L", "test");
        Assert.Equal([LotStatus.Available, LotStatus.Available], [After("hold"), After("")]);
        Assert.Equal([LotStatus.Hold, LotStatus.Hold, LotStatus.Available], [After("hold"), After(""), After("ok")]);
        Assert.Equal([LotStatus.Recalled, LotStatus.Recalled], [After("recalled"), After("ok")]);
    }

    [Theory]
    [InlineData("hold", 0)]
    [InlineData("recalled", 1)]
    public void A_later_import_takes_a_promised_lot_off_the_plan(string status, int alerts)
    {
        test.Import($"{Header}L,2026-12-21,Rice,100,");
        test.Allocate();
        test.AdvanceDays(1);

        test.Import($"{Header}L,2026-12-21,Rice,100,{status}");
        Assert.Equal(1, test.Import($"{Header}L,2026-12-21,Rice,100,{status}").Unchanged);
        Assert.Equal([50, 0], Shares());
        Assert.Equal(alerts, test.OpenAlerts().Count);

        Recalls.Start(test.Bank, new RecallRequest(["L"], "Glass", "test"));
        Assert.Empty(test.OpenAlerts());
    }

    [Fact]
    public void A_row_that_is_held_back_still_stops_the_lot_that_it_may_be()
    {
        test.Import("date,product,pounds,status\n2026-12-21,Rice,100,");
        Assert.Equal(1, test.Import("date,product,pounds,status\n2026-12-21,Rice,90,recalled").Held);
        Assert.Equal(Pounds.Whole(100), test.Stock().OnHold);
    }

    [Fact]
    public void A_hold_empties_a_draft_and_no_top_up_brings_the_lot_back_until_it_ends()
    {
        test.AddLot("L", 100);
        test.AddLot("M", 40);
        test.RunThisWeek(draft: true);

        LotHolds.Hold(test.Bank, "L", "Cooler failed", "test");
        RunLifecycle.Release(test.Bank, test.Request().Period, "test");
        Assert.False(test.TopUp().Stored);
        Assert.Equal((40, 100), (Shares().Sum(), test.OnHand("L")));

        LotHolds.End(test.Bank, "L", "test");
        test.TopUp();
        Assert.Equal(140, Shares().Sum());
    }

    [Fact]
    public void Food_that_comes_back_stays_held()
    {
        test.AddLot("L", 100);
        test.Allocate();
        test.AdvanceDays(1);
        Assert.Contains("1 agency may have some", LotHolds.Hold(test.Bank, "L", "Cooler failed", "test").Warnings.Said()[^1]);

        test.Collect("A", 0, declined: true);
        test.AdvanceDays(6);
        Assert.False(test.Allocate().Run.HasFood);
        Assert.Equal(Pounds.Whole(100), test.Stock().OnHold);
    }

    [Fact]
    public void Held_food_whose_receipt_is_taken_back_comes_off_at_the_next_upkeep()
    {
        test.AddLot("L", 100);
        test.Allocate();
        Receipts.MarkCollected(test.Bank, test.Request().Period, "A", test.Bank.Today, "test");
        LotHolds.Hold(test.Bank, "L", "Cooler failed", "test");
        test.Bank.Store.Write(db =>
        {
            db.Receipts.RemoveRange(db.Receipts);
            Holds.Settle(test.Bank, db, test.Request().Period);
        });

        Upkeep.Run(test.Bank);
        Assert.Equal([0, 0], Shares());
    }

    [Fact]
    public void A_hold_needs_a_known_lot_and_a_reason()
    {
        test.AddLot("L", 100);
        Assert.Throws<InputException>(() => LotHolds.Hold(test.Bank, "X", "Why", "test"));
        Assert.Throws<InputException>(() => LotHolds.Hold(test.Bank, "L", " ", "test"));
        Assert.Equal(Pounds.Zero, test.Stock().OnHold);
    }

    private double[] Shares() => test.Bank.Store.Read(db =>
        StoredRun.Load(db, RunLookup.Released(db, test.Request().Period)!).Allocations.Select(row => row.Pounds.Value).ToArray());
}
