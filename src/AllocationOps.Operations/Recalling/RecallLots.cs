using System.Diagnostics.CodeAnalysis;
using AllocationOps.Data.Records;
using AllocationOps.Model;

namespace AllocationOps.Operations.Recalling;

/// <summary>What a maker's notice gives to find lots by. A blank sets no limit.</summary>
internal sealed record LotSearch(string Code, string Product, string Donor, DateOnly? From, DateOnly? To)
{
    public bool IsBlank => Code.Length + Product.Length + Donor.Length == 0 && From is null && To is null;
}

/// <summary>Finds the lots to recall. SQLite lowers only ASCII, so each text is also tried as it was typed.</summary>
[SuppressMessage("Globalization", "CA1304", Justification = "Translated to SQL.")]
[SuppressMessage("Globalization", "CA1311", Justification = "Translated to SQL.")]
[SuppressMessage("Performance", "CA1862", Justification = "Translated to SQL.")]
internal static class RecallLots
{
    /// <summary>Newest first. Any part of a code, a product or a donor will do.</summary>
    public static List<Lot> Search(FoodBankDb db, LotSearch search, int most)
    {
        (string code, string product, string donor) =
            (search.Code.ToLowerInvariant(), search.Product.ToLowerInvariant(), search.Donor.ToLowerInvariant());
        IQueryable<Lot> found =
            from lot in db.Lots
            let codes = lot.Code + " " + lot.SupplierLot
            where codes.ToLower().Contains(code) || codes.Contains(search.Code)
            where lot.Product.ToLower().Contains(product) || lot.Product.Contains(search.Product)
            where lot.Donor.ToLower().Contains(donor) || lot.Donor.Contains(search.Donor)
            where (search.From == null || lot.Date >= search.From) && (search.To == null || lot.Date <= search.To)
            where lot.Received > Pounds.Zero
            orderby lot.Date descending, lot.Id descending
            select lot;
        return [.. found.Take(most)];
    }
}
