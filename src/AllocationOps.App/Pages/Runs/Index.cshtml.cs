using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Pages.Stock;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;

namespace AllocationOps.App.Pages.Runs;

internal sealed class ListModel(Installation bank) : ConsolePage(bank)
{
    public IReadOnlyList<Run> Rows { get; private set; } = [];

    protected override void Load(FoodBankDb db)
    {
        DateOnly? day = Period.TryParse(Asked("day") ?? "", out Period asked) ? asked.LastDay : null;

        // Each period's live runs, or its last revision if it has none.
        Rows = Listing.PageOf(db.Runs
            .Where(run => day == null || run.FirstDay <= day)
            .Where(run => run.Status == RunStatus.Released || run.Status == RunStatus.Draft || !db.Runs.Any(other =>
                other.Period == run.Period && (other.Revision > run.Revision || other.Status == RunStatus.Released)))
            .OrderByDescending(run => run.FirstDay).ThenByDescending(run => run.Id));
    }
}
