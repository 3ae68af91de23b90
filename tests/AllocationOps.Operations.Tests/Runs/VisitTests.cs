using System.Text;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using AllocationOps.Spreadsheets;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tests.Runs;

public sealed class VisitTests : IDisposable
{
    private static readonly Period Week = Period.Parse("2026-W52");
    private static readonly DateOnly Monday = Week.FirstDay, Wednesday = Monday.AddDays(2), Thursday = Monday.AddDays(3), Friday = Monday.AddDays(4);
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_monthly_agency_brings_its_need_up_to_its_next_visit_and_one_with_no_visit_is_left_out()
    {
        test.Time.SetUtcNow(new DateTimeOffset(2027, 3, 8, 6, 0, 0, TimeSpan.Zero));
        test.AddAgency("A", 700, more: agency => agency.Days = Weekdays.Monday);
        test.AddAgency("B", 700, more: agency => agency.OtherDays = "2nd Wed");
        test.AddAgency("C", 700, more: agency => agency.OtherDays = "3rd Wed");
        test.AddLot("RICE", 2100);

        RunOutcome run = test.Allocate();

        Assert.Equal([350, 1750, 0], test.Shares(run));
        Assert.Equal((1, 4200), (Math.Round(run.Run.Equity, 9), run.Run.Demand.Value));
        Assert.Equal(["A", "B"], test.Bank.Store.Read(db => db.Set<OutboxMessage>().Select(mail => mail.AgencyId).OrderBy(id => id).ToList()));
        RunView view = RunView.Of(test.Bank, run);
        Assert.Equal([new DateOnly(2027, 3, 10)], view.Allocations[1].Visits);
        Assert.Equal(new DateOnly(2027, 3, 10), Assert.Single(view.Allocations[1].Lines).Visit);
        Assert.Equal("C", Assert.Single(view.LeftOut).Agency);
    }

    [Theory]
    [InlineData(0, 1500)]
    [InlineData(1, 1500)]
    [InlineData(2, 0)]
    public void A_Wednesday_top_up_that_expires_on_Thursday_goes_only_to_those_who_come_in_time(int collectionDays, double shipped)
    {
        test.Set($"Stock:CollectionDays={collectionDays}");
        AddAgencies(1000, Weekdays.Monday, Weekdays.Wednesday, Weekdays.Thursday, Weekdays.Friday);
        test.AddLot("RICE", 400);
        test.Allocate();
        test.AdvanceDays(2);
        test.AddLot("MILK", 1500, lot => lot.Expires = Thursday);

        RunOutcome topUp = test.TopUp();

        Assert.Equal([100, 100 + (shipped / 2), 100 + (shipped / 2), 100], test.Shares(topUp));
    }

    [Theory]
    [InlineData("moved")]
    [InlineData("no visit")]
    [InlineData("no calendar")]
    [InlineData("inactive")]
    [InlineData("left out")]
    public void A_passed_visit_stays_whatever_has_become_of_the_agency(string change)
    {
        RunOutcome first = TwiceAndFriday();
        test.AdvanceDays(2);
        Change("A", agency => (agency.Days, agency.OtherDays, agency.Active) = change switch
        {
            "moved" => (Weekdays.Tuesday, "", true),
            "no visit" => (Weekdays.None, "1st Mon", true),
            "no calendar" => (Weekdays.None, "", true),
            _ => (agency.Days, "", change != "inactive"),
        });

        RunOutcome revised = change == "left out" ? test.Revise(StaffChange.LeaveOut("A", "Closed")) : test.Revise();

        Assert.Equal(At(first, "A", Monday), At(revised, "A", Monday));
        Assert.Empty(At(revised, "A", Thursday));
        Assert.Contains(test.Stored(revised).Allocations, share => share is { AgencyId: "A", Reason: not ShareReason.NotCollectionDay });
        Assert.Equal(0, test.OnHand());
    }

