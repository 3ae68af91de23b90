using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class SupplyTests : IDisposable
{
    private readonly TestBank test = new();

    public SupplyTests() => test.AddAgency("A", 1000);

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData(0, 0, 110)]
    [InlineData(2, 0, 110)]
    [InlineData(3, 0, 100)]
    [InlineData(0, 2, 110)]
    [InlineData(1, 2, 100)]
    public void Food_is_judged_today_plus_the_collection_days(int daysIn, int collectionDays, double supply)
    {
        test.Set($"Stock:CollectionDays={collectionDays}");
        test.AddLot("RICE", 100);
        test.AddLot("MILK", 10, lot => lot.Expires = new DateOnly(2026, 12, 23));
        test.AdvanceDays(daysIn);

        Assert.Equal(supply, test.Allocate().Run.Supply.Value);
    }

    [Fact]
    public void A_first_run_far_ahead_does_not_write_off_this_weeks_food()
    {
        using var other = new TestBank();
        other.AddAgency("A", 100);
        other.AddLot("today", 700);

        other.Allocate(period: "2027-W02");

        Assert.Equal((0, 600), (other.Stock().WrittenOff.Value, other.OnHand()));
    }

    [Fact]
    public void Lots_dated_after_the_period_wait_and_unallocated_food_carries_over()
    {
        test.AddLot("SUNDAY", 1200, lot => lot.Date = new DateOnly(2026, 12, 27));
        test.AddLot("MONDAY", 50, lot => lot.Date = new DateOnly(2026, 12, 28));

        Assert.Equal(1200, test.Allocate().Run.Supply.Value);
        Assert.Equal(200 + 50, test.Allocate(period: "2026-W53").Run.Supply.Value);
    }

    [Fact]
    public void A_lot_without_a_date_keeps_for_the_shelf_life_of_its_storage()
    {
        test.Set("Stock:OpeningDate=2026-01-01");
        test.AddLot("GOOD", 1, lot => (lot.Storage, lot.Date) = (Storage.Refrigerated, new DateOnly(2026, 12, 14)));
        test.AddLot("SOUR", 20, lot => (lot.Storage, lot.Date) = (Storage.Refrigerated, new DateOnly(2026, 12, 13)));
        test.AddLot("DRY", 300, lot => lot.Date = new DateOnly(2026, 10, 1));

        RunOutcome outcome = test.Allocate();

        Assert.Equal((301, 20), (outcome.Run.Supply.Value, test.Stock().Expired.Value));
        Assert.Contains(outcome.Warnings.Said(), warning => warning.Contains("SOUR"));
    }

    [Fact]
    public void A_past_period_is_run_on_its_own_lots_even_once_they_are_recorded_as_expired()
    {
        test.Set("Stock:OpeningDate=2020-01-01");
        test.AddLot("OLD", 1500, lot => lot.Date = new DateOnly(2020, 11, 2));
        test.AddLot("NEW", 40);
        test.Allocate();
        Assert.Equal(1500, test.Stock().Expired.Value);

        Run past = test.Allocate(period: "2020-W45").Run;

        Assert.Equal((1500, 1000), (past.Supply.Value, past.Allocated.Value));
        Assert.Equal((500, 0), (test.Stock().Expired.Value, test.OnHand()));
    }

    [Fact]
    public void An_old_log_conjures_no_food_but_a_stock_count_is_real()
    {
        test.AddLot("LOGGED", 500, lot => lot.Date = new DateOnly(2026, 12, 13));
        test.AddLot("COUNTED", 70, lot => (lot.Date, lot.Counted) = (new DateOnly(2026, 12, 1), true));
        test.AddLot("LAST-WEEK", 4, lot => lot.Date = new DateOnly(2026, 12, 14));

        RunOutcome outcome = test.Allocate();
        test.AddLot("LOGGED-LATER", 9, lot => lot.Date = new DateOnly(2026, 12, 2));

        Assert.Equal((74, 509), (outcome.Run.Supply.Value, test.Stock().WrittenOff.Value));
        Assert.Contains(outcome.Warnings.Said(), warning => warning.Contains("--on-hand"));
    }

    [Fact]
    public void A_first_try_on_the_wrong_period_loses_nothing()
    {
        test.AddLot("OLD", 600, lot => lot.Date = new DateOnly(2020, 11, 2));
        Assert.False(test.Allocate().Run.HasFood);

        Assert.Equal(600, test.Allocate(period: "2020-W45").Run.Allocated.Value);
    }

    [Fact]
    public void No_more_than_there_is_can_be_written_off_and_a_mistake_can_be_put_back()
    {
        test.AddLot("L1", 1200);
        test.Allocate();

        Assert.Contains("1,200 lb on hand or still to be collected", Assert.Throws<InputException>(() => WriteOffs.Record(test.Bank, "L1", Pounds.Whole(1201), "", "test")).Said());
        WriteOffs.Record(test.Bank, "L1", null, "mould", "test");
        WriteOffs.Undo(test.Bank, "L1", Pounds.Whole(50), "test");

        Assert.Equal((150, 50), (test.Stock().WrittenOff.Value, test.OnHand()));
        Assert.Throws<InputException>(() => WriteOffs.Undo(test.Bank, "L1", Pounds.Whole(151), "test"));
    }
}
