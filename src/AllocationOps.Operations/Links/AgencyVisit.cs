using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Reports;

namespace AllocationOps.Operations.Links;

/// <summary>One visit as its agency sees it, with the receipts that speak of it. With no calendar it is the whole period.</summary>
internal sealed record AgencyVisit(VisitList Food, IReadOnlyList<Receipt> Receipts)
{
    public bool Declined => Receipts.Any(receipt => receipt.Declined);

    public bool RecordedByStaff => Receipts.Any(receipt => !receipt.ByAgency);

    /// <summary>An answer for one visit would come on top of a receipt for the whole period.</summary>
    public bool IsAgencysToAnswer => !RecordedByStaff && Receipts.All(receipt => receipt.Visit == Food.Day);

    /// <summary>What it has said that it collected of a lot; null if nothing has been said.</summary>
    public Pounds? Confirmed(Item item) => Receipts.FirstOrDefault(receipt => receipt.LotId == item.Lot.LotId)?.Pounds;

    /// <summary>
    /// One lot's part of the pounds that it collected of a row. What it has confirmed already comes first, and then the
    /// soonest dates. The last lot takes any excess, for the answer to be refused.
    /// </summary>
    public Pounds PartOf(ProductRow row, Pounds collected, Item wanted)
    {
        Pounds Had(Item item) => Pounds.Min(Confirmed(item) ?? Pounds.Zero, item.Pounds);
        bool keepsConfirmed = collected >= row.Items.Total(Had);
        Pounds Kept(Item item) => keepsConfirmed ? Had(item) : Pounds.Zero;

        Pounds takenEarlier = row.Items.TakeWhile(item => item != wanted).Total(item => item.Pounds - Kept(item));
        Pounds part = Kept(wanted) + Pounds.Max(Pounds.Zero, collected - row.Items.Total(Kept) - takenEarlier);
        return wanted == row.Items[^1] ? part : Pounds.Min(part, wanted.Pounds);
    }
}
