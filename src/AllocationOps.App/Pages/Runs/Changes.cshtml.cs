using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Pages.Runs;

internal sealed class ChangesModel(Installation bank) : RunPage(bank)
{
    /// <summary>Newest first.</summary>
    public IReadOnlyList<Run> Revisions { get; private set; } = [];

    /// <summary>The revision asked for, or else the released one that this replaces, or else the one before.</summary>
    public Run? Other { get; private set; }

    public IReadOnlyList<ShareChange> All { get; private set; } = [];

    public IReadOnlyList<ShareChange> Rows { get; private set; } = [];

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Revisions = RunLists.Revisions(db, Run.Period);
        Other = Revisions.FirstOrDefault(run => $"{run.Revision}" == Asked("with"))
            ?? Revisions.FirstOrDefault(run => run.Id == Run.ReplacesId)
            ?? Revisions.FirstOrDefault(run => run.Revision < Run.Revision);
        All = Other is null ? [] : ShareChange.Between(db, Other, Run);
        Rows = Listing.Of(
            All, row => $"{row.Name} {row.AgencyId}",
            ("-change", row => Math.Abs(row.Change.Value)), ("name", row => row.Name), ("before", row => row.Before.Value), ("after", row => row.After.Value));
    }
}
