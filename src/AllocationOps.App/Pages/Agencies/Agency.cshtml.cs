using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.History;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Agencies;

internal sealed class AgencyModel(Installation bank) : AgencyForm(bank)
{
    private const int RecentPeriods = 8;

    public Agency Agency { get; private set; } = null!;

    /// <summary>The ids of the records that were merged into it.</summary>
    public IReadOnlyList<string> FormerIds { get; private set; } = [];

    /// <summary>Newest first.</summary>
    public IReadOnlyList<AgencyPeriod> Recent { get; private set; } = [];

    public static string InWords(AgencyOverride row)
    {
        string?[] figures =
        [
            row.Demand is Pounds demand ? $"need {demand} lb" : row.People is double people ? $"{people:#,0.##} people" : null,
            row.Capacity is Pounds capacity ? $"capacity {capacity} lb" : null,
            row.Refrigerated is Pounds cold ? $"refrigerator {cold} lb" : null,
            row.Frozen is Pounds frozen ? $"freezer {frozen} lb" : null,
        ];
        return row.Capacity == Pounds.Zero ? "Closed" : $"Each {row.Per.Unit()}: {Words.Series([.. figures.OfType<string>()])}";
    }

    public IActionResult OnPost() => Store(
        RequestFor(new() { ["id"] = Agency.Id, ["active"] = Entered("active") }),
        To.Agency(Agency.Id),
        Entered("active") == "no" ? $"{Agency.Name} is left out of later runs. Runs already made stay as they are." : $"{Agency.Name} takes part in later runs.");

    protected override void Load(FoodBankDb db)
    {
        Agency = AskedAgency(db);
        FormerIds = new Merges(db).RecordsOf(Agency.Id)[1..];
        Run? latest = db.Runs.Where(run => run.Status == RunStatus.Released).OrderByDescending(run => run.FirstDay).FirstOrDefault();
        Recent = latest is null ? [] : [.. AgencyTotals.Recent(db, latest, RecentPeriods, Agency.Id)[Agency.Id].Reverse()];
    }
}
