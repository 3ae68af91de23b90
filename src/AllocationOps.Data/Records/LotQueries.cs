using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Data.Records;

internal static class LotQueries
{
    /// <summary>Well under the number of parameters that one statement may have.</summary>
    private const int Batch = 500;

    public static Lot LotWithCode(this FoodBankDb db, string code) => db.Lots.SingleOrDefault(lot => lot.Code == code)
        ?? throw new InputException($"There is no lot \"{code}\". {new RunRemedy.FindLot()}");

    public static List<Lot> LotsWithIds(this FoodBankDb db, IEnumerable<long> ids) =>
        [.. ids.Order().Chunk(Batch).SelectMany(batch => db.Lots.Where(lot => batch.Contains(lot.Id)).OrderBy(lot => lot.Id))];
}
