using AllocationOps.Data.Records;
using AllocationOps.Model;

namespace AllocationOps.Operations.Stock;

/// <summary>The food on hand that the latest run reserved for later periods. The next run decides afresh.</summary>
internal sealed class ReservedStock(FoodBankDb db)
{
    private readonly Dictionary<long, Pounds> byLot = Of(db, db.Runs
        .Where(run => run.Status == RunStatus.Released || run.Status == RunStatus.Draft)
        .OrderByDescending(run => run.FirstDay).ThenByDescending(run => run.Id)
        .Select(run => (long?)run.Id).FirstOrDefault());

    /// <summary>By lot, what one run reserved.</summary>
    public static Dictionary<long, Pounds> Of(FoodBankDb db, long? runId) => db.RunLots
        .Where(lot => lot.RunId == runId && lot.Reserved > Pounds.Zero)
        .Select(lot => new { lot.LotId, lot.Reserved })
        .ToDictionary(lot => lot.LotId, lot => lot.Reserved);

    public Pounds In(Lot lot) => lot.IsOnHold ? Pounds.Zero : Pounds.Min(lot.OnHand, byLot.GetValueOrDefault(lot.Id));
}
