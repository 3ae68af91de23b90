using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Counting;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Stock;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Stock;

internal sealed class ListModel(Installation bank) : ConsolePage(bank)
{
    public bool ShowsAll => Asked("show") == "all";

    public bool ShowsProducts => Asked("show") == "products";

    public IReadOnlyList<StockReport.ProductRow> Products { get; private set; } = [];

    public StockReport Report { get; private set; } = null!;

    public IReadOnlyList<StockReport.Row> Rows { get; private set; } = [];

    public string? HeldWarning { get; private set; }

    public IActionResult OnGetExport() => Downloads.Of(Exports.Donations(Bank).In(Format), "donations", Asked("format"));

    public IActionResult OnGetCountSheet()
    {
        var sheet = CountSheet.Load(Bank);
        return Downloads.Of(Asked("format") == "xlsx" ? sheet.Workbook() : sheet.Pdf());
    }

    protected override void Load(FoodBankDb db)
    {
        Report = StockReport.Of(Bank, db);
        HeldWarning = HeldRows.Warning(db) is { } held ? Voice.Say(held) : null;
        if (ShowsProducts)
        {
            Products = Listing.Of(
                Report.Products, row => row.Product,
                ("food", row => row.Product), ("pounds", row => row.OnHand.Value), ("awaiting", row => row.AwaitingPickup.Value));
            return;
        }

        Rows = ShowsAll
            ? [.. LotLists.Search(db, Listing.Search, Listing.Pager).Select(lot => StockReport.Row.Of(Bank, lot))]
            : Listing.Of(
                Report.InStock(), row => $"{row.Lot} {row.Product} {row.Donor} {row.Category} {row.SupplierLot}",
                ("until", row => row.GoodUntil), ("food", row => row.Product), ("date", row => row.Date), ("pounds", row => row.OnHand.Value),
                ("awaiting", row => row.AwaitingPickup?.Value));
    }
}
