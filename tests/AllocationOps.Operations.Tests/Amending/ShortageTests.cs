using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tests.Importing;
using AllocationOps.Optimization.Planning;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Amending;

public sealed class ShortageTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Theory]
    [InlineData(50, new[] { 450.0, 300, 200 })]
    [InlineData(130, new[] { 400.0, 270, 200 })]
    [InlineData(500, new[] { 250.0, 150, 100 })]
    [InlineData(1000, new[] { 0.0, 0, 0 })]
    public void It_takes_from_as_few_as_it_can_and_more_than_a_fifth_only_when_all_have_given_theirs(double pounds, double[] left)
    {
        StoredRun before = Week();
        test.MarkMailSent();

        test.WriteOff("RICE", pounds);

        StoredRun after = test.Current();
        Assert.Equal(left, after.PoundsOf());
        Assert.Equal(after.ChangedSince(before), test.Queued());
        Assert.Equal((1000 - pounds, 1000 - pounds, 0), (after.Run.Supply.Value, after.Run.Allocated.Value, test.OnHand()));
        Assert.Equal(ShareReason.Shortage, after.Allocations[0].Reason);
    }

    [Fact]
    public void Earlier_losses_count_toward_the_fifth_and_mail_that_had_yet_to_go_still_goes()
    {
        Week();
        test.WriteOff("RICE", 100);
        test.WriteOff("RICE", 50);

        Assert.Equal([400, 250, 200], test.Current().PoundsOf());
        Assert.Equal(["A", "B", "C"], test.Queued());
    }

    [Fact]
    public void Passed_and_receipted_visits_keep_their_food_and_what_they_took_cannot_be_written_off()
    {
        Week();
        test.AdvanceDays(1);
        test.Collect("B", 300);

        Assert.Contains("200 lb on hand or still to be collected", Assert.Throws<InputException>(() => test.WriteOff("RICE", 201)).Said());
        Assert.Equal(1, test.Current().Run.Revision);
        test.WriteOff("RICE", 150);
        Assert.Equal([500, 300, 50], test.Current().PoundsOf());
    }

    [Fact]
    public void Free_food_replaces_it_within_every_limit_and_the_same_category_comes_first()
    {
        test.AddAgency("A", 500, more: agency => (agency.Days, agency.Frozen, agency.Excludes) = (Weekdays.Friday, Pounds.Whole(30), "Pork"));
        test.AddLot("BEEF", 500, lot => lot.Category = "Meat");
        test.Allocate();
        test.AddLot("PORK", 500, lot => (lot.Category, lot.Product) = ("Meat", "Pork"));
        test.AddLot("TEFAP", 500, lot => (lot.Category, lot.Program) = ("Meat", "TEFAP"));
        test.AddLot("OLD", 500, lot => (lot.Category, lot.Expires) = ("Meat", test.Bank.Today.AddDays(3)));
        test.AddLot("HELD", 500, lot => (lot.Category, lot.Status) = ("Meat", LotStatus.Hold));
        test.AddLot("OATS", 500);
        test.AddLot("FISH", 480, lot => (lot.Category, lot.Storage, lot.CasePounds) = ("Meat", Storage.Frozen, Pounds.Whole(12)));

        Shortage.Loss loss = Assert.Single(test.WriteOff("BEEF", 100).Losses);

        Assert.Equal(["OATS 76", "FISH 24"], loss.Gets.Select(food => $"{food.Lot} {food.Pounds}"));
        Assert.Equal((500, ShareReason.NeedMet), (test.Current().PoundsOf()[0], test.Current().Allocations[0].Reason));
        Assert.Equal((424, 456), (test.OnHand("OATS"), test.OnHand("FISH")));
    }

    [Fact]
    public void In_approval_mode_the_write_off_is_recorded_at_once_and_the_repair_waits()
    {
        Week();
        test.MarkMailSent();
        test.Set("Release:Mode=approval");

        Shortage repair = test.WriteOff("RICE", 130);

        Assert.Equal(["2026-W52"], repair.AwaitingApproval);
        Assert.Equal((870, 130), (test.Stock().Allocated.Value, test.Stock().WrittenOff.Value));
        Assert.Equal(RunStatus.Draft, test.Current().Run.Status);
        Assert.Empty(test.Queued());

        RunLifecycle.Release(test.Bank, test.Request().Period, "test");
        Assert.Equal(["A", "B"], test.Queued());
        Assert.Equal([400, 270, 200], test.Current().PoundsOf());
    }

    [Fact]
    public void A_repair_that_is_cancelled_conjures_no_food_and_the_run_says_what_it_lacks()
    {
        Week();
        test.Set("Release:Mode=approval");
        test.WriteOff("RICE", 130);

        RunLifecycle.Cancel(test.Bank, test.Request().Period, "test");
        RunView view = test.Bank.Store.Read(db => RunView.Of(test.Bank, db, RunLookup.Find(db, null)));
        Assert.Contains(view.Warnings, warning => warning.ToString().Contains("130 lb of Food RICE", StringComparison.Ordinal));

        test.AdvanceDays(5);
        Assert.Equal([500, 300, 70], test.Shares(test.Revise()));
    }

    [Theory]
    [InlineData(false, new[] { 400.0, 270, 200 })]
    [InlineData(true, new[] { 500.0, 300, 70 })]
    public void Missing_food_is_in_neither_trace_nor_history_when_its_repair_is_never_released(bool cancelled, double[] left)
    {
        Week();
        test.MarkMailSent();
        test.Set("Release:Mode=approval");
        test.WriteOff("RICE", 130);
        if (cancelled)
        {
            RunLifecycle.Cancel(test.Bank, test.Request().Period, "test");
        }

        double[] Traced() => [.. test.Trace("RICE").GroupBy(row => row.Agency).Select(rows => rows.Total(row => row.Pounds).Value)];
        test.AdvanceDays(5);
        Assert.Equal(left, Traced());
        Assert.Equal(130, test.Trace("RICE").Total(row => row.Withdrawn).Value);

        test.AdvanceDays(2);
        Upkeep.Run(test.Bank);

        Assert.Equal(left, Traced());
        Assert.Equal(130, test.Trace("RICE").Total(row => row.Withdrawn).Value);
        Assert.Equal(870, test.Bank.Store.Read(db => NetworkHistory.Of(db, HistoryRange.All)).Single().Distributed.Value);
        Assert.Equal((870, 0), (test.Stock().Allocated.Value, test.OnHand()));
        Assert.Empty(test.Queued());
    }

    [Fact]
    public void The_next_period_and_a_draft_beside_the_released_run_are_repaired_too()
    {
        test.AddAgency("A", 500);
        test.AddLot("RICE", 1000);
        test.Allocate();
        test.Allocate(period: "2026-W53");
        test.Allocate(request => request with { Kind = RunKind.Revision, Draft = true });

        test.WriteOff("RICE", 200);

        Assert.Equal((RunStatus.Draft, 400), (test.Current().Run.Status, test.Current().PoundsOf()[0]));
        Assert.Equal([400], test.Current("2026-W53").PoundsOf());
        Assert.Equal(400, test.Bank.Store.Read(db => RunLookup.Released(db, test.Request().Period)).Allocated.Value);
        Assert.Equal(RunStatus.Released, RunLifecycle.Release(test.Bank, test.Request().Period, "test").Run.Status);
    }

    [Fact]
    public void Kilograms_and_metric_cases_stay_whole()
    {
        test.Set("FoodBank:Unit=kg");
        double Kg(decimal amount) => test.Bank.Format.FromUnits(amount).Value;
        test.AddAgency("A", Kg(300));
        test.AddAgency("B", Kg(200));
        test.AddLot("OIL", Kg(500), lot => lot.CasePounds = Pounds.Of(Kg(10)));
        test.Allocate();
        test.AddLot("OATS", Kg(25));

        test.WriteOff("OIL", Kg(75));

        decimal[] InKg(string lot) => [.. test.Current().PoundsOf(lot).Select(pounds => test.Bank.Format.InUnits(Pounds.Of(pounds)))];
        Assert.Equal([240, 180], InKg("OIL"));
        Assert.Equal([25, 0], InKg("OATS"));
        Assert.Equal(5, test.Bank.Format.InUnits(Pounds.Of(test.OnHand())));
    }

    [Fact]
    public void An_import_and_a_held_row_correct_a_promised_lot_downwards()
    {
        test.AddAgency("A", 600);
        test.AddAgency("B", 600);
        test.Import("id,date,product,pounds|L1,2026-12-21,Rice,600");
        test.Import("date,donor,product,pounds|2026-12-20,Mill,Oats,200|2026-12-21,Farm,Kale,400");
        test.Allocate();

        ImportResult result = test.Import("id,date,product,pounds|L1,2026-12-21,Rice,500");
        Assert.Equal(100, result.Losses.SelectMany(loss => loss.Loses).Total(food => food.Pounds).Value);
        Assert.Equal(0, test.Import("id,date,product,pounds|L1,2026-12-21,Rice,500").Updated);

        test.Import("date,donor,product,pounds|2026-12-20,Mill,Oats,200|2026-12-21,Farm,Kale,350");
        HeldView row = Assert.Single(HeldRows.List(test.Bank));
        Assert.NotEmpty(test.Bank.Store.Read(db => HeldRows.Losses(test.Bank, db, row)));
        HeldRows.Settle(test.Bank, [row.Id], Settlement.Replace, "test");

        Assert.Equal((1050, 1050, 1050), (test.Stock().Received.Value, test.Stock().Allocated.Value, test.Current().Run.Allocated.Value));
    }

    [Fact]
    public void A_walk_in_of_240_lb_on_a_fully_allocated_week_of_45_agencies_changes_at_most_three()
    {
        for (int index = 0; index < 45; index++)
        {
            test.AddAgency($"A{index:00}", 300 + (index * 40), more: agency => agency.Days = (Weekdays)(1 << (index % 5)));
        }

        for (int index = 0; index < 8; index++)
        {
            test.AddLot($"L{index}", 3000, lot => (lot.Category, lot.CasePounds) = ($"Kind {index % 4}", index % 2 == 0 ? Pounds.Whole(20) : null));
        }

        test.Allocate();
        test.AdvanceDays(2);
        Assert.Equal(0, test.OnHand());
        foreach (string lot in new[] { "L0", "L1" })
        {
            StoredRun before = test.Current();
            test.HandOut("A00", lot, 240);
            Assert.InRange(test.Current().ChangedSince(before).Length, 1, 3);
            Assert.Equal(before.Run.Allocated.Value - 240, test.Current().Run.Allocated.Value);
        }
    }

    /// <summary>1,000 lb of rice for three agencies that come on Monday, Wednesday and Friday.</summary>
    private StoredRun Week()
    {
        test.AddAgency("A", 500, more: agency => agency.Days = Weekdays.Monday);
        test.AddAgency("B", 300, more: agency => agency.Days = Weekdays.Wednesday);
        test.AddAgency("C", 200, more: agency => agency.Days = Weekdays.Friday);
        test.AddLot("RICE", 1000);
        return test.Stored(test.Allocate());
    }
}
