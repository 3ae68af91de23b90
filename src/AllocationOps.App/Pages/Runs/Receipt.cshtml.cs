using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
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

    public IActionResult OnPost()
    {
        var entry = new ReceiptEntry(Run.Period, Share.AgencyId, TypedAmount("pounds", "Pounds collected") ?? throw new InputException("Give the pounds collected, or 0."))
        {
            Lot = Correcting is null ? Typed("lot") : Correcting.LotId is long id ? Lots[id].Code : null,
            Date = Correcting is null ? TypedDay("date", "Day") : Correcting.Date,
            SignedBy = Typed("signed"),
            Declined = Ticked("declined"),
        };
        Receipts.Record(Bank, [entry], Actor);
        return Done(Listing.With(("correct", null)), "The receipt is recorded.");
    }

    protected override void Load(FoodBankDb db)
    {
        base.Load(db);
        Share = AskedShare(db, InForce ?? throw new InputException($"{Run.Period} has no released run, so there is nothing to collect."));
        Stored = [.. db.Receipts.Where(row => row.Period == Run.Period && row.AgencyId == Share.AgencyId).OrderBy(row => row.Id)];
        List<long> allocated = [.. db.AllocationLines.Where(line => line.RunId == Share.RunId && line.AgencyId == Share.AgencyId).Select(line => line.LotId)];
        Lots = db.LotsWithIds(allocated.Union(Stored.Select(receipt => receipt.LotId).OfType<long>())).ToDictionary(lot => lot.Id);
    }
}