    [Fact]
    public void A_pin_cannot_take_back_a_passed_visit_or_add_to_one()
    {
        TwiceAndFriday();
        test.AdvanceDays(4);

        Assert.Contains("keeps 200", Assert.Throws<InputException>(() => test.Revise(StaffChange.Pin("A", Pounds.Whole(50), "Van"))).Message);
        Assert.Contains("no visit left", Assert.Throws<InputException>(() => test.Revise(StaffChange.Pin("A", Pounds.Whole(250), "Van"))).Message);
    }

    [Fact]
    public void A_visit_of_today_is_frozen_once_it_has_a_receipt()
    {
        RunOutcome first = TwiceAndFriday();
        Receipts.MarkCollected(test.Bank, Week, "A", Monday, "test");
        test.AddLot("BEANS", 400);

        RunOutcome topUp = test.TopUp();

        Assert.Equal(At(first, "A", Monday), At(topUp, "A", Monday));
        Assert.Equal([400, 400], test.Shares(topUp));
    }

    [Fact]
    public void Not_coming_frees_that_visits_food_alone_and_can_be_undone()
    {
        TwiceAndFriday();
        test.AdvanceDays(1);
        Assert.Equal([VisitState.Passed, VisitState.Expected, VisitState.Expected], States());

        Receipts.MarkDidNotCome(test.Bank, Week, "A", Monday, "test");
        Assert.Equal((100, VisitState.DidNotCome), (test.OnHand(), States()[0]));

        Receipts.Unmark(test.Bank, Week, "A", Monday, "test");
        Assert.Equal((0, VisitState.Passed), (test.OnHand(), States()[0]));
        Assert.Null(test.Bank.Store.Read(db => db.Runs.Single().Collected));

        Receipts.MarkDidNotCome(test.Bank, Week, "A", Monday, "test");
        RunOutcome topUp = test.TopUp();
        Assert.Equal(200, At(topUp, "A", Thursday).Total(line => line.Pounds).Value);
        Assert.Equal([VisitState.DidNotCome, VisitState.Expected, VisitState.Expected], States());
        Assert.Contains("shared out again", Assert.Throws<InputException>(() => Receipts.MarkCollected(test.Bank, Week, "A", Monday, "test")).Message);
    }

    [Fact]
    public void A_cancellation_presumes_passed_visits_collected_until_a_receipt_says_otherwise_and_a_new_run_keeps_them()
    {
        TwiceAndFriday();
        test.AdvanceDays(2);

        RunOutcome cancelled = RunLifecycle.Cancel(test.Bank, Week, "test");
        Assert.Equal(300, test.OnHand());
        Assert.Contains("presumed collected by A Pantry", Assert.Single(cancelled.Warnings).ToString());

        // Thursday passes after the cancellation, so nothing left on it.
        test.AdvanceDays(2);
        Import($"{Monday:O},A,60,{Monday:O},,");
        Assert.Equal(340, test.OnHand());
        Assert.Equal([60, 340], test.Shares(test.Allocate()));
    }

    [Fact]
    public void A_draft_that_a_visit_has_overtaken_is_stale_and_its_passed_visit_is_not_frozen()
    {
        TwiceAndFriday(draft: true);
        test.AdvanceDays(1);

        Assert.Contains("A Pantry at a visit that is over", Assert.Throws<InputException>(() => RunLifecycle.Release(test.Bank, Week, "test")).Message);

        RunOutcome again = test.Revise();
        Assert.Empty(At(again, "A", Monday));
        Assert.True(RunLifecycle.Release(test.Bank, Week, "test").Stored);
    }

    [Fact]
    public void A_draft_revision_that_would_take_from_a_visit_that_has_since_passed_is_stale()
    {
        RunOutcome first = TwiceAndFriday();
        test.Allocate(request => request with { Kind = RunKind.Revision, Draft = true, Changes = [StaffChange.Pin("A", Pounds.Whole(20), "Van")] });
        test.AdvanceDays(1);

        Assert.Throws<InputException>(() => RunLifecycle.Release(test.Bank, Week, "test"));
        RunOutcome again = test.Revise();
        Assert.Equal(At(first, "A", Monday), test.Stored(again).LinesByVisit("A"));
    }

