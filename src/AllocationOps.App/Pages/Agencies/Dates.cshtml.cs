using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Exporting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Agencies;

/// <summary>A closure, or other figures for some days.</summary>
[Authorize(Policies.Managers)]
internal sealed class DatesModel(Installation bank) : AgencyForm(bank)
{
    public Agency Agency { get; private set; } = null!;

    /// <summary>Null for new dates.</summary>
    public AgencyOverride? Stored { get; private set; }

    public bool IsClosure => Typed("what", Stored is null || Stored.Capacity == Pounds.Zero ? "closed" : "figures") == "closed";

    public IActionResult OnPost()
    {
        DateOnly first = Stored?.From ?? TypedDay("from", "First day") ?? throw new InputException("Give the first day.");
        if (Stored is null && Agency.Overrides.Exists(other => other.From == first))
        {
            throw new InputException($"{Agency.Name} already has dates that start on {Show.Day(first)}. Change those, or start on another day.");
        }

        Dictionary<string, string?> row = TypedRow(["to", .. FigureColumns]);
        (row["id"], row["from"], row["capacity"]) = (Agency.Id, Show.Plain(first), IsClosure ? "0" : row["capacity"]);
        return FigureColumns.All(name => name == "per" || row[name] is "")
            ? throw new InputException("Give at least one figure for these days, or choose “It is closed”.")
            : Store(RequestFor(row), To.Agency(Agency.Id), "Saved. If these days have a run already, revise it to take them into account.");
    }

    public IActionResult OnPostRemove()
    {
        AgencyOverride stored = Stored ?? throw new InputException("There are no dates to remove.");
        return Store(RequestFor(new() { ["id"] = Agency.Id, ["from"] = Show.Plain(stored.From), ["to"] = Show.Plain(stored.To) }), To.Agency(Agency.Id), "The dates are removed.");
    }

    protected override void Load(FoodBankDb db)
    {
        Agency = AskedAgency(db);
        Stored = Asked("row") is not string id ? null : Agency.Overrides.Find(row => $"{row.Id}" == id) ?? throw new InputException("Those dates have been removed.");
        Prefill(Stored is null ? [] : Exports.Cells(Agency, Stored));
    }
}
