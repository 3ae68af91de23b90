using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Pages.Runs;

internal sealed class SharesModel(Installation bank) : RunPage(bank)
{
    public IReadOnlyList<Allocation> Rows { get; private set; } = [];

    /// <summary>What catch-up moved, in words. Null if nothing.</summary>
    public string? CatchUp { get; private set; }

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        IReadOnlyList<Allocation> shares = [.. RunParts.Shares(db, Run)];
        CatchUp = CatchUpWords.Summary(shares.Select(row => row.CatchUp), Format);
        Rows = Listing.Of(
            shares,
            row => $"{row.Name} {row.AgencyId} {Reasons.ForStaff(row.Reason)}",
            ("name", row => row.Name), ("need", row => row.Demand.Value), ("capacity", row => row.Capacity.Value), ("pounds", row => row.Pounds.Value),
            ("moved", row => row.CatchUp.Value), ("met", row => row.FillRate), ("reason", row => Reasons.ForStaff(row.Reason)));
    }
}
