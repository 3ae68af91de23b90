using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class UpcomingTests
{
    [Fact]
    public void A_trial_sees_the_stock_that_the_opening_date_would_leave_and_changes_none()
    {
        using var test = new TestBank();
        test.AddAgency("A", 1000);
        test.AddLot("OLD", 300, lot => lot.Date = new DateOnly(2026, 11, 2));
        test.AddLot("NEW", 100);
        double Supply(string period) => UpcomingRun.Request(test.Bank, test.Request(period).Period).Lots.Sum(lot => lot.Pounds.Value);

        Assert.Equal((100, 400), (Supply("2026-W52"), test.OnHand()));
        Assert.Equal(100, test.Allocate().Run.Supply.Value);

        test.Set("Stock:OpeningDate=2026-11-01");
        Assert.Equal((300, 0), (Supply("2026-W53"), test.OnHand()));
        Assert.Equal(300, test.Allocate(period: "2026-W53").Run.Supply.Value);
    }
}
