using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.HandingOut;
using AllocationOps.Operations.History;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.HandingOut;

/// <summary>Records a hand-out at once if its food is free. Otherwise staff first see who loses what.</summary>
internal sealed class HandoutsModel(Installation bank) : ConsolePage(bank)
{
    private const string Address = "/handouts";

    public IReadOnlyList<(string Value, string Label)> Agencies { get; private set; } = [];

    public IReadOnlyList<(string Value, string Label)> Foods { get; private set; } = [];

    public IReadOnlyList<HandoutRow> Rows { get; private set; } = [];

    /// <summary>Empty unless the form waits for staff to confirm.</summary>
    public IReadOnlyList<Shortage.Loss> Losses { get; private set; } = [];

    public IActionResult OnGetCsv() => Downloads.Of(
        HistorySheets.Of(Bank.Store.Read(db => HandoutLists.Between(db, HistoryRange.All.From, HistoryRange.All.To))), "hand-outs", "csv");

    public IActionResult OnPost([FromForm] HandoutForm form)
    {
        string food = form.Lot.Length > 0 ? form.Lot : form.Food;
        if (form.Agency.Length == 0 || food.Length == 0 || form.Pounds is not Pounds pounds)
        {
            throw new InputException($"Choose the agency and the food, and give the {Format.Units}.");
        }

        var request = new HandoutRequest(form.Agency, food, pounds) { Date = form.Date, Note = form.Note, Approved = true };
        Losses = form.Confirmed.Length > 0 ? [] : Handouts.Preview(Bank, request);
        return Losses.Count > 0 ? Page() : this.Once(() =>
        {
            HandoutResult result = Handouts.Record(Bank, request, Actor);
            string what = string.Join("; ", result.Handouts.Select(row => Handouts.InWords(Bank.Format, row)));
            return Done(Address, $"Recorded {what}.", result.Warnings);
        });
    }

    public IActionResult OnPostUndo([FromForm] UndoForm form) =>
        Done(Address, $"Took back {Handouts.InWords(Bank.Format, Handouts.Undo(Bank, form.Id, Actor))}.");

    protected override void Load(FoodBankDb db)
    {
        Rows = HandoutLists.Latest(db, Listing.Pager);
        if (!CanChange)
        {
            return;
        }

        Agencies = [.. AgencyLookup.AllByName(db).OrderBy(agency => !agency.Active).Select(agency => (agency.Id, Label(agency)))];
        Foods = [.. HandoutLots.InBuilding(Bank, db).Select(row => (row.Food, Label(row)))];
    }

    private static string Label(Agency agency) =>
        (agency.Id == agency.Name ? agency.Name : $"{agency.Name} ({agency.Id})") + (agency.Active ? "" : ", inactive");

    private string Label(FoodInBuilding row) => $"{row.Food} ({(row.Free > Pounds.Zero ? Format.Weight(row.Free) : "none")} free)";

    internal sealed record HandoutForm(
        [Display(Name = "Amount")] Pounds? Pounds,
        [Display(Name = "Day")] DateOnly? Date,
        string Agency = "",
        string Food = "",
        string Lot = "",
        string Note = "",
        string Confirmed = "");

    internal sealed record UndoForm(long Id);
}
