using AllocationOps.Operations.Database;

namespace AllocationOps.Operations.Stock;

internal static class LotQueries
{
    /// <summary>Well under the number of parameters that one statement may have.</summary>
    private const int Batch = 500;

    public static List<Lot> LotsWithIds(this FoodBankDb db, IEnumerable<long> ids) =>
        [.. ids.Order().Chunk(Batch).SelectMany(batch => db.Lots.Where(lot => batch.Contains(lot.Id)).OrderBy(lot => lot.Id))];
}
