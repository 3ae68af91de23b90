using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.History;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.History;

internal sealed class OverTimeModel(Installation bank) : RangePage(bank)
{
    public IReadOnlyList<(string Id, string Name)> AgencyChoices { get; private set; } = [];

    public HistoryRow? Total { get; private set; }

    /// <summary>Empty when one agency is shown.</summary>
    public IReadOnlyList<HistoryRow> NetworkRows { get; private set; } = [];

    public IReadOnlyList<AgencyHistoryRow> AgencyRows { get; private set; } = [];

    public string OffPlanInWords(Pounds handedOut, Pounds fromCancelledRuns)
    {
        string?[] parts =
        [
            handedOut > Pounds.Zero ? $"{Format.Weight(handedOut)} handed out" : null,
            fromCancelledRuns > Pounds.Zero ? $"{Format.Weight(fromCancelledRuns)} from a cancelled run" : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    public IActionResult OnGetCsv() =>
        Problems.Count > 0 ? Page() : Downloads.Of(Asked("agency") is null ? HistorySheets.Of(NetworkRows) : HistorySheets.Of(AgencyRows), "history", "csv");

    protected override void Load(FoodBankDb db)
    {
        AgencyChoices = [.. AgencyLookup.AllByName(db).Select(agency => (agency.Id, agency.Name))];
        base.Load(db);
    }

    protected override (DateOnly First, DateOnly Last)? SpanOf(FoodBankDb db) => NetworkHistory.Span(db);

    protected override void LoadRange(FoodBankDb db)
    {
        if (Asked("agency") is string agency)
        {
            AgencyRows = AgencyHistory.Of(db, agency, Range, withMetrics: false);
        }
        else
        {
            (NetworkRows, Total) = NetworkHistory.WithTotal(db, Range);
        }
    }
}
