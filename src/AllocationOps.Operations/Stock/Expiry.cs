using AllocationOps.Model;
using AllocationOps.Operations.Database;

namespace AllocationOps.Operations.Stock;

internal static class Expiry
{
    /// <summary>Records as expired what is on hand and was last good before the day. Returns a warning if there was any.</summary>
    public static IEnumerable<string> Record(Installation bank, FoodBankDb db, DateOnly day)
    {
        db.SaveChanges();
        List<Lot> lots = [.. db.Lots.Where(lot => lot.OnHand > Pounds.Zero).AsEnumerable().Where(lot => bank.Settings.Stock.GoodUntil(lot) < day).OrderBy(lot => lot.Id)];
        Pounds pounds = lots.Total(lot => lot.OnHand);
        var ledger = new Ledger(bank, db);
        lots.ForEach(lot => ledger.Post(lot, Movement.Expired, lot.OnHand));
        ledger.Save();
        return lots.Count == 0 ? [] : [$"{pounds} lb passed its date unallocated and is recorded as expired: {Words.Series([.. lots.Select(lot => lot.Label)])}."];
    }
}
