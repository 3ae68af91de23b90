using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Overview;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tests.Runs;

/// <summary>Two pantries that need 1,000 lb a week each. Last week brought 700 lb, and this week 1,800 lb that keeps.</summary>
public sealed class ReserveTests : IDisposable
{
    private readonly TestBank test = new("Schedule:Cadence=weekly");

    public ReserveTests()
    {
        test.AddAgency("A", 1000);
        test.AddAgency("B", 1000);
        test.AddLot("Milk", 700, lot => (lot.Date, lot.Expires) = (lot.Date.AddDays(-7), lot.Date.AddDays(-2)));
        test.AddLot("Cans", 1800, lot => lot.CasePounds = Pounds.Whole(10));
        Turn(on: true);
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void Reserved_food_is_shown_and_is_neither_left_over_nor_new()
    {
        RunOutcome outcome = test.Allocate();
        var view = RunView.Of(test.Bank, outcome);

        Assert.Equal((910, 910, 0, 890), (view.Supply.Value, view.Allocated.Value, view.LeftOver.Value, view.Reserved.Value));
        Assert.Equal(1, view.Metrics.Efficiency);
        Assert.Empty(view.Leftovers);
        Assert.Equal(("Cans", 890), (view.ReservedLots.Single().Lot, view.ReservedLots.Single().Pounds.Value));
        Assert.Equal((8000, 2800), (view.ReserveBasis.LaterNeed.Value, view.ReserveBasis.Expected.Value));
        Assert.Equal(890, test.Stock().Reserved.Value);
        Assert.Equal(910, RunSnapshot.Request(test.Stored(outcome)).Lots.Single().Pounds.Value);
        Assert.Null(test.Bank.Store.Read(db => new BankOverview(test.Bank, db).TopUp));

        Assert.False(PeriodRunner.RunScheduled(test.Bank, outcome.Run.Period).Stored);
        Turn(on: false);
        Assert.False(PeriodRunner.RunScheduled(test.Bank, outcome.Run.Period).Stored);
        Assert.False(test.TopUp().Stored);
    }

    [Fact]
    public void A_top_up_shares_a_part_of_a_new_glut_and_a_revision_changes_nothing()
    {
        test.Allocate();
        test.AddLot("Rice", 1000);
        RunOutcome toppedUp = test.TopUp();

        Assert.InRange(toppedUp.Run.Allocated.Value, 1090, 1115);
        Assert.Equal(2800, (toppedUp.Run.Supply + toppedUp.Run.Reserved).Value);
        RunOutcome revised = test.Revise();
        Assert.Equal(test.Shares(toppedUp), test.Shares(revised));
        Assert.Equal(toppedUp.Run.Reserved, revised.Run.Reserved);
    }

    [Fact]
    public void A_released_reserve_stays_released_for_that_period_alone()
    {
        test.Allocate();
        Assert.Throws<InputException>(() => test.Allocate(request => request with { ReleaseReserve = true }));

        Assert.Equal([900, 900], test.Shares(test.Allocate(request => request with { Kind = RunKind.TopUp, ReleaseReserve = true })));
        test.AddLot("Rice", 200);
        Run revised = test.Revise().Run;
        Assert.Equal((2000, 0, true), (revised.Allocated.Value, revised.Reserved.Value, revised.ReserveReleased));

        test.AdvanceDays(7);
        test.AddLot("Beans", 4000);
        Assert.True(test.Allocate().Run is { ReserveReleased: false, Reserved.Hundredths: > 0 });
    }

    [Fact]
    public void Turning_it_on_takes_back_no_promised_food()
    {
        Turn(on: false);
        Assert.Null(test.Allocate().Run.ReserveBasis());

        Turn(on: true);
        Assert.Equal([900, 900], test.Shares(test.Revise()));
    }

    [Fact]
    public void A_repair_that_draws_on_the_reserve_lowers_it()
    {
        test.AddLot("Bread", 300, lot => lot.Expires = lot.Date.AddDays(6));
        Run before = test.Allocate().Run;
        test.Bank.Store.Write(db => Shortages.Free(test.Bank, db, db.LotWithCode("Bread"), Pounds.Whole(100), new Cause("Mold", "test")));

        Run after = test.Bank.Store.Read(db => RunLookup.Released(db, before.Period));
        Assert.True(after.Reserved < before.Reserved);
        Assert.Equal(before.Supply + before.Reserved - Pounds.Whole(100), after.Supply + after.Reserved);
    }

    [Fact]
    public void A_roll_up_counts_reserved_food_once_it_is_offered()
    {
        test.AdvanceDays(7);
        Run first = test.Allocate(period: "2026-W52").Run;
        test.AddLot("Rice", 1500);
        Run second = test.Allocate().Run;

        HistoryRow year = test.Bank.Store.Read(db => NetworkHistory.Of(db, HistoryRange.All with { By = Grain.Year })).Single();
        Assert.True(second.Reserved > Pounds.Zero);
        Assert.Equal((first.Allocated + second.Allocated, second.LeftOver, second.Reserved), (year.Allocated, year.LeftOver, year.Reserved));
        Assert.Equal(3300, (year.Supply + year.Reserved).Value);

        double InView(string column) => test.Bank.Store.Read(db =>
        {
            string sql = $"SELECT CAST({column} AS DOUBLE PRECISION) AS \"Value\" FROM history_rollups WHERE grain = 'year'";
            return db.Database.SqlQueryRaw<double>(sql).AsEnumerable().Single();
        });
        Assert.Equal((year.Supply.Value, year.LeftOver.Value, year.Reserved.Value), (InView("supply"), InView("left_over"), InView("reserved")));
    }

    [Fact]
    public void No_lot_dated_after_a_period_changes_its_plan()
    {
        var random = new Random(1);
        double[] Drafted()
        {
            RunOutcome draft = test.Allocate(request => request with { Draft = true });
            RunLifecycle.Cancel(test.Bank, draft.Run.Period, "test", force: false, mail: false);
            return [.. test.Shares(draft), draft.Run.Reserved.Value];
        }

        double[] before = Drafted();
        for (int lot = 0; lot < 5; lot++)
        {
            test.AddLot($"Later {lot}", random.Next(1, 9000), later => later.Date = later.Date.AddDays(7 + (lot * random.Next(8))));
            Assert.Equal(before, Drafted());
        }
    }

    [Fact]
    public void A_setting_from_a_variable_wins_and_cannot_be_changed_in_the_console()
    {
        Assert.Contains(test.Bank.Store.Read(db => db.Set<AuditEntry>().ToList()), entry => entry.What == "Turned on a steady supply, over 28 days.");
        test.Set("Fairness:SteadyDays=0");

        Assert.Equal(Pounds.Zero, test.Allocate().Run.Reserved);
        Assert.Contains("Fairness:SteadyDays", Assert.Throws<InputException>(() => Turn(on: true)).Message);
    }

    private void Turn(bool on) => FairnessChoice.Turn(test.Bank, choice => choice.Steady, on, "test");
}
