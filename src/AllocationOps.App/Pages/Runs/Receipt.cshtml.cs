using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Collecting;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

/// <summary>One agency's receipts for a period, by day and lot.</summary>
internal sealed class ReceiptModel(Installation bank) : RunPage(bank)
{
    public Allocation Share { get; private set; } = null!;

    public IReadOnlyList<Receipt> Stored { get; private set; } = [];

    /// <summary>The lots that it was allocated or has a receipt for, by id.</summary>
    public IReadOnlyDictionary<long, Lot> Lots { get; private set; } = null!;

    public Receipt? Correcting => Stored.FirstOrDefault(receipt => $"{receipt.Id}" == Asked("correct"));

    public IActionResult OnPost([FromForm] ReceiptForm form)
    {
        Pounds typed = form.Pounds ?? throw new InputException($"Give the {Format.Units} collected, or 0.");
        var entry = new ReceiptEntry(Run.Period, Share.AgencyId, Format.Matched(typed, Correcting?.Pounds ?? typed))
        {
            Lot = Correcting is null ? form.Lot : Correcting.LotId is long id ? Lots[id].Code : null,
            Date = Correcting is null ? form.Date : Correcting.Date,
            SignedBy = form.Signed,
            Declined = form.Declined,
        };
        Receipts.Record(Bank, [entry], Actor);
        return Done(Listing.With(("correct", null)), "The receipt is recorded.");
    }

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Share = AskedShare(db, InForce ?? throw new InputException($"{Run.Period} has no released run, so there is nothing to collect."));
        Stored = ReceiptLists.Of(db, Run.Period, Share.AgencyId);
        Lots = ReceiptLists.LotsOf(db, Share, Stored).ToDictionary(lot => lot.Id);
    }

    internal sealed record ReceiptForm(
        [Display(Name = "Amount collected")] Pounds? Pounds,
        [Display(Name = "Day")] DateOnly? Date,
        string Lot = "",
        string Signed = "",
        bool Declined = false);
}
