using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Stock;

/// <summary>A donation that was entered by mistake is corrected to nothing, so it counts as neither received nor written off.</summary>
internal static class LotRemoval
{
    /// <summary>Removes all of the lots or none, and returns them as they then stand.</summary>
    public static List<StockReport.Row> Remove(Installation bank, IReadOnlyList<string> codes, string actor)
    {
        // An unknown lot fails here, before a database is created.
        bank.Store.Read(db => codes.Select(db.LotWithCode).ToList());
        return bank.Store.Write(db => codes.Distinct().Select(code => Remove(bank, db, db.LotWithCode(code), actor)).ToList());
    }

    private static StockReport.Row Remove(Installation bank, FoodBankDb db, Lot lot, string actor)
    {
        if (db.Handouts.Any(row => row.LotId == lot.Id))
        {
            throw new InputException(
                $"{lot.Label} cannot be removed, because some of it was handed out. " +
                $"Take its hand-outs back first, or write off the rest instead. {new HandoutRemedy.FindHandout()}");
        }

        if (lot.Allocated > Pounds.Zero)
        {
            throw new InputException(
                $"{lot.Label} cannot be removed, because {lot.Allocated} of it is allocated. " +
                $"Correct it to what really came in, which takes the rest off the orders that have yet to be collected.");
        }

        if (lot.Received > Pounds.Zero)
        {
            AuditLog.Record(bank, db, actor, $"Removed {lot.Label}, {bank.Format.Weight(lot.Received)}, as entered by mistake.");
            var ledger = new Ledger(bank, db);
            ledger.Correct(lot, Pounds.Zero);
            ledger.Save();
        }

        return StockReport.Row.Of(bank, lot);
    }
}
