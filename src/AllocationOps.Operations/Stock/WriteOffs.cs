using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Stock;

/// <summary>Food that is spoiled, recalled or missing leaves the stock.</summary>
internal static class WriteOffs
{
    /// <param name="pounds">Null writes off all that is on hand.</param>
    /// <returns>The pounds written off, and the lot as it then stands.</returns>
    public static (Pounds Pounds, StockReport.Row Lot) Record(Installation bank, string code, Pounds? pounds, string reason, string actor) => Change(bank, code, (db, lot) =>
    {
        Pounds taken = bank.Format.Matched(pounds ?? lot.OnHand, lot.OnHand);
        if (lot.OnHand == Pounds.Zero || taken > lot.OnHand)
        {
            Message advice = lot.Allocated > Pounds.Zero
                ? (Message)$"{lot.Allocated} of it is allocated: to write that off too, cancel its run first, then run the period again."
                : lot.OnHand > Pounds.Zero ? (Message)$"Give no more than that."
                : $"There is nothing to write off.";
            throw new InputException($"{lot.Label} has {lot.OnHand} on hand. {advice}");
        }

        Post(bank, db, lot, Positive(taken), reason);
        AuditLog.Record(bank, db, actor, $"Wrote off {bank.Format.Weight(taken)} of {lot.Label}{(reason.Length > 0 ? $": {reason}" : "")}.");
        return taken;
    });

    /// <summary>Takes back a write-off made by mistake. Null pounds takes back all of it.</summary>
    public static (Pounds Pounds, StockReport.Row Lot) Undo(Installation bank, string code, Pounds? pounds, string actor) => Change(bank, code, (db, lot) =>
    {
        Pounds byStaff = lot.WrittenOff - lot.BeforeOpening;
        Pounds restored = bank.Format.Matched(pounds ?? byStaff, byStaff);
        if (byStaff == Pounds.Zero || restored > byStaff)
        {
            throw new InputException($"Staff have written off {byStaff} of {lot.Label}, and no more than that can be put back.");
        }

        Post(bank, db, lot, -Positive(restored), "undone");
        AuditLog.Record(bank, db, actor, $"Put back {bank.Format.Weight(restored)} of {lot.Label} that was written off.");
        return restored;
    });

    private static (Pounds, StockReport.Row) Change(Installation bank, string code, Func<FoodBankDb, Lot, Pounds> change)
    {
        // An unknown lot fails here, before a database is created.
        bank.Store.Read(db => db.LotWithCode(code));
        return bank.Store.Write(db =>
        {
            Lot lot = db.LotWithCode(code);
            return (change(db, lot), StockReport.Row.Of(bank, lot));
        });
    }

    private static void Post(Installation bank, FoodBankDb db, Lot lot, Pounds pounds, string note)
    {
        var ledger = new Ledger(bank, db);
        ledger.Post(lot, Movement.WrittenOff, pounds, note: note);
        ledger.Save();
    }

    private static Pounds Positive(Pounds pounds) => pounds > Pounds.Zero ? pounds : throw new InputException($"{pounds} is not an amount to write off. Give more than {Pounds.Zero}.");
}
