using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Pages.Stock;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Exporting;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Agencies;

internal sealed class ListModel(Installation bank) : ConsolePage(bank)
{
    public Period Now { get; private set; }

    public int Active { get; private set; }

    public int Inactive { get; private set; }

    public IReadOnlyList<Row> Rows { get; private set; } = [];

    public string NextVisit(Agency agency) => !agency.Active ? Formatter.Nothing
        : !VisitCalendar.HasCalendar(agency) ? "Any day"
        : VisitCalendar.Next(agency, Bank.Today, 1) is [DateOnly day] ? Format.Day(day)
        : "None";

    public IActionResult OnGetExport() => Downloads.Of(Exports.Agencies(Bank).In(Format), "agencies", Asked("format"));

    protected override void Load(FoodBankDb db)
    {
        // On one day most agencies would not collect, so a nightly schedule is shown by the week.
        Now = Period.Holding(Bank.Today, Bank.Settings.Schedule.Cadence == Cadence.Monthly ? Cadence.Monthly : Cadence.Weekly);
        List<Agency> all = AgencyLists.WithOverrides(db);
        (Active, Inactive) = (all.Count(agency => agency.Active), all.Count(agency => !agency.Active));
        Rows = Listing.Of(
            all.Select(agency => new Row(agency, new(() => PeriodFigures.Of(agency, Now, Bank.Settings.Demand)))),
            row => $"{row.Agency.Name} {row.Agency.Id} {row.Agency.Email} {row.Agency.Programs} {row.Agency.County} {row.Agency.Contact}",
            ("name", row => row.Agency.Name), ("id", row => row.Agency.Id),
            ("need", row => row.Figures.Demand.Value), ("capacity", row => row.Figures.Capacity?.Value));
    }

    internal sealed record Row(Agency Agency, Lazy<PeriodFigures> LazyFigures)
    {
        public PeriodFigures Figures => LazyFigures.Value;
    }
}
