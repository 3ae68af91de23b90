using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Recalling;

namespace AllocationOps.App.Pages.Stock;

internal sealed class RecallsModel(Installation bank) : ConsolePage(bank)
{
    public IReadOnlyList<RecallRecord> Records { get; private set; } = [];

    protected override void Load(FoodBankDb db) => Records = RecallRecord.All(Bank, db, Listing.Pager);
}
