using System.Diagnostics.CodeAnalysis;
using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Stock;

internal static class LotLists
{
    /// <summary>Oldest entry first. A null date sets no limit.</summary>
    public static List<Lot> Dated(FoodBankDb db, DateOnly? from, DateOnly? to, Pager pager) => db.Lots
        .Where(lot => (from == null || lot.Date >= from) && (to == null || lot.Date <= to))
        .OrderBy(lot => lot.Id)
        .Page(pager);

    /// <summary>Newest first. SQLite lowers only ASCII, so the text is also tried as it was typed.</summary>
    [SuppressMessage("Globalization", "CA1304", Justification = "Translated to SQL.")]
    [SuppressMessage("Globalization", "CA1311", Justification = "Translated to SQL.")]
    [SuppressMessage("Performance", "CA1862", Justification = "Translated to SQL.")]
    public static List<Lot> Search(FoodBankDb db, string text, Pager pager)
    {
        string lower = text.ToLowerInvariant();
        IQueryable<Lot> found = text.Length == 0 ? db.Lots :
            from lot in db.Lots
            let words = lot.Code + " " + lot.Product + " " + lot.Donor + " " + lot.Category + " " + lot.SupplierLot
            where words.ToLower().Contains(lower) || words.Contains(text)
            select lot;
        return found.OrderByDescending(lot => lot.Date).ThenByDescending(lot => lot.Id).Page(pager);
    }

    /// <summary>A lot's ledger, oldest first.</summary>
    public static List<StockEntry> Entries(FoodBankDb db, Lot lot, Pager pager) =>
        db.StockEntries.Where(entry => entry.LotId == lot.Id).OrderBy(entry => entry.Id).Page(pager);
}
