using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Stock;

internal static class Expiry
{
    /// <summary>The lots on hand that were last good before the day.</summary>
    public static List<Lot> Due(Installation bank, FoodBankDb db, DateOnly day) =>
        [.. db.Lots.Where(lot => lot.OnHand > Pounds.Zero).AsEnumerable().Where(lot => bank.Settings.Stock.GoodUntil(lot) < day).OrderBy(lot => lot.Id)];

    /// <summary>Records those lots as expired. Returns a warning if there were any.</summary>
    public static IReadOnlyList<Message> Record(Installation bank, FoodBankDb db, DateOnly day)
    {
        List<Lot> lots = Due(bank, db, day);
        Pounds pounds = lots.Total(lot => lot.OnHand);
        var ledger = new Ledger(bank, db);
        lots.ForEach(lot => ledger.Post(lot, Movement.Expired, lot.OnHand));
        ledger.Save();
        return lots.Count == 0 ? [] : [$"{pounds} passed its date unallocated and is recorded as expired: {Words.Series([.. lots.Select(lot => lot.Label)])}."];
    }
}
