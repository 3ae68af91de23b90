using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Testing;

namespace AllocationOps.Operations.Tests.Amending;

public sealed class AmendingPropertyTests
{
    [Theory]
    [InlineData(1, "lb", "automatic")]
    [InlineData(2, "lb", "approval")]
    [InlineData(3, "kg", "approval")]
    public void Any_week_of_edits_and_write_offs_keeps_the_books_and_the_limits(int seed, string unit, string mode)
    {
        var random = new Random(seed);
        using var test = new TestBank($"FoodBank:Unit={unit}", $"Release:Mode={mode}", "Mail:Transport=off");
        Pounds Units(int count) => test.Bank.Format.FromUnits(count);
        for (int index = 0; index < 6; index++)
        {
            Weekdays days = index == 0 ? default : (Weekdays)random.Next(1, 32);
            test.AddAgency($"A{index}", Units(random.Next(200, 500)).Value, more: agency => (agency.Days, agency.Frozen) = (days, Units(60)));
        }

        int lots = 0;
        void Deliver() => test.AddLot($"L{lots++}", Units(300).Value, lot =>
            (lot.Storage, lot.CasePounds) = (lots % 3 == 0 ? Storage.Frozen : Storage.Dry, lots % 2 == 0 ? Units(10) : null));
        Deliver();
        Deliver();
        Deliver();
        Period week = test.Allocate().Run.Period;
        RunLifecycle.Release(test.Bank, week, "test");

        int amended = 0;
        for (int step = 1; step <= 40; step++)
        {
            (string agency, string other, string lot) = ($"A{random.Next(6)}", $"A{random.Next(6)}", $"L{random.Next(lots)}");
            Pounds pounds = Units(10 * random.Next(8));
            (StoredRun before, Pounds writtenOff) = (test.Current(), test.Stock().WrittenOff);
            try
            {
                switch (random.Next(12))
                {
                    case < 3:
                        test.Edit(agency, lot, pounds.Value, from: random.Next(2) == 0 ? other : null);
                        Assert.Empty(test.Current().ChangedSince(before).Except([agency, other]));
                        amended++;
                        break;
                    case < 6:
                        test.WriteOff(lot, pounds.Value, approved: random.Next(3) == 0);
                        Assert.InRange((test.Stock().WrittenOff - writtenOff - pounds).Hundredths, -3, 3);
                        amended++;
                        break;
                    case 6:
                        test.Revise();
                        break;
                    case 7:
                        Deliver();
                        _ = random.Next(2) == 0 ? test.TopUp() : null;
                        break;
                    case 8:
                        test.Collect(agency, pounds.Value, declined: random.Next(3) == 0);
                        break;
                    case 9 when before.Run.Status == RunStatus.Draft:
                        RunLifecycle.Cancel(test.Bank, week, "test");
                        break;
                    default:
                        RunLifecycle.Release(test.Bank, week, "test");
                        break;
                }
            }
            catch (InputException)
            {
                Assert.Equal((before.Run.Id, writtenOff), (test.Current().Run.Id, test.Stock().WrittenOff));
            }

            Check(test);
            test.AdvanceDays(step % 8 == 0 ? 1 : 0);
        }

        Assert.InRange(amended, 3, 40);
    }

    private static void Check(TestBank test)
    {
        StoredRun run = test.Current();
        AllocationLine[] lines = [.. run.Lines.SelectMany(ofAgency => ofAgency)];
        Assert.Equal((lines.Total(line => line.Pounds), run.Lots.Values.Total(lot => lot.Offered)), (run.Run.Allocated, run.Run.Supply));
        Assert.All(run.Lots.Values, lot => Assert.Equal(lines.Where(line => line.LotId == lot.LotId).Total(line => line.Pounds), lot.Allocated));
        Assert.All(run.Lots.Values, lot => Assert.Equal(lot.LeftOver > Pounds.Zero, lot.LeftoverReason is not null));
        Assert.All(run.Allocations, share => Assert.Equal(run.Lines[share.AgencyId].Total(line => line.Pounds), share.Pounds));
        Assert.All(run.Allocations, share => Assert.InRange(
            run.Lines[share.AgencyId].Where(line => run.Lots[line.LotId].Storage == Storage.Frozen).Total(line => line.Pounds).Value,
            0,
            (share.Frozen?.Value ?? double.MaxValue) + 0.1));

        StockReport stock = test.Stock();
        test.Bank.Store.Write(db => Holds.Settle(test.Bank, db, run.Run.Period));
        Assert.Equal(stock.Lots, test.Stock().Lots);
        test.Bank.Store.Read(db =>
        {
            Assert.Equal(RunLookup.Released(db, run.Run.Period).Allocated, db.Set<AgencyMonth>().ToList().Total(month => month.Pounds));
            return true;
        });
    }
}
