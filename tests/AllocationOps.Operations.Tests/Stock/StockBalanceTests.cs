using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Stock;

/// <summary>Random histories of everything that moves food. After each step the books are checked against the runs and the ledger's own lines.</summary>
public sealed class StockBalanceTests
{
    private static readonly string[] Policies = ["no-waste", "no-waste", "equitable", "efficient", "max-waste=20%"];
    private static readonly string[] Agencies = ["A", "B", "C", "D"];

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Pounds_balance_after_any_sequence_of_imports_runs_revisions_receipts_and_cancellations(int seed)
    {
        var random = new Random(seed);
        using var test = new TestBank("Mail:Transport=off");
        test.AddAgency("A", 300, 90);
        test.AddAgency("B", 150.5, more: agency => agency.Frozen = Pounds.Zero);
        test.AddAgency("C", 400, 500, agency => agency.Programs = "TEFAP");
        test.AddAgency("D", 35);

        int done = 0;
        for (int step = 0; step < 70; step++)
        {
            try
            {
                Step(test, random, step);
                done++;
            }
            catch (InputException)
            {
                // A refused step must leave the books as sound as one that was taken.
            }

            CheckBooks(test);
        }

        Assert.True(done > 35 && test.Bank.Store.Read(db => db.Runs.Count(run => run.Allocated > Pounds.Zero)) > 5, "Too few steps took effect to show anything.");
    }

    private static void Step(TestBank test, Random random, int step)
    {
        Period period = Period.Holding(test.Bank.Today.AddDays(random.Next(5) == 0 ? random.Next(-9, 9) : 0), Cadence.Weekly);
        var request = new RunRequest(period, "test") { Force = true, Draft = random.Next(5) == 0, Policy = Policy.Parse(Policies[random.Next(Policies.Length)]) };
        string agency = Agencies[random.Next(Agencies.Length)];
        string someLot = test.Stock().Lots is [_, ..] lots ? lots[random.Next(lots.Count)].Lot : "none";
        Action action = random.Next(17) switch
        {
            < 4 => () => test.AddLot($"L{step}", random.Next(100, 30000) / 100.0, lot =>
            {
                (lot.Date, lot.Expires) = (lot.Date.AddDays(random.Next(-16, 3)), lot.Date.AddDays(random.Next(-1, 25)));
                (lot.Storage, lot.Program) = ((Storage)random.Next(3), random.Next(4) == 0 ? "TEFAP" : "");
                lot.CasePounds = random.Next(2) == 0 ? Pounds.Of(random.Next(8, 50) / 2.0) : null;
            }),
            < 6 => () => PeriodRunner.Run(test.Bank, request),
            < 8 => () => PeriodRunner.Run(test.Bank, request with { Kind = RunKind.TopUp }),
            8 => () => PeriodRunner.Run(test.Bank, request with { Kind = RunKind.Revision }),
            9 => () => PeriodRunner.Run(test.Bank, request with
            {
                Kind = RunKind.Revision,
                Changes = [random.Next(2) == 0 ? StaffChange.LeaveOut(agency, "test") : StaffChange.Pin(agency, Pounds.Whole(random.Next(40)), "test")],
            }),
            10 => () => RunLifecycle.Release(test.Bank, period, "test"),
            11 => () => RunLifecycle.Cancel(test.Bank, period, "test", force: true),
            < 14 => () => test.Collect(agency, random.Next(3000) / 100.0, random.Next(4) == 0 ? someLot : null, declined: random.Next(3) == 0, period.ToString()),
            14 => () => WriteOffs.Record(test.Bank, someLot, Pounds.Whole(random.Next(1, 20)), "", "test"),
            _ => () => Wait(test, random.Next(1, 5)),
        };
        action();
    }

    private static void Wait(TestBank test, int days)
    {
        test.AdvanceDays(days);
        Upkeep.Run(test.Bank);
    }

    private static void CheckBooks(TestBank test) => test.Bank.Store.Read(db =>
    {
        List<StockEntry> entries = [.. db.StockEntries];
        foreach (Lot lot in db.Lots.ToList())
        {
            Pounds Moved(params Movement[] movements) => entries.Where(entry => entry.LotId == lot.Id && movements.Contains(entry.Movement)).Total(entry => entry.Pounds);
            Assert.Equal(
                (Moved(Movement.Received), Moved(Movement.Allocated), Moved(Movement.Expired), Moved(Movement.WrittenOff, Movement.BeforeOpening)),
                (lot.Received, lot.Allocated, lot.Expired, lot.WrittenOff));
            Assert.Equal(lot.Received, lot.Allocated + lot.Expired + lot.WrittenOff + lot.OnHand);
        }

        List<Receipt> receipts = [.. db.Receipts];
        foreach (IGrouping<Period, Run> runs in db.Runs.ToList().GroupBy(run => run.Period))
        {
            Pounds held = entries.Where(entry => entry.Period == runs.Key).Total(entry => entry.Pounds);
            Pounds collected = receipts.Where(receipt => receipt.Period == runs.Key).Total(receipt => receipt.Pounds);
            Pounds[] claims = [collected, .. runs.Where(run => run.IsLive).Select(run => run.Allocated - run.Returned)];
            Pounds most = runs.Any(run => run.Status == RunStatus.Draft) ? claims.Total(claim => claim) : claims.Max();
            Assert.InRange(held.Hundredths, claims.Max().Hundredths, most.Hundredths);
            Assert.All(runs, run => Assert.Equal(run.Allocated, db.AllocationLines.Where(line => line.RunId == run.Id).AsEnumerable().Total(line => line.Pounds)));
        }

        return true;
    });
}
