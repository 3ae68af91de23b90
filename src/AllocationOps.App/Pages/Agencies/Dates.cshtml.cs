using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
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

    public bool IsClosure => Entered("what", Stored is null || Stored.Capacity == Pounds.Zero ? "closed" : "figures") == "closed";

    public IActionResult OnPost([FromForm] DatesForm form)
    {
        DateOnly first = Stored?.From ?? form.From ?? throw new InputException($"Give the first day.");
        if (Stored is null && Agency.Overrides.Exists(other => other.From == first))
        {
            throw new InputException($"{Agency.Name} already has dates that start on {Format.Day(first)}. Change those, or start on another day.");
        }

        DatesForm dates = IsClosure ? form with { Capacity = "0" } : form;
        return dates.HasNoFigure()
            ? throw new InputException($"Give at least one figure for these days, or choose “It is closed”.")
            : Store(RequestFor(dates.ToRow(Agency.Id, first)), To.Agency(Agency.Id),
                "Saved. If these days have a run already, revise it to take them into account.");
    }

    public IActionResult OnPostRemove()
    {
        AgencyOverride stored = Stored ?? throw new InputException($"There are no dates to remove.");
        Dictionary<string, string> noFigures = new() { ["id"] = Agency.Id, ["from"] = $"{stored.From:O}", ["to"] = $"{stored.To:O}" };
        return Store(RequestFor(noFigures), To.Agency(Agency.Id), "The dates are removed.");
    }

    protected override void Load(FoodBankDb db)
    {
        Agency = AskedAgency(db);
        Stored = Asked("row") is not string id ? null
            : Agency.Overrides.Find(row => $"{row.Id}" == id) ?? throw new InputException($"Those dates have been removed.");
        Prefill(Stored is null ? [] : Exports.Cells(Agency, Stored));
    }

    internal sealed record DatesForm : FiguresForm
    {
        [Display(Name = "First day")]
        public DateOnly? From { get; init; }

        public string To { get; init; } = "";

        public Dictionary<string, string> ToRow(string id, DateOnly first) =>
            new(Figures()) { ["id"] = id, ["from"] = $"{first:O}", ["to"] = To };
    }
}
