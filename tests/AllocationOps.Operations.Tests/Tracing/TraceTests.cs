using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Merging;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Tracing;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Tracing;

public sealed class TraceTests : IDisposable
{
    private readonly TestBank test = new();

    public TraceTests()
    {
        test.AddAgency("ANY", 100);
        test.AddAgency("MON", 100, more: agency => agency.Days = Weekdays.Monday);
        test.AddAgency("THU", 100, more: agency => agency.Days = Weekdays.Thursday);
        test.AddLot("RICE", 300, lot => (lot.SupplierLot, lot.Donor) = ("Mill-7", "The Mill"));
        test.Allocate();
    }

    public void Dispose() => test.Dispose();

    [Fact]
    public void Food_is_promised_then_presumed_until_a_receipt_says_what_left()
    {
        test.AdvanceDays(1);
        Assert.Equal(["ANY promised 100", "MON presumed 100", "THU promised 100"], Traced());
        Assert.Equal([true, true, false], test.Trace("RICE").Select(row => row.MayHaveLeft));
        Assert.Equal((200, "ANY"), (Awaiting().Total.Value, Awaiting().Uncertain.Single().AgencyId));

        test.Collect("ANY", 60);
        Assert.Equal(["ANY collected 60", "ANY promised 40", "MON presumed 100", "THU promised 100"], Traced());
        Assert.Equal((140, 0), (Awaiting().Total.Value, Awaiting().Uncertain.Count));

        test.AdvanceDays(6);
        Upkeep.Run(test.Bank);
        Assert.Equal(["ANY collected 60", "MON presumed 100", "THU presumed 100"], Traced());
        Assert.Empty(Awaiting().ByLot);
    }

    [Fact]
    public void A_cancellation_hides_nobody_who_may_have_the_food_and_a_new_run_counts_it_once()
    {
        test.AdvanceDays(1);
        test.Revise();
        RunLifecycle.Cancel(test.Bank, test.Request().Period, "test");

        Assert.Equal(["ANY withdrawn 0", "MON presumed 100"], Traced());
        Assert.Equal(100, test.Trace("RICE")[0].Withdrawn.Value);

        test.Allocate();
        Assert.Equal(["ANY promised 100", "MON presumed 100", "THU promised 100"], Traced());
    }

    [Fact]
    public void A_merged_record_is_traced_under_its_agency_both_ways()
    {
        test.AddLot("MORE", 50, lot => lot.SupplierLot = "MILL-7");
        test.HandOut("MON", "MORE", 20);
        AgencyMerge.Run(test.Bank, "MON", "THU", "test");

        Assert.Equal(["ANY promised 100", "THU promised 100", "THU collected 20", "THU promised 100"], Traced("mill-7"));
        IReadOnlyList<TraceRow> own = test.Bank.Store.Read(db => new TraceRequest(null, "THU").Rows(test.Bank, db));
        Assert.Equal((220, 200), (own.Total(row => row.Pounds).Value, own.Where(row => row.Donor == "The Mill").Total(row => row.Pounds).Value));
        Assert.Contains("no lot", Assert.Throws<InputException>(() => test.Trace("Mill-8")).Said());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void After_any_steps_the_trace_and_the_history_account_for_every_allocated_pound(int seed)
    {
        var random = new Random(seed);
        string[] agencies = ["ANY", "MON", "THU"];
        List<string> lots = ["RICE"];
        string Any(IReadOnlyList<string> choices) => choices[random.Next(choices.Count)];
        Action[] steps =
        [
            () => test.AdvanceDays(random.Next(1, 4)),
            () => test.Allocate(),
            () => test.Revise(),
            () => test.TopUp(),
            () => RunLifecycle.Cancel(test.Bank, test.Request().Period, "test"),
            () => test.Collect(Any(agencies), random.Next(60), declined: random.Next(3) == 0),
            () => test.HandOut(Any(agencies), Any(lots), random.Next(1, 60)),
            () =>
            {
                lots.Add($"L{lots.Count}");
                test.AddLot(lots[^1], 150, lot => lot.Date = test.Bank.Today);
            },
        ];
        for (int step = 0; step < 30; step++)
        {
            // A step that is refused changes nothing, which is a case too.
            Exception? refusal = Record.Exception(steps[random.Next(steps.Length)]);
            Assert.True(refusal is null or InputException, $"{refusal}");
            Upkeep.SettleEndedPeriods(test.Bank);

            var stock = test.Stock();
            ILookup<string, TraceRow> traced = test.Bank.Store.Read(db => Traces.Of(test.Bank, db, db.Lots.Select(lot => lot.Id))).ToLookup(row => row.Lot);
            Assert.All(stock.Lots, lot => Assert.Equal(lot.Allocated, traced[lot.Lot].Total(row => row.Pounds)));
            Assert.Equal(traced.SelectMany(rows => rows).Where(row => row.State == FoodState.Promised).Total(row => row.Pounds), Awaiting().Total);
            Assert.Equal(stock.Allocated, test.Bank.Store.Read(db => NetworkHistory.Of(db, HistoryRange.All)).Total(row => row.Distributed));
        }
    }

    private AwaitingPickup Awaiting() => test.Bank.Store.Read(db => AwaitingPickup.Of(test.Bank, db));

    private IEnumerable<string> Traced(string lot = "RICE") => test.Trace(lot).Select(row => $"{row.Agency} {row.State.Name()} {row.Pounds.Value}");
}
