using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Pages.Runs;

internal sealed class FoodModel(Installation bank) : RunPage(bank)
{
    public IReadOnlyList<RunLot> Rows { get; private set; } = [];

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Rows = Listing.Of(
            RunParts.Lots(db, Run),
            lot => $"{lot.Label()} {lot.Code} {lot.Category} {lot.Storage} {(lot.Reserved > Pounds.Zero ? "reserved" : "")}",
            ("-left", lot => lot.LeftOver.Value), ("food", lot => lot.Label()), ("until", lot => lot.GoodUntil), ("shipped", lot => lot.Allocated.Value));
    }
}
