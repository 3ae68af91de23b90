using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Reports.Dock;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Visits;

internal sealed class PapersModel(Installation bank) : ConsolePage(bank)
{
    private DateOnly date;
    private Run run = null!;

    public IActionResult OnGet(string name) => name switch
    {
        "day-sheet.pdf" => Downloads.Of(Papers().DaySheet(date)),
        "tickets.pdf" => Downloads.Of(Papers().Tickets(date)),
        "any-day-tickets.pdf" => Downloads.Of(Papers().Tickets(null)),
        "pick-list.xlsx" => Downloads.Of(Papers().Workbook(date)),
        _ => NotFound(),
    };

    protected override void Load(FoodBankDb db)
    {
        date = VisitDay.ParseDate(Bank, Asked("date"));
        run = VisitDay.RunOf(Bank, db, date);
    }

    private DockPapers Papers() => DockPapers.Load(Bank, run, Asked("id"));
}
