using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Reports;

/// <summary>What one agency has of one lot, and what it had in the run that this one replaces.</summary>
internal sealed record Item(Allocation Share, RunLot Lot, Pounds Pounds, Pounds Before)
{
    public static readonly IComparer<RunLot> ShelfOrder = Comparer<RunLot>.Create((a, b) =>
        a.Storage != b.Storage ? a.Storage.CompareTo(b.Storage)
        : StringComparer.InvariantCultureIgnoreCase.Compare(a.Label(), b.Label()) is int byName and not 0 ? byName
        : (a.GoodUntil, a.LotId).CompareTo((b.GoodUntil, b.LotId)));

    public Pounds Change => Pounds - Before;

    /// <summary>The agency's items by storage, product and date. A line that a revision took away is there with no pounds.</summary>
    public static IReadOnlyList<Item> Of(Allocation share, StoredRun stored, StoredRun? replaced)
    {
        Dictionary<long, Pounds> before = replaced?.Lines[share.AgencyId].ToDictionary(line => line.LotId, line => line.Pounds) ?? [];
        List<Item> items =
        [
            .. stored.Lines[share.AgencyId].Select(line =>
                new Item(share, stored.Lots[line.LotId], line.Pounds, before.Remove(line.LotId, out Pounds had) ? had : Pounds.Zero)),
        ];
        if (replaced is not null)
        {
            items.AddRange(before.Select(line =>
                new Item(share, stored.Lots.GetValueOrDefault(line.Key) ?? replaced.Lots[line.Key], Pounds.Zero, line.Value)));
        }

        return [.. items.OrderBy(item => item.Lot, ShelfOrder)];
    }
}
