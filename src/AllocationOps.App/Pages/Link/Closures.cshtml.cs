using AllocationOps.Data;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Links;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Link;

internal sealed record ClosuresForm(string[]? Shown, string[]? Closed);

internal sealed class ClosuresModel(Installation bank) : LinkPage(bank)
{
    public IEnumerable<(Period Period, PeriodFigures Figures)> Coming => Bank.Store.Read(db => ReportedLimits.Coming(Bank, db))
        .Select(period => (period, Figures: PeriodFigures.Of(Agency, period, Bank.Settings.Demand))).Where(row => row.Figures.Collects);

    public IActionResult OnPost([FromForm] ClosuresForm form)
    {
        Period[] shown = [.. (form.Shown ?? []).Select(ReadPeriod)];
        Period[] closed = [.. (form.Closed ?? []).Select(ReadPeriod)];
        ReportedLimits.SetClosures(Bank, Agency.Id, shown, closed);
        return Done(closed.Length > 0 ? Text["closures.thanks"] : Text["closures.thanksNone"], Home);
    }
}
