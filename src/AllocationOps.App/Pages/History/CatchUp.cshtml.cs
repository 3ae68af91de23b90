using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.CatchingUp;

namespace AllocationOps.App.Pages.History;

internal sealed class CatchUpModel(Installation bank) : ConsolePage(bank)
{
    public Outlook Outlook { get; private set; } = null!;

    public IReadOnlyList<OutlookRow> Rows { get; private set; } = [];

    protected override void Load(FoodBankDb db)
    {
        Outlook = Outlook.Of(Bank, db);
        Rows = Listing.Of(
            Outlook.Agencies, row => $"{row.Name} {row.Agency}",
            ("met", row => row.FillRate), ("name", row => row.Name), ("behind", row => row.Behind.Value),
            ("level", row => row.LevelBy ?? (row.IsBehind ? DateOnly.MaxValue : DateOnly.MinValue)));
    }
}
