using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Pages.Stock;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Pages.Runs;

internal sealed class ListModel(Installation bank) : ConsolePage(bank)
{
    public IReadOnlyList<Run> Rows { get; private set; } = [];

    protected override void Load(FoodBankDb db)
    {
        DateOnly? day = Period.TryParse(Asked("day") ?? "", out Period asked) ? asked.LastDay : null;
        Rows = RunLists.ByPeriod(db, day, Listing.Pager);
    }
}