    [Fact]
    public void A_moved_visit_makes_a_draft_stale_and_counts_as_a_change()
    {
        TwiceAndFriday(draft: true);
        Change("B", agency => agency.Days = Weekdays.Wednesday);
        Assert.Contains("B Pantry no longer comes on Dec 25", Assert.Throws<InputException>(() => RunLifecycle.Release(test.Bank, Week, "test")).Message);
        test.Revise();
        RunOutcome released = RunLifecycle.Release(test.Bank, Week, "test");

        Change("B", agency => agency.Days = Weekdays.Friday);
        RunOutcome moved = test.Revise();

        ShareChange change = Assert.Single(test.Bank.Store.Read(db => ShareChange.Between(db, released.Run, moved.Run)));
        Assert.Equal(("B", Pounds.Zero), (change.AgencyId, change.Change));
    }

    [Fact]
    public void A_late_first_run_says_who_is_missed_and_offers_the_next_period()
    {
        AddAgencies(400, Weekdays.Monday, Weekdays.Friday, Weekdays.Friday);
        test.AddLot("RICE", 400);
        test.AdvanceDays(2);

        RunOutcome run = test.Allocate(request => request with { Policy = Policy.Equitable });

        Assert.Equal([0, 200, 200], test.Shares(run));
        Assert.Contains(run.Warnings, warning => $"{warning}".Contains("misses A Pantry (Dec 21"));
        Assert.Contains("2026-W53", run.Run.WarningsJson);
    }

    [Fact]
    public void A_past_period_is_first_planned_on_its_own_days_and_a_forced_revision_leaves_them_alone()
    {
        AddAgencies(400, Weekdays.Monday, Weekdays.Friday);
        test.AddLot("RICE", 400);
        test.AdvanceDays(8);
        Assert.Equal([200, 200], test.Shares(test.Allocate(period: "2026-W52")));
        test.AddLot("BEANS", 100, lot => lot.Date = Monday);

        RunOutcome forced = test.Allocate(request => request with { Kind = RunKind.Revision, Force = true }, "2026-W52");

        Assert.Equal([200, 200], test.Shares(forced));
        Assert.Contains(forced.Warnings, warning => $"{warning}".Contains("stays as it was"));
    }

    [Fact]
    public void Food_promised_before_visits_were_planned_stays_once_the_agencys_first_day_has_passed()
    {
        AddAgencies(400, Weekdays.None, Weekdays.None);
        test.AddLot("RICE", 400);
        test.Allocate();
        test.Bank.Store.Write(db => db.Runs.ExecuteUpdate(set => set.SetProperty(run => run.FirstOpenDay, (DateOnly?)null)));
        Change("A", agency => agency.Days = Weekdays.Monday);
        Change("B", agency => agency.Days = Weekdays.Friday);
        test.AdvanceDays(2);
        test.AddAgency("C", 400);

        RunOutcome revised = test.Revise();

        Assert.Equal([200, 100, 100], test.Shares(revised));
        Assert.NotEmpty(At(revised, "B", Friday));
        RunLifecycle.Cancel(test.Bank, Week, "test");
        Assert.Equal(200, test.OnHand());
    }

    [Theory]
    [InlineData("70,2026-12-21,,", 0, 30)]
    [InlineData("70,2026-12-22,,", 0, 30)]
    [InlineData("70,,2026-12-24,", 0, 30)]
    [InlineData("70,,2026-12-23,", 0, 30)]
    [InlineData("70,2026-12-21,2026-12-21,yes", 30, 30)]
    [InlineData("70,2026-12-21,,yes", 130, 130)]
    [InlineData("0,2026-12-23,,yes", 100, 100)]
    [InlineData("120,2026-12-21,,", 0, 0)]
    [InlineData("120,2026-12-24,,", 0, 0)]
    [InlineData("70,,,", 0, 130)]
    [InlineData("70,,second,", 0, 130)]
    public void A_receipt_returns_only_the_food_of_the_visits_that_it_speaks_of(string cells, double atOnce, double atTheEnd)
    {
        TwiceAndFriday();
        test.AdvanceDays(4);

        Import($"{Week},A,{cells}");
        Import($"{Week},A,{cells}");
        Assert.Equal(atOnce, test.OnHand());

        test.AdvanceDays(3);
        Upkeep.Run(test.Bank);
        Assert.Equal(atTheEnd, test.OnHand());
    }

