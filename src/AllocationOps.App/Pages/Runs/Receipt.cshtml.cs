using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Collecting;
using AllocationOps.Operations.Runs;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Runs;

/// <summary>One agency's receipts for a period, by visit, day and lot.</summary>
internal sealed class ReceiptModel(Installation bank) : RunPage(bank)
{
    public Allocation Share { get; private set; } = null!;

    public IReadOnlyList<Receipt> Stored { get; private set; } = [];

    /// <summary>The lots that it was allocated or has a receipt for, by id.</summary>
    public IReadOnlyDictionary<long, Lot> Lots { get; private set; } = null!;

    /// <summary>Empty with no calendar.</summary>
    public IReadOnlyList<BookedVisit> Visits { get; private set; } = [];

    public Receipt? Correcting => Stored.FirstOrDefault(receipt => $"{receipt.Id}" == Asked("correct"));

    public IActionResult OnPost([FromForm] ReceiptForm form)
    {
        Pounds typed = form.Pounds ?? throw new InputException($"Give the {Format.Units} collected, or 0.");
        var entry = new ReceiptEntry(Run.Period, Share.AgencyId, Format.Matched(typed, Correcting?.Pounds ?? typed))
        {
            Lot = Correcting is null ? form.Lot : Correcting.LotId is long id ? Lots[id].Code : null,
            Visit = Correcting is null ? form.Visit : Correcting.Visit,
            Date = Correcting is null ? form.Date : Correcting.Date,
            SignedBy = form.Signed,
            Declined = form.Declined,
        };
        Receipts.Record(Bank, [entry], Actor);
        return Done(Listing.With(("correct", null), ("handler", null)), "The receipt is recorded.");
    }

    public IActionResult OnPostCollected([FromForm] VisitForm form)
    {
        Receipts.MarkCollected(Bank, Run.Period, Share.AgencyId, form.Visit, Actor);
        return Done(Listing.With(("handler", null)), "The visit is recorded as collected.");
    }

    public IActionResult OnPostDidNotCome([FromForm] VisitForm form)
    {
        Receipts.MarkDidNotCome(Bank, Run.Period, Share.AgencyId, form.Visit, Actor);
        return Done(Listing.With(("handler", null)), "The visit's food is back in stock.");
    }

    public IActionResult OnPostUndo([FromForm] VisitForm form)
    {
        Receipts.Unmark(Bank, Run.Period, Share.AgencyId, form.Visit, Actor);
        return Done(Listing.With(("handler", null)), "The visit's receipts are removed.");
    }

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Run released = LastReleased ?? throw new InputException($"{Run.Period} has no released run, so there is nothing to collect.");
        Share = AskedShare(db, released);
        Visits = [.. VisitBook.Of(Bank, db, StoredRun.Load(db, released, Share.AgencyId)).Where(visit => visit.Day is not null)];
        Stored = ReceiptLists.Of(db, Run.Period, Share.AgencyId);
        Lots = ReceiptLists.LotsOf(db, Share, Stored).ToDictionary(lot => lot.Id);
    }

    internal sealed record ReceiptForm(
        [Display(Name = "Amount collected")] Pounds? Pounds,
        [Display(Name = "Day")] DateOnly? Date,
        DateOnly? Visit,
        string Lot = "",
        string Signed = "",
        bool Declined = false);

    internal sealed record VisitForm(DateOnly? Visit);
}
