using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class StaffChangeTests : IDisposable
{
    private static readonly Period Week = Period.Parse("2026-W52");
    private readonly TestBank test = new();

    public StaffChangeTests()
    {
        test.AddAgency("A", 200, 180);
        test.AddAgency("B", 200);
        test.AddAgency("C", 200);
        test.AddLot("L1", 300);
        test.Allocate();
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void The_rest_is_solved_around_a_pin_and_the_run_records_who_and_why()
    {
        RunOutcome pinned = test.Revise(StaffChange.Pin("a", Pounds.Whole(160), "Holiday rush"));

        Assert.Equal([160, 70, 70], test.Shares(pinned));
        Adjustment record = Assert.Single(test.Stored(pinned).Adjustments);
        Assert.Equal(("A", "test", "Holiday rush"), (record.AgencyId, record.By, record.Reason));
    }

    [Fact]
    public void A_change_holds_for_later_revisions_until_it_is_lifted()
    {
        test.Revise(StaffChange.LeaveOut("C", "Failed its inspection"));

        RunOutcome again = test.Revise();
        Assert.Equal([150, 150, 0], test.Shares(again));
        Assert.Equal((ShareReason.LeftOutByStaff, 1), (test.Stored(again).Allocations[2].Reason, again.Run.Equity));

        Assert.Equal([100, 100, 100], test.Shares(test.Revise(StaffChange.Lift("C"))));
    }

    [Theory]
    [InlineData("A", 181, "Rush")]
    [InlineData("A", 100, " ")]
    [InlineData("Z", 100, "Rush")]
    public void A_pin_that_cannot_be_met_or_has_no_reason_stores_nothing(string agency, int pounds, string reason)
    {
        Assert.Throws<InputException>(() => test.Revise(StaffChange.Pin(agency, Pounds.Whole(pounds), reason)));
        Assert.Equal(1, test.Bank.Store.Read(db => db.Runs.Count()));
    }

    [Fact]
    public void A_top_up_evens_out_the_whole_period_and_takes_nothing_back()
    {
        test.AddAgency("D", 200);
        test.AddLot("L2", 60);

        RunOutcome small = test.TopUp();
        Assert.Equal([100, 100, 100, 60], test.Shares(small));
        Assert.Equal(RunKind.TopUp, small.Run.Kind);

        test.AddLot("L3", 120);
        RunOutcome large = test.TopUp();
        Assert.Equal([120, 120, 120, 120], test.Shares(large));
        Assert.Equal(100, test.Stored(large).Lines["A"].First().Pounds.Value);
    }

    [Fact]
    public void A_top_up_keeps_promised_food_that_has_since_passed_its_date()
    {
        test.AddLot("MILK", 30, lot => lot.Expires = new DateOnly(2026, 12, 22));
        test.TopUp();
        test.AdvanceDays(3);
        test.AddLot("L2", 30);

        Assert.Equal([120, 120, 120], test.Shares(test.TopUp()));
    }

    [Fact]
    public void A_top_up_with_nothing_to_add_stores_nothing() => Assert.False(test.TopUp().Stored);

    [Fact]
    public void A_later_firing_tops_up_once_the_new_food_is_five_percent_of_what_was_allocated()
    {
        test.Set("Planning:MinLinePounds=0");
        test.AddLot("L2", 14);
        Assert.False(PeriodRunner.RunScheduled(test.Bank, Week).Stored);

        test.AddLot("L3", 1);
        Assert.Equal([105, 105, 105], test.Shares(PeriodRunner.RunScheduled(test.Bank, Week)));
    }

    [Fact]
    public void A_pantry_that_needs_half_a_case_a_night_gets_one_every_other_night()
    {
        using var nightly = new TestBank("Schedule:Cadence=daily");
        nightly.AddAgency("SMALL", 10, more: agency => agency.Per = Cadence.Daily);
        nightly.AddAgency("TUESDAYS", 280, more: agency => agency.Days = Weekdays.Tuesday);
        nightly.AddLot("CANS", 2000, lot => lot.CasePounds = Pounds.Whole(20));

        var nights = new List<double[]>();
        for (int night = 0; night < 6; night++, nightly.AdvanceDays(1))
        {
            nights.Add(nightly.Shares(nightly.Allocate()));
        }

        Assert.All(nights.Chunk(2), pair => Assert.Equal(20, pair[0][0] + pair[1][0]));
        Assert.Equal([0, 280, 0, 0, 0, 0], nights.Select(shares => shares[1]));
    }
}
