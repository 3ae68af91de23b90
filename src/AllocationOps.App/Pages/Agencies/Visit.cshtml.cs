using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Agencies;

/// <summary>Moves or drops one visit, or adds one.</summary>
[Authorize(Policies.Managers)]
internal sealed class VisitModel(Installation bank) : AgencyForm(bank)
{
    public Agency Agency { get; private set; } = null!;

    /// <summary>Null for a new visit.</summary>
    public DateOnly? Day { get; private set; }

    public IActionResult OnPost([FromForm] VisitForm form)
    {
        DateOnly to = form.To ?? throw new InputException($"Give the day of the visit.");
        return Apply(Day is null ? new VisitChange(Add: to) : new VisitChange(Move: Day, To: to));
    }

    public IActionResult OnPostDrop() => Apply(new VisitChange(Drop: Day));

    protected override void Load(FoodBankDb db)
    {
        Agency = AskedAgency(db);
        Day = Asked("day") is string day ? Period.ParseDay(day) : null;
    }

    private IActionResult Apply(VisitChange change) =>
        Done(To.Agency(Agency.Id), change.InWords(Agency.Name, Format), change.Apply(Bank, Agency.Id, Actor).Warnings);

    internal sealed record VisitForm([Display(Name = "Day")] DateOnly? To);
}
