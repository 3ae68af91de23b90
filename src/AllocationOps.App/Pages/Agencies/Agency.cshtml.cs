using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Tracing;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Agencies;

internal sealed class AgencyModel(Installation bank) : AgencyForm(bank)
{
    private const int RecentPeriods = 8;
    private const int TracedDays = 14;

    public Agency Agency { get; private set; } = null!;

    /// <summary>The ids of the records that were merged into it.</summary>
    public IReadOnlyList<string> FormerIds { get; private set; } = [];

    /// <summary>Newest first.</summary>
    public IReadOnlyList<AgencyPeriod> Recent { get; private set; } = [];

    /// <summary>Its food of the last two weeks, and what it is promised.</summary>
    public IReadOnlyList<TraceRow> Trace { get; private set; } = [];

    public AgencyCalendar Calendar { get; private set; } = null!;

    public string InWords(AgencyOverride row)
    {
        string?[] figures =
        [
            row.Demand is Pounds demand ? $"need {Format.Weight(demand)}" : row.People is double people ? $"{Format.Number(people)} people" : null,
            row.Capacity is Pounds capacity ? $"capacity {Format.Weight(capacity)}" : null,
            row.Refrigerated is Pounds cold ? $"refrigerator {Format.Weight(cold)}" : null,
            row.Frozen is Pounds frozen ? $"freezer {Format.Weight(frozen)}" : null,
        ];
        return row.Capacity == Pounds.Zero ? "Closed" : $"Each {row.Per.Unit()}: {Words.Series([.. figures.OfType<string>()])}";
    }

    public IActionResult OnPost([FromForm] ActiveForm form) => Store(
        RequestFor(new() { ["id"] = Agency.Id, ["active"] = form.Active }),
        To.Agency(Agency.Id),
        form.Active == "no"
            ? $"{Agency.Name} is left out of later runs. Runs already made stay as they are."
            : $"{Agency.Name} takes part in later runs.");

    protected override void Load(FoodBankDb db)
    {
        Agency = AskedAgency(db);
        FormerIds = new Merges(db).RecordsOf(Agency.Id)[1..];
        Calendar = AgencyCalendar.Of(db, Agency.Id, Bank.Today);
        Trace = Traces.OfAgency(Bank, db, Agency.Id, Bank.Today.AddDays(-TracedDays), HistoryRange.All.To);
        Recent = AgencyTotals.Latest(db, RecentPeriods, Agency.Id);
    }

    internal sealed record ActiveForm(string Active = "");
}
