using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;

namespace AllocationOps.App.Pages.Runs;

internal sealed class DetailsModel(Installation bank) : RunPage(bank)
{
    public IReadOnlyList<(Adjustment Change, string Name)> Adjustments { get; private set; } = [];

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Adjustments =
        [
            .. db.Adjustments.Where(row => row.RunId == Run.Id).Join(db.Agencies, row => row.AgencyId, agency => agency.Id, (row, agency) => new { row, agency.Name })
                .OrderBy(pair => pair.row.At).AsEnumerable().Select(pair => (pair.row, pair.Name)),
        ];
    }
}
