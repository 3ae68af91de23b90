using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Links;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Link;

internal sealed class ClosuresModel(Installation bank) : LinkPage(bank)
{
    public IEnumerable<(Period Period, PeriodFigures Figures)> Coming => Bank.Store.Read(db => ReportedLimits.Coming(Bank, db))
        .Select(period => (period, Figures: PeriodFigures.Of(Agency, period, Bank.Settings.Demand))).Where(row => row.Figures.Collects);

    public Task<IActionResult> OnPostAsync([FromForm] string?[] shown, [FromForm] string?[] closed) => TryAsync(() =>
    {
        static Period[] Read(string?[] texts) => [.. texts.Select(text => Period.Parse(text ?? ""))];

        ReportedLimits.SetClosures(Bank, Agency.Id, Read(shown), Read(closed));
        return Done(closed.Length > 0 ? "Thank you. We will set no food aside for you while you are closed." : "Thank you. You have told us of no closure.", Home);
    });
}
