using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.HandingOut;
using AllocationOps.Operations.Stock;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.HandingOut;

public sealed class HandoutTests : IDisposable
{
    private readonly TestBank test = new();

    public HandoutTests()
    {
        test.AddAgency("A", 100, more: agency => agency.Days = Weekdays.Monday);
        test.AddAgency("B", 100, more: agency => agency.Days = Weekdays.Thursday);
        test.AddAgency("W", 0, more: agency => agency.Active = false);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void With_no_run_it_counts_as_allocated_and_a_later_run_shares_only_the_rest()
    {
        test.AddLot("RICE", 150);

        Assert.Equal(["W Pantry is inactive."], test.HandOut("W", "RICE", 50).Warnings.Said());
        Assert.Equal((150, 50, 0, 0, 100), Balance());
        Assert.Equal([50, 50], test.Shares(test.Allocate()));
        Assert.Equal([50, 50], test.Shares(test.Revise()));
        Assert.Equal((150, 150, 0, 0, 0), Balance());
    }

    [Fact]
    public void Promised_food_comes_from_an_agency_that_has_yet_to_collect()
    {
        test.AddLot("RICE", 200);
        test.Allocate();
        test.AdvanceDays(2);

        Assert.Equal("B", Handouts.Preview(test.Bank, new("W", "RICE", Pounds.Whole(30))).Single().Agency);
        Assert.Equal(70, test.HandOut("W", "RICE", 30).Losses.Single().Total.Value);
        Assert.Equal([("A", 100), ("B", 70), ("W", 30)], test.Trace("RICE").Select(row => (row.Agency, row.Pounds.Value)));
        Assert.Equal((200, 200, 0, 0, 0), Balance());
    }

    [Fact]
    public void A_product_gives_free_food_before_promised_food_and_the_soonest_date_first()
    {
        void AddRice(string code, double pounds, int days, LotStatus status = LotStatus.Available) =>
            test.AddLot(code, pounds, lot => (lot.Product, lot.Expires, lot.Status) = ("Rice", test.Bank.Today.AddDays(days), status));

        AddRice("PROMISED", 200, days: 10);
        test.Allocate();
        AddRice("LATE", 20, days: 90);
        AddRice("SOON", 20, days: 30);
        AddRice("HELD", 20, days: 5, LotStatus.Hold);

        Assert.Equal([("SOON", 20), ("LATE", 5)], Lots(test.HandOut("W", "rice", 25)));
        Assert.Equal([("LATE", 15), ("PROMISED", 10)], Lots(test.HandOut("W", "Rice", 25)));
    }

    [Fact]
    public void What_a_plan_would_not_allow_is_recorded_with_warnings()
    {
        test.AddAgency("SMALL", 100, capacity: 60, agency => agency.Frozen = Pounds.Whole(10));
        test.AddLot("PEAS", 100, lot =>
            (lot.Storage, lot.Program, lot.Status, lot.Expires) = (Storage.Frozen, "TEFAP", LotStatus.Hold, test.Bank.Today));
        test.AdvanceDays(1);

        Assert.Collection(
            test.HandOut("SMALL", "PEAS", 70).Warnings.Said(),
            said => Assert.Contains("is on hold. Tell SMALL Pantry not to use it", said),
            said => Assert.Contains("was good only until 2026-12-21", said),
            said => Assert.Contains("is not in that program", said),
            said => Assert.Contains("70 lb in 2026-W52, above its capacity of 60 lb", said),
            said => Assert.Contains("above its freezer space of 10 lb", said));
        Assert.Equal(30, test.OnHand());
    }

    [Fact]
    public void Food_that_the_records_have_as_gone_can_still_leave_and_taking_it_back_restores_them()
    {
        test.AddLot("MILK", 300, lot => lot.Expires = test.Bank.Today.AddDays(5));
        test.Allocate();
        WriteOffs.Record(test.Bank, "MILK", Pounds.Whole(40), "Leaking", "test");
        test.AdvanceDays(7);
        Allocating.Upkeep.Run(test.Bank);
        Assert.Equal((300, 200, 60, 40, 0), Balance());

        HandoutResult result = test.HandOut("A", "MILK", 110, date: test.Bank.Today.AddDays(-4));
        Assert.Equal((310, 310, 0, 0, 0), Balance());
        Assert.Equal("2026-W52", $"{result.Handouts[0].Period}");
        Assert.Contains(result.Warnings.Said(), said => said.Contains("10 lb of") && said.Contains("recorded as found"));

        Handouts.Undo(test.Bank, result.Handouts[0].Id, "test");
        Assert.Equal((300, 200, 60, 40, 0), Balance());
        Assert.DoesNotContain(test.Trace("MILK"), row => row.Handout is not null);
        Assert.Throws<InputException>(() => Handouts.Undo(test.Bank, result.Handouts[0].Id, "test"));
    }

    [Theory]
    [InlineData("Nobody", "RICE", 10, 0, "There is no agency")]
    [InlineData("A", "Caviar", 10, 0, "There is no lot or product")]
    [InlineData("A", "RICE", 71, 0, "only 100 lb was ever received, and 30 lb of it has been handed out")]
    [InlineData("A", "RICE", 0, 0, "not an amount")]
    [InlineData("A", "RICE", 10, 1, "in the future")]
    public void Bad_input_changes_nothing(string agency, string food, double pounds, int daysAhead, string expected)
    {
        test.AddLot("RICE", 100);
        test.HandOut("W", "RICE", 30);

        Assert.Contains(expected, Assert.Throws<InputException>(() => test.HandOut(agency, food, pounds, test.Bank.Today.AddDays(daysAhead))).Said());
        Assert.Equal((100, 30, 0, 0, 70), Balance());
    }

    [Fact]
    public void A_receipt_above_the_plan_and_the_removal_of_a_lot_point_to_hand_outs()
    {
        test.AddLot("RICE", 300);
        test.Allocate();
        test.HandOut("W", "RICE", 30);

        Assert.Contains("allocops handout AGENCY LOT", Assert.Throws<InputException>(() => test.Collect("A", 120)).Said());
        Assert.Contains("Take its hand-outs back", Assert.Throws<InputException>(() => LotRemoval.Remove(test.Bank, ["RICE"], "test")).Said());
    }

    private static IEnumerable<(string, double)> Lots(HandoutResult result) => result.Handouts.Select(row => (row.Lot, row.Pounds.Value));

    private (double, double, double, double, double) Balance()
    {
        StockReport stock = test.Stock();
        return (stock.Received.Value, stock.Allocated.Value, stock.Expired.Value, stock.WrittenOff.Value, stock.OnHand.Value);
    }
}
