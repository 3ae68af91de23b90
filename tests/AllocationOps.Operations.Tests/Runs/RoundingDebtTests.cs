using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Runs;

/// <summary>A pantry that needs 10 lb a night, and food in cases of 20 lb. Night 1 is today.</summary>
public sealed class RoundingDebtTests : IDisposable
{
    private readonly TestBank test = new("Schedule:Cadence=daily");

    public RoundingDebtTests()
    {
        test.AddAgency("A", 70);
        test.AddLot("CANS", 2000, lot => lot.CasePounds = Pounds.Whole(20));
    }

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Drafts_carry_the_debt_as_released_runs_do(bool draft)
    {
        Assert.Equal([0, 20, 0, 20, 0, 20], Enumerable.Range(1, 6).Select(night => Run(night, draft)).ToList());
        Assert.All(Enumerable.Range(1, 6), night => Assert.Equal(draft, Release(night).Stored));
    }

    [Fact]
    public void A_debt_that_a_cancelled_or_lapsed_draft_would_have_paid_is_still_owed()
    {
        Assert.Equal((0, 20), (Run(1), Run(2, draft: true)));
        RunLifecycle.Cancel(test.Bank, Night(2), "test");
        Assert.Equal(20, Run(3, draft: true));
        test.AdvanceDays(3);
        Assert.Equal((20, 0), (Run(4), Run(5)));
    }

    [Fact]
    public void A_revision_pays_the_same_debt_and_no_more()
    {
        Assert.Equal((0, 20, 0), (Run(1), Run(2), Run(3)));
        Assert.Equal(20, Run(2, draft: true, RunKind.Revision));
        Assert.Equal((20, 0), (Run(4), Run(5)));
    }

    [Fact]
    public void Nights_run_out_of_order_pay_each_debt_once() =>
        Assert.Equal([0, 20, 0, 20, 0, 20], new[] { 1, 3, 2, 4, 5, 6 }.Select(night => Run(night)).ToList());

    [Fact]
    public void A_night_that_is_cancelled_and_run_again_does_not_pay_what_a_later_one_has_paid()
    {
        Assert.Equal((0, 20), (Run(1), Run(2)));
        RunLifecycle.Cancel(test.Bank, Night(2), "test");
        Assert.Equal((20, 0), (Run(3), Run(2)));
    }

    [Fact]
    public void A_draft_that_repays_a_cancelled_night_must_be_revised()
    {
        Assert.Equal((0, 20), (Run(1, draft: true), Run(2, draft: true)));
        RunLifecycle.Cancel(test.Bank, Night(1), "test");

        Assert.Contains("it gives A Pantry extra food", Assert.Throws<InputException>(() => Release(2)).Message);
        Assert.Equal(0, Run(2, draft: true, RunKind.Revision));
        Assert.True(Release(2).Stored);
    }

    private static Period Night(int night) => Period.Parse($"2026-12-{20 + night}");

    private RunOutcome Release(int night) => RunLifecycle.Release(test.Bank, Night(night), "test");

    private int Run(int night, bool draft = false, RunKind kind = RunKind.First) =>
        (int)test.Allocate(request => request with { Draft = draft, Kind = kind }, $"{Night(night)}").Run.Allocated.Value;
}
