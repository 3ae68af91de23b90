using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Operations.Tracing;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Stock;

internal sealed class LotModel(Installation bank) : ConsolePage(bank)
{
    public Lot Lot { get; private set; } = null!;

    public IReadOnlyList<StockEntry> Entries { get; private set; } = [];

    public Pounds Awaiting { get; private set; }

    public IReadOnlyList<TraceRow> Trace { get; private set; } = [];

    /// <summary>Who would lose what by a write-off. Staff see it before it is made.</summary>
    public IReadOnlyList<Shortage.Loss> Losses { get; private set; } = [];

    public Pounds WrittenOffByStaff => Lot.WrittenOff - Lot.BeforeOpening;

    public static string InWords(StockEntry entry) => (entry.Movement, Back: entry.Pounds < Pounds.Zero) switch
    {
        (Movement.Received, _) => "Received",
        (Movement.Allocated, false) => entry.Period is null ? "Handed out" : "Allocated",
        (Movement.Expired, false) => "Expired",
        (Movement.WrittenOff, false) => "Written off",
        (Movement.BeforeOpening, false) => "Written off as history",
        _ => "Back in stock",
    };

    public IActionResult OnPostWriteOff([FromForm] WriteOffForm form)
    {
        Pounds typed = form.Pounds ?? throw new InputException($"Give the {Format.Units} to write off.");
        Losses = typed > Lot.OnHand && form.Confirmed != typed ? WriteOffs.Preview(Bank, Lot.Code, typed) : [];
        if (Losses.Count > 0)
        {
            return Page();
        }

        return this.Once(() =>
        {
            (Pounds written, _, Shortage repair) = WriteOffs.Record(Bank, Lot.Code, typed, form.Reason, Actor, approved: true);
            return Done(To.Lot(Lot.Code), $"Wrote off {Bank.Format.Weight(written)}.", repair.Messages());
        });
    }

    public IActionResult OnPostUndo([FromForm] UndoForm form) => this.Once(() =>
    {
        Pounds returned = WriteOffs.Undo(Bank, Lot.Code, form.Back, Actor).Pounds;
        return Done(To.Lot(Lot.Code), $"Put back {Bank.Format.Weight(returned)}.");
    });

    public IActionResult OnPostRemove()
    {
        LotRemoval.Remove(Bank, [Lot.Code], Actor);
        return Done("/stock", $"Removed {Lot.Label}.");
    }

    protected override void Load(FoodBankDb db)
    {
        Lot = db.LotWithCode(Asked("id") ?? "");
        Awaiting = AwaitingPickup.Of(Bank, db).ByLot.GetValueOrDefault(Lot.Id);
        Trace = Traces.Of(Bank, db, [Lot.Id]);
        Entries = LotLists.Entries(db, Lot, Listing.Pager);
    }

    internal sealed record WriteOffForm([Display(Name = "Amount to write off")] Pounds? Pounds, string Reason = "", Pounds? Confirmed = null);

    internal sealed record UndoForm([Display(Name = "Amount to put back")] Pounds? Back);
}
