using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;

namespace AllocationOps.App.Pages.Runs;

internal sealed class DetailsModel(Installation bank) : RunPage(bank)
{
    public IReadOnlyList<(Adjustment Change, string Name)> Adjustments { get; private set; } = [];

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Adjustments = RunParts.Adjustments(db, Run);
    }
}
