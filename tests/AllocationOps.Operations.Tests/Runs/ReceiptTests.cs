using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class ReceiptTests : IDisposable
{
    private static readonly Period Week = Period.Parse("2026-W52");
    private readonly TestBank test = new();
    private readonly RunOutcome run;

    // A alone gets 40 lb of bread and 60 lb of rice, which keeps longer.
    public ReceiptTests()
    {
        test.AddAgency("A", 200);
        test.AddLot("RICE", 60, lot => lot.Expires = new DateOnly(2027, 12, 1));
        test.AddLot("BREAD", 40, lot => lot.Expires = new DateOnly(2027, 1, 20));
        run = test.Allocate();
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_missing_receipt_returns_nothing()
    {
        EndTheWeek();

        Assert.Equal(0, test.OnHand());
        Assert.Null(test.Stored(run).Run.Collected);
    }

    [Fact]
    public void A_shortfall_returns_once_when_the_period_ends_from_the_lines_that_keep_longest()
    {
        test.Collect("A", 30);
        Assert.Equal(0, test.OnHand());

        EndTheWeek();
        test.Collect("A", 30, period: "2026-W52");
        Upkeep.Run(test.Bank);

        Assert.Equal((60, 10), (test.OnHand("RICE"), test.OnHand("BREAD")));
        Run stored = test.Stored(run).Run;
        Assert.Equal((100, 30, 70), (stored.Allocated.Value, stored.Collected?.Value, stored.Returned.Value));
    }

    [Fact]
    public void A_receipt_for_one_lot_says_nothing_of_the_others()
    {
        test.Collect("A", 25, lot: "bread");

        EndTheWeek();

        Assert.Equal((0, 15), (test.OnHand("RICE"), test.OnHand("BREAD")));
    }

    [Fact]
    public void Declined_food_returns_at_once_and_a_top_up_gives_it_to_others()
    {
        test.Collect("A", 40, declined: true);
        Assert.Equal(60, test.OnHand("RICE"));

        test.AddAgency("B", 200);
        RunOutcome topUp = test.TopUp();

        Assert.Equal([40, 60], test.Shares(topUp));
        Assert.Equal(Optimization.Planning.ShareReason.Declined, test.Stored(topUp).Allocations[0].Reason);
        EndTheWeek();
        Assert.Equal(0, test.OnHand());
    }

    [Fact]
    public void Food_added_after_a_receipt_is_not_a_shortfall()
    {
        test.Collect("A", 100);
        test.AddLot("APPLES", 50);
        test.TopUp();

        EndTheWeek();

        Assert.Equal(0, test.OnHand());
    }

    [Fact]
    public void Collected_food_never_returns_to_stock_through_a_cancellation_or_a_revision()
    {
        test.Collect("A", 70);

        RunLifecycle.Cancel(test.Bank, Week, "test");
        Assert.Equal(30, test.OnHand());

        test.AddAgency("B", 2000);
        Assert.Equal([70, 30], test.Shares(test.Allocate()));
        Assert.Equal([70, 30], test.Shares(test.Revise(StaffChange.LeaveOut("A", "Closed by a flood"))));
    }

    [Fact]
    public void A_draft_that_would_take_back_collected_food_is_not_released()
    {
        test.AddAgency("B", 200);
        test.Allocate(request => request with { Kind = RunKind.Revision, Draft = true });
        test.Collect("A", 100);

        Assert.Contains("collected since", Assert.Throws<InputException>(() => RunLifecycle.Release(test.Bank, Week, "test")).Message);
    }

    [Fact]
    public void Receipts_on_different_days_add_up()
    {
        Receipts.Record(
            test.Bank,
            [new(Week, "A", Pounds.Whole(30)) { Date = new DateOnly(2026, 12, 21) }, new(Week, "A Pantry", Pounds.Whole(45)) { Date = new DateOnly(2026, 12, 23) }],
            "test");

        Assert.Equal(75, test.Stored(run).Allocations[0].Collected?.Value);
    }

    [Fact]
    public void A_correction_takes_returned_food_back_unless_it_has_gone_to_others()
    {
        test.Collect("A", 30);
        EndTheWeek();

        test.Collect("A", 80, period: "2026-W52");
        Assert.Equal(20, test.OnHand());

        test.Allocate();
        Assert.Contains("RICE", Assert.Throws<InputException>(() => test.Collect("A", 90, period: "2026-W52")).Message);
        Assert.Equal(80, test.Stored(run).Run.Collected?.Value);
    }

    [Theory]
    [InlineData("2026-W52", "A", 100.01, null, "0.01 lb more")]
    [InlineData("2026-W52", "A", 41, "BREAD", "1 lb more")]
    [InlineData("2026-W52", "A", 1, "MILK", "nothing from lot")]
    [InlineData("2026-W52", "Z", 1, null, "no agency")]
    [InlineData("2026-W51", "A", 1, null, "no released run")]
    public void A_receipt_that_cannot_be_true_is_refused_and_nothing_is_stored(string period, string agency, double pounds, string? lot, string problem)
    {
        Assert.Contains(problem, Assert.Throws<InputException>(() => test.Collect(agency, pounds, lot, period: period)).Message);
        Assert.False(test.Bank.Store.Read(db => db.Receipts.Any()));
    }

    private void EndTheWeek()
    {
        test.AdvanceDays(7);
        Upkeep.Run(test.Bank);
    }
}