    [Theory]
    [InlineData("90,2026-12-21,,", 190)]
    [InlineData("195,,,", 195)]
    public void Figures_from_a_sheet_replace_the_marks_of_the_visits_that_they_cover(string cells, double collected)
    {
        RunOutcome run = TwiceAndFriday();
        test.AdvanceDays(4);
        Receipts.MarkCollected(test.Bank, Week, "A", Monday, "test");
        Receipts.MarkCollected(test.Bank, Week, "A", Thursday, "test");

        Import($"{Week},A,{cells}");

        Assert.Equal(collected, test.Stored(run).Run.Collected?.Value);
    }

    [Fact]
    public void More_than_a_named_visit_holds_is_refused()
    {
        TwiceAndFriday();

        Assert.Contains("for the visits that they name", Assert.Throws<ImportException>(() => Import($"{Week},A,120,,{Monday:O},")).Message);
    }

    [Fact]
    public void The_export_the_views_and_the_snapshot_keep_the_visits()
    {
        RunOutcome run = TwiceAndFriday();

        Assert.Equal(["2026-12-21; 2026-12-24", "2026-12-25"], Exports.Allocations(test.Bank).Rows.Select(row => row[^1]));
        Assert.Equal(["A 200", "B 200 2026-12-25"], Rows("history_lines"));
        Assert.Equal(["A 100 2026-12-21", "A 100 2026-12-24", "B 200 2026-12-25"], Rows("history_visit_lines"));
        PlanRequest again = RunSnapshot.Request(test.Stored(run));
        Assert.Equal([Monday, Thursday], again.Agencies[0].Visits);
        Assert.Equal(Monday, again.Lots[0].Arrives);
        Assert.Empty(test.Bank.Store.Read(db => VisitBook.On(test.Bank, db, Wednesday)));

        IEnumerable<string> Rows(string view)
        {
            string sql = $"SELECT agency || ' ' || CAST(pounds AS INTEGER) || COALESCE(' ' || visit, '') AS \"Value\" FROM {view}";
            return test.Bank.Store.Read(db => db.Database.SqlQueryRaw<string>(sql).ToList()).Order(StringComparer.Ordinal);
        }
    }

    /// <summary>A gets 100 lb on Monday and 100 on Thursday, and B gets 200 on Friday.</summary>
    private RunOutcome TwiceAndFriday(bool draft = false)
    {
        AddAgencies(700, Weekdays.Monday | Weekdays.Thursday, Weekdays.Friday);
        test.AddLot("RICE", 400);
        return test.Allocate(request => request with { Draft = draft });
    }

    private void AddAgencies(double demand, params Weekdays[] days)
    {
        foreach ((int index, Weekdays its) in days.Index())
        {
            test.AddAgency($"{(char)('A' + index)}", demand, more: agency => agency.Days = its);
        }
    }

    private void Change(string id, Action<Agency> change) =>
        test.Bank.Store.Write(db => change(db.Agencies.AsTracking().Single(agency => agency.Id == id)));

    private PlanLine[] At(RunOutcome run, string id, DateOnly visit) => [.. test.Stored(run).LinesByVisit(id).Where(line => line.Visit == visit)];

    private VisitState[] States() => [.. test.Bank.Store.Read(db => VisitBook.In(test.Bank, db, Week)).Select(visit => visit.State)];

    private void Import(string row)
    {
        string csv = $"period,agency,pounds,date,visit,declined\n{row}\n";
        ImportKind kind = ImportKind.Receipts;
        Importer.Import(test.Bank, new ImportRequest(kind, $"{kind.Name()}.csv", new MemoryStream(Encoding.UTF8.GetBytes(csv)), "test"));
    }
}
