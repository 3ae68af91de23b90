using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Amending;

namespace AllocationOps.Operations.Stock;

/// <summary>Food that is spoiled, recalled or missing leaves the stock.</summary>
internal static class WriteOffs
{
    /// <summary>What is not on hand comes off the orders that have yet to be collected.</summary>
    /// <param name="pounds">Null writes off all that is on hand.</param>
    /// <param name="approved">As <see cref="Cause.Approved"/>.</param>
    /// <returns>The pounds written off, the lot as it then stands, and whose orders changed.</returns>
    public static (Pounds Pounds, StockReport.Row Lot, Shortage Repair) Record(
        Installation bank, string code, Pounds? pounds, string reason, string actor, bool approved = false) => Change(bank, code, (db, lot) =>
    {
        Pounds asked = Asked(bank, lot, pounds);
        var cause = new Cause($"{bank.Format.Weight(asked)} of {lot.Label} was written off", actor) { Approved = approved };
        Shortage repair = Shortages.Free(bank, db, lot, asked, cause);
        Pounds taken = Covered(bank, lot, asked, repair);
        Post(bank, db, lot, taken, reason);
        AuditLog.Record(bank, db, actor, $"Wrote off {bank.Format.Weight(taken)} of {lot.Label}{(reason.Length > 0 ? $": {reason}" : "")}.");
        return (taken, StockReport.Row.Of(bank, lot), repair);
    });

    /// <summary>Who would lose what. It refuses what <see cref="Record"/> would.</summary>
    public static IReadOnlyList<Shortage.Loss> Preview(Installation bank, string code, Pounds pounds) => bank.Store.Read(db =>
    {
        Lot lot = db.LotWithCode(code);
        Pounds asked = Asked(bank, lot, pounds);
        Shortage repair = Shortages.Preview(bank, db, lot, asked);
        Covered(bank, lot, asked, repair);
        return repair.Losses;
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
        return (restored, StockReport.Row.Of(bank, lot));
    });

    private static T Change<T>(Installation bank, string code, Func<FoodBankDb, Lot, T> change)
    {
        // An unknown lot fails here, before a database is created.
        bank.Store.Read(db => db.LotWithCode(code));
        return bank.Store.Write(db => change(db, db.LotWithCode(code)));
    }

    private static Pounds Asked(Installation bank, Lot lot, Pounds? pounds)
    {
        if (pounds is null && lot.OnHand == Pounds.Zero)
        {
            Message advice = lot.Allocated > Pounds.Zero
                ? $"{lot.Allocated} of it is allocated. To write off some of that, say how much."
                : (Message)$"There is nothing to write off.";
            throw new InputException($"{lot.Label} has {lot.OnHand} on hand. {advice}");
        }

        return Positive(bank.Format.Matched(pounds ?? lot.OnHand, lot.OnHand));
    }

    private static Pounds Covered(Installation bank, Lot lot, Pounds asked, Shortage repair)
    {
        Pounds freed = repair.Freed[lot.Id];
        if (freed > Pounds.Zero && (repair.Uncovered == Pounds.Zero || bank.Format.ReadTheSame(freed, asked)))
        {
            return freed;
        }

        string advice = lot.Allocated > Pounds.Zero ? " If an agency did not take its food at a visit that has passed, record that first." : "";
        throw new InputException($"{lot.Label} has {freed} on hand or still to be collected, and no more can be written off.{advice}");
    }

    private static void Post(Installation bank, FoodBankDb db, Lot lot, Pounds pounds, string note)
    {
        var ledger = new Ledger(bank, db);
        ledger.Post(lot, Movement.WrittenOff, pounds, note: note);
        ledger.Save();
    }

    private static Pounds Positive(Pounds pounds) => pounds > Pounds.Zero ? pounds : throw new InputException($"{pounds} is not an amount to write off. Give more than {Pounds.Zero}.");
}
