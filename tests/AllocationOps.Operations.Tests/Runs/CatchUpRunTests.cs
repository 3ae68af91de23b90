using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.CatchingUp;
using AllocationOps.Operations.HandingOut;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class CatchUpRunTests : IDisposable
{
    private readonly TestBank test = new("Fairness:CatchUpDays=365");
    private int lots;

    public CatchUpRunTests()
    {
        test.AddAgency("A", 1000);
        test.AddAgency("B", 1000);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_pantry_that_was_closed_gets_more_until_both_are_level_and_each_is_told_why()
    {
        Week();
        Close("A", days: 7);
        Assert.Equal([0, 800], test.Shares(Week()));
        Outlook outlook = test.Bank.Store.Read(db => Outlook.Of(test.Bank, db));

        RunOutcome[] weeks = [.. Enumerable.Range(0, 5).Select(_ => Week())];

        Assert.Equal([[500, 300], [500, 300], [500, 300], [500, 300], [400, 400]], weeks.Select(test.Shares));
        Assert.Equal(
            new OutlookRow("A", "A Pantry", 0.2, Pounds.Whole(400), true, weeks[3].Run.LastDay, new DateOnly(2026, 12, 28), null), outlook.Agencies[0]);
        Assert.False(outlook.Agencies[1].IsBehind);
        RunView.Share share = RunView.Of(test.Bank, weeks[0]).Allocations[0];
        Assert.Equal((100, 400, 2000), (share.CatchUp.Value, share.Standing.Value.Had.Value, share.Standing.Value.Need.Value));
        Assert.Equal(
            "This share is 100 lb more than your last one (400 lb for the week of December 21, 2026), "
            + "because we have added 100 lb to make up for your closure.",
            Said(weeks[0], "A"));
        Assert.EndsWith(
            "need more in all; you were ahead of other agencies and 100 lb of your usual share goes to help them catch up.", Said(weeks[0], "B"));
        Assert.EndsWith("2027); añadimos 100 lb para compensar el cierre de su agencia.", Said(weeks[3], "A", "es"));
        Assert.EndsWith("because your last share was raised to bring you level with other agencies.", Said(weeks[4], "A"));
        Assert.Contains("closure", test.Bank.Store.Read(db => RunPapers.Load(test.Bank, db, weeks[0].Run)).AgencyPdf("A").Text());
    }

    [Fact]
    public void Without_catch_up_nothing_is_made_good_and_a_change_is_still_explained()
    {
        test.Set("Fairness:CatchUpDays=0");
        Close("A", days: 7);
        RunOutcome first = Week(), even = Week(), lean = Week(400);
        test.Bank.Store.Write(db => db.Agencies.Single(agency => agency.Id == "A").Demand = Pounds.Whole(3000));
        RunOutcome needier = Week(800);
        test.Bank.Store.Write(db => db.Agencies.Single(agency => agency.Id == "A").Capacity = Pounds.Whole(100));
        RunOutcome smaller = Week(800);

        Assert.Equal([400, 400], test.Shares(even));
        Assert.Null(Said(first, "B"));
        Assert.Matches("200 lb less .* because there is less food to share out.$", Said(lean, "A"));
        Assert.EndsWith("because the need that it covers is 3,000 lb and was 1,000 lb.", Said(needier, "A"));
        Assert.StartsWith("This share is the same as your last one", Said(needier, "B"));
        Assert.EndsWith("because your capacity is 100 lb and was 3,000 lb.", Said(smaller, "A"));
    }

    [Fact]
    public void A_draft_counts_once_and_a_revision_does_not_count_its_own_period()
    {
        test.AddLot("RICE", 800);
        test.Allocate();
        test.Allocate(request => request with { Kind = RunKind.Revision, Draft = true, Changes = [StaffChange.Pin("A", Pounds.Whole(350), "Van")] });
        test.AddLot("OATS", 800, lot => lot.Date = lot.Date.AddDays(7));

        RunOutcome next = test.Allocate(period: "2026-W53");
        RunOutcome again = test.Allocate(request => request with { Kind = RunKind.Revision }, "2026-W53");

        Assert.Equal([450, 350], test.Shares(next));
        Assert.Equal([450, 350], test.Shares(again));
        Assert.Equal([(350, 1000), (450, 1000)], StandingsIn(again));
    }

    [Fact]
    public void Revising_an_old_period_changes_no_later_run_and_the_next_takes_up_the_difference()
    {
        Week();
        RunOutcome second = Week();

        test.Allocate(
            request => request with { Kind = RunKind.Revision, Force = true, Changes = [StaffChange.Pin("A", Pounds.Whole(360), "Van")] }, "2026-W52");

        Assert.Equal([400, 400], test.Shares(second));
        Assert.Equal([(400, 1000), (400, 1000)], StandingsIn(second));
        Assert.Equal([440, 360], test.Shares(Week()));
    }

    [Fact]
    public void Declined_food_counts_as_had_after_it_has_gone_to_another_agency()
    {
        test.AddLot("RICE", 800);
        test.Allocate();
        test.Collect("A", 300, declined: true);
        Assert.Equal([300, 500], test.Shares(test.TopUp()));
        test.Revise();
        test.AdvanceDays(7);

        Assert.Equal([(400, 1000), (500, 1000)], StandingsIn(Week()));
    }

    [Fact]
    public void Uncollected_food_counts_as_had_and_food_lost_to_a_repair_does_not()
    {
        test.AddLot("RICE", 800);
        test.Allocate();
        test.Collect("B", 400);
        test.Bank.Store.Write(db => Shortages.Free(test.Bank, db, db.Lots.Single(), Pounds.Whole(60), new Cause("Mice", "test")));
        test.Collect("A", 100);
        test.AdvanceDays(7);

        Assert.Equal([(340, 1000), (400, 1000)], StandingsIn(Week()));
    }

    [Fact]
    public void A_hand_out_counts_from_the_next_period()
    {
        test.AddLot("RICE", 800);
        test.Allocate();
        test.AddLot("OATS", 60);
        Handouts.Record(test.Bank, new HandoutRequest("A", "OATS", Pounds.Whole(60)), "test");
        Assert.Equal([400, 400], test.Shares(test.Revise()));
        test.AdvanceDays(7);

        Assert.Equal([370, 430], test.Shares(Week()));
    }

    [Fact]
    public void A_top_up_keeps_the_floor_of_the_whole_period()
    {
        Close("A", days: 7);
        Week();
        test.AddLot("RICE", 800);
        test.Allocate();
        test.AddLot("OATS", 200);

        RunOutcome topUp = test.TopUp();

        Assert.Equal([625, 375], test.Shares(topUp));
        Assert.Equal([125, -125], test.Stored(topUp).Allocations.Select(share => share.CatchUp.Value));
    }

    [Fact]
    public void A_new_agency_starts_level_a_merged_record_counts_for_its_agency_and_the_window_ends()
    {
        Week(1600);
        test.AddAgency("C", 500);
        Assert.Equal([200, 200, 100], test.Shares(Week(500)));
        Assert.Equal([600, 600, 300], test.Shares(Week(1500)));

        test.Set("Fairness:CatchUpDays=7");
        test.Bank.Store.Write(db =>
        {
            db.Agencies.Single(agency => agency.Id == "C").Active = false;
            Merges.Record(db, "C", "B");
        });

        Assert.Equal([(600, 1000), (900, 1500)], StandingsIn(Week()));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_closed_visit_of_a_monthly_agency_keeps_all_its_need_whenever_the_closure_was_entered(bool inGoodTime)
    {
        test.AddAgency("M", 700, more: agency => agency.OtherDays = "every 4 weeks from 2026-12-22");
        for (int week = 0; week < 5; week++)
        {
            if (week == (inGoodTime ? 0 : 3))
            {
                Close("M", days: 7, new DateOnly(2027, 1, 19));
            }

            Week();
        }

        Assert.Equal(8 * 700, StandingsIn(Week())[2].Need);
    }

    private RunOutcome Week(double pounds = 800)
    {
        test.AddLot($"L{++lots}", pounds);
        RunOutcome run = test.Allocate();
        test.AdvanceDays(7);
        return run;
    }

    private void Close(string agency, int days, DateOnly? first = null)
    {
        DateOnly day = first ?? test.Bank.Today;
        test.Bank.Store.Write(db =>
            db.Add(new AgencyOverride { AgencyId = agency, From = day, To = day.AddDays(days - 1), Capacity = Pounds.Zero, Per = Cadence.Weekly }));
    }

    private (double Had, double Need)[] StandingsIn(RunOutcome run) =>
        [.. test.Stored(run).Allocations.Select(share => (share.HadSoFar.Value, share.NeedSoFar.Value))];

    private string Said(RunOutcome run, string agency, string language = "en") => test.Bank.Store.Read(db =>
        RunPapers.Load(test.Bank, db, run.Run, agency).ComparisonOf(agency).Sentence(Localizer.For(test.Bank, language)));
}
