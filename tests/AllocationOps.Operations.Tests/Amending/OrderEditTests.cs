using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Amending;

public sealed class OrderEditTests : IDisposable
{
    private static readonly DateOnly Monday = new(2026, 12, 21), Thursday = Monday.AddDays(3);
    private readonly TestBank test = new();

    public OrderEditTests()
    {
        test.AddAgency("A", 400, 250, agency => (agency.Days, agency.Frozen) = (Weekdays.Monday | Weekdays.Thursday, Pounds.Whole(20)));
        test.AddAgency("B", 400);
        test.AddAgency("C", 400);
        test.AddLot("RICE", 600);
        test.Allocate();
        test.MarkMailSent();
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void A_swap_is_one_revision_and_one_mail_and_lasts_until_it_is_lifted()
    {
        StoredRun before = test.Current();
        test.AddLot("OATS", 90);

        OrderEdits.Make(test.Bank, test.EditOf("B"), new LineChange("OATS", Pounds.Whole(60)), new LineChange("RICE", Pounds.Zero));

        StoredRun after = test.Current();
        Assert.Equal(["B"], after.ChangedSince(before));
        Assert.Equal(["B"], test.Queued());
        Assert.Equal((2, 200, 30), (after.Run.Revision, test.OnHand("RICE"), test.OnHand("OATS")));
        Assert.Equal(LeftoverReason.TakenOffAnOrder, after.Lots.Values.Single(lot => lot.Code == "RICE").LeftoverReason);
        Assert.Equal(Metrics.Of([200, 60, 200], [400, 400, 400], [250, 400, 400], 660), after.Run.Metrics());
        Assert.Contains(test.Bank.Store.Read(db => db.Set<AuditEntry>().ToList()), entry => entry.What.EndsWith("(It asked).", StringComparison.Ordinal));

        test.AddLot("BEANS", 30);
        foreach (Func<RunOutcome> again in new Func<RunOutcome>[] { () => test.TopUp(), () => test.Revise() })
        {
            StoredRun run = test.Stored(again());
            Assert.Equal((0, 60, 30), (run.PoundsOf("RICE")[1], run.PoundsOf("OATS")[1], run.PoundsOf("BEANS")[1]));
        }

        OrderEdits.Lift(test.Bank, test.EditOf("B"), "RICE");
        Assert.Equal([240, 240, 240], test.Shares(test.Revise()));
    }

    [Fact]
    public void Food_from_a_named_agency_changes_those_two_alone()
    {
        Assert.Contains("200 lb at C Pantry (C)", Assert.Throws<InputException>(() => test.Edit("B", "RICE", 250)).Said());

        test.Edit("B", "RICE", 250, from: "C");

        Assert.Equal([200, 250, 150], test.Current().PoundsOf());
        Assert.Equal(["B", "C"], test.Queued());
        Assert.Equal([200, 250, 150], test.Shares(test.Revise()));
    }

    [Fact]
    public void An_edit_gives_way_to_a_repair_and_to_a_hold()
    {
        test.AddLot("OATS", 100);
        test.Edit("B", "OATS", 100);

        test.WriteOff("OATS", 40);
        Assert.Equal(60, test.Stored(test.Revise()).PoundsOf("OATS")[1]);

        test.Bank.Store.Write(db => db.LotWithCode("OATS").Status = LotStatus.Hold);
        Assert.Equal(0, test.Stored(test.Revise()).PoundsOf("OATS")[1]);
    }

    [Fact]
    public void A_draft_tells_nobody_and_may_give_out_what_it_took_off_the_released_run()
    {
        OrderEdits.Make(test.Bank, test.EditOf("B") with { Draft = true }, new LineChange("RICE", Pounds.Whole(150)));
        test.Edit("C", "RICE", 250);
        Assert.Empty(test.Queued());

        RunLifecycle.Release(test.Bank, test.Request().Period, "test");

        Assert.Equal([200, 150, 250], test.Current().PoundsOf());
        Assert.Equal(["B", "C"], test.Queued());
    }

    [Fact]
    public void A_limit_that_it_would_break_is_named_and_nothing_changes()
    {
        test.AddLot("PEAS", 500, lot => lot.Storage = Storage.Frozen);
        test.AddLot("TEFAP", 500, lot => lot.Program = "TEFAP");
        test.AddLot("MILK", 500, lot => lot.Expires = Monday.AddDays(2));
        test.AddLot("OIL", 500, lot => lot.CasePounds = Pounds.Whole(12));
        test.AdvanceDays(1);
        test.Set("Stock:CollectionDays=0");
        string Refusal(string agency, string lot, double pounds, DateOnly? visit = null) =>
            Assert.Throws<InputException>(() => test.Edit(agency, lot, pounds, visit: visit)).Said();

        Assert.Contains("cold space for 20 lb of frozen food", Refusal("A", "PEAS", 30));
        Assert.Contains("program TEFAP", Refusal("A", "TEFAP", 10));
        Assert.Contains("good only until Dec 23", Refusal("A", "MILK", 10));
        Assert.Contains("whole cases of 12 lb. Give 12 lb or 24 lb.", Refusal("A", "OIL", 20));
        Assert.Contains("capacity of 250 lb", Refusal("A", "OIL", 60, Thursday));
        Assert.Contains("need of 400 lb", Refusal("B", "OIL", 240));
        Assert.Contains("visit that has passed", Refusal("A", "OIL", 12, Monday));
        Assert.Contains("visit that has passed", Refusal("A", "RICE", 0));
        Assert.Contains("no lot", Refusal("A", "NONE", 10));
        Assert.Contains("Nobody", Refusal("Nobody", "OIL", 12));
        Assert.Equal(1, test.Current().Run.Revision);
    }
}
