using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Testing;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Tests.Stock;

public sealed class LedgerTests : IDisposable
{
    private readonly TestBank test = new();

    public void Dispose() => test.Dispose();

    [Fact]
    public void The_database_refuses_a_lot_below_zero()
    {
        test.AddLot("L1", 100);

        Assert.Throws<DbUpdateException>(() => test.Bank.Store.Write(db =>
        {
            var ledger = new Ledger(test.Bank, db);
            ledger.Post(db.Lots.Single(), Movement.WrittenOff, Pounds.Of(100.01));
            ledger.Save();
        }));

        Assert.Equal(Pounds.Whole(100), test.Bank.Store.Read(db => db.Lots.Single().OnHand));
    }
}
