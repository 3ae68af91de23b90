using System.Diagnostics.CodeAnalysis;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Data.Records;

internal static class LotQueries
{
    /// <summary>Well under the number of parameters that one statement may have.</summary>
    private const int Batch = 500;

    public static Lot LotWithCode(this FoodBankDb db, string code) => db.Lots.SingleOrDefault(lot => lot.Code == code)
        ?? throw new InputException($"There is no lot \"{code}\". {new RunRemedy.FindLot()}");

    /// <summary>Every lot whose id or supplier's code it is, in any case, with the later deliveries under that id: 24A, 24A (2).</summary>
    [SuppressMessage("Globalization", "CA1304", Justification = "Translated to SQL.")]
    [SuppressMessage("Globalization", "CA1311", Justification = "Translated to SQL.")]
    [SuppressMessage("Performance", "CA1862", Justification = "Translated to SQL.")]
    public static List<Lot> LotsKnownAs(this FoodBankDb db, string code)
    {
        code = code.Trim();
        (string lower, string later) = (code.ToLowerInvariant(), $"{code.ToLowerInvariant()} (");
        List<Lot> lots =
        [
            .. db.Lots.Where(lot => lot.Code == code || lot.Code.ToLower() == lower || lot.Code.ToLower().StartsWith(later)
                || (lot.SupplierLot != "" && (lot.SupplierLot == code || lot.SupplierLot.ToLower() == lower))),
        ];
        return lots.Count > 0 ? lots : [db.LotWithCode(code)];
    }

    public static List<Lot> LotsWithIds(this FoodBankDb db, IEnumerable<long> ids) =>
        [.. ids.Order().Chunk(Batch).SelectMany(batch => db.Lots.Where(lot => batch.Contains(lot.Id)).OrderBy(lot => lot.Id))];
}
