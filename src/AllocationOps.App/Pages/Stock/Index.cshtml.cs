using System.Diagnostics.CodeAnalysis;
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

    public IActionResult OnGetExport() => Downloads.Of(Exports.Donations(Bank), "donations", Asked("format"));

    protected override void Load(FoodBankDb db)
    {
        Report = StockReport.Of(Bank, db);
        HeldWarning = HeldRows.Warning(db) is { } held ? Voice.Say(held) : null;
        Rows = ShowsAll
            ? [.. Listing.PageOf(Matching(db.Lots, Listing.Search).OrderByDescending(lot => lot.Date).ThenByDescending(lot => lot.Id)).Select(lot => StockReport.Row.Of(Bank, lot))]
            : Listing.Of(
                Report.Lots, row => $"{row.Lot} {row.Product} {row.Donor} {row.Category}",
                ("until", row => row.GoodUntil), ("food", row => row.Product), ("date", row => row.Date), ("pounds", row => row.OnHand.Value));
    }

    /// <summary>Years of donations are searched in the database. SQLite lowers only ASCII, so the text is also tried as it was typed.</summary>
    [SuppressMessage("Globalization", "CA1304", Justification = "Translated to SQL.")]
    [SuppressMessage("Globalization", "CA1311", Justification = "Translated to SQL.")]
    [SuppressMessage("Performance", "CA1862", Justification = "Translated to SQL.")]
    private static IQueryable<Lot> Matching(IQueryable<Lot> lots, string text)
    {
        string lower = text.ToLowerInvariant();
        return text.Length == 0 ? lots :
            from lot in lots
            let words = lot.Code + " " + lot.Product + " " + lot.Donor + " " + lot.Category
            where words.ToLower().Contains(lower) || words.Contains(text)
            select lot;
    }
}
