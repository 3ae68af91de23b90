using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Stock;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Stock;

internal sealed class ListModel(Installation bank) : ConsolePage(bank)
{
    public bool ShowsAll => Asked("show") == "all";

    public StockReport Report { get; private set; } = null!;

    public IReadOnlyList<StockReport.Row> Rows { get; private set; } = [];

    public string? HeldWarning { get; private set; }

    public IActionResult OnGetExport() => Downloads.Of(Exports.Donations(Bank).In(Format), "donations", Asked("format"));

    protected override void Load(FoodBankDb db)
    {
        Report = StockReport.Of(Bank, db);
        HeldWarning = HeldRows.Warning(db) is { } held ? Voice.Say(held) : null;
        Rows = ShowsAll
            ? [.. LotLists.Search(db, Listing.Search, Listing.Pager).Select(lot => StockReport.Row.Of(Bank, lot))]
            : Listing.Of(
                Report.Lots, row => $"{row.Lot} {row.Product} {row.Donor} {row.Category}",
                ("until", row => row.GoodUntil), ("food", row => row.Product), ("date", row => row.Date), ("pounds", row => row.OnHand.Value));
    }
}
