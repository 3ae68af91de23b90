using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.Operations.Collecting;

/// <summary>Stored receipts, oldest entry first.</summary>
internal static class ReceiptLists
{
    public static List<Receipt> Of(FoodBankDb db, Period period, string? agencyId = null) =>
        [.. db.Receipts.Where(row => row.Period == period && (agencyId == null || row.AgencyId == agencyId)).OrderBy(row => row.Id)];

    /// <summary>Each with its lot's code. An agency's include those of the records that were merged into it.</summary>
    public static List<(Receipt Receipt, string? Lot)> All(FoodBankDb db, Period? period, string? agency, Pager pager)
    {
        List<string> ids = agency is null ? [] : [.. new Merges(db).RecordsOf(AgencyLookup.Get(db, agency).Id)];
        return db.Receipts
            .Where(row => (period == null || row.Period == period) && (agency == null || ids.Contains(row.AgencyId)))
            .OrderBy(row => row.Id)
            .Select(row => new { row, Lot = db.Lots.Where(lot => lot.Id == row.LotId).Select(lot => lot.Code).FirstOrDefault() })
            .Page(pager)
            .ConvertAll(each => (each.row, each.Lot));
    }

    /// <summary>The lots that an agency was allocated or has one of these receipts for.</summary>
    public static List<Lot> LotsOf(FoodBankDb db, Allocation share, IEnumerable<Receipt> receipts)
    {
        List<long> allocated =
            [.. db.AllocationLines.Where(line => line.RunId == share.RunId && line.AgencyId == share.AgencyId).Select(line => line.LotId)];
        return db.LotsWithIds(allocated.Union(receipts.Select(receipt => receipt.LotId).OfType<long>()));
    }
}
