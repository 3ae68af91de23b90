using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Reports;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using AllocationOps.Spreadsheets.Writing;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.History;

internal sealed class ServedModel(Installation bank) : RangePage(bank)
{
    private Dictionary<string, ShareReason> lately = [];

    public IReadOnlyList<AgencyStanding> All { get; private set; } = [];

    public IReadOnlyList<AgencyStanding> Rows { get; private set; } = [];

    public double NetworkFillRate { get; private set; }

    /// <summary>The pounds that would have brought it up to the network's share of need.</summary>
    public double Behind(AgencyStanding row) => Math.Max(0, Math.Round((NetworkFillRate * row.Demand.Value) - row.Pounds.Value));

    /// <summary>What held it back in the range's last run.</summary>
    public string Lately(AgencyStanding row) => lately.TryGetValue(row.Agency, out ShareReason reason) ? Reasons.ForStaff(reason) : "";

    public IActionResult OnGetCsv() => Problems.Count > 0 ? Page() : Downloads.Of(
        new Sheet(
            "Under-served",
            ["agency", "name", "demand", "pounds", "collected", "fillRate", "networkFillRate", "behind", "distributed"],
            All.Select(row => new object?[]
            {
                row.Agency, row.Name, row.Demand, row.Pounds, row.Collected, row.FillRate, NetworkFillRate, Behind(row), row.Distributed,
            })),
        "under-served",
        "csv");

    protected override void LoadRange(FoodBankDb db)
    {
        All = AgencyHistory.Standings(db, Range);
        NetworkFillRate = All.Count == 0 ? 0 : All.Total(row => row.Pounds).Value / All.Total(row => row.Demand).Value;
        Rows = Listing.Of(
            All, row => $"{row.Name} {row.Agency}",
            ("met", row => row.FillRate), ("name", row => row.Name), ("got", row => row.Distributed.Value), ("behind", row => Behind(row)));
        lately = ReleasedRuns.Latest(db, Range.To) is Run last ? RunParts.Shares(db, last).ToDictionary(row => row.AgencyId, row => row.Reason) : [];
    }
}
