using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Stock;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Stock;

internal sealed class LotModel(Installation bank) : ConsolePage(bank)
{
    public Lot Lot { get; private set; } = null!;

    public IReadOnlyList<StockEntry> Entries { get; private set; } = [];

    public static Lot Find(FoodBankDb db, string? code) => db.Lots.SingleOrDefault(lot => lot.Code == code) ?? throw new InputException($"There is no lot \"{code}\".");

    public static string InWords(StockEntry entry) => (entry.Movement, Back: entry.Pounds < Pounds.Zero) switch
    {
        (Movement.Received, _) => "Received",
        (Movement.Allocated, false) => "Allocated",
        (Movement.Expired, false) => "Expired",
        (Movement.WrittenOff, false) => "Written off",
        (Movement.BeforeOpening, false) => "Written off as history",
        _ => "Back in stock",
    };

    public IActionResult OnPostWriteOff()
    {
        Pounds pounds = TypedAmount("pounds", "Pounds") ?? throw new InputException("Give the pounds to write off.");
        return this.Once(() => Done(To.Lot(Lot.Code), $"Wrote off {WriteOffs.Record(Bank, Lot.Code, pounds, Typed("reason"), Actor).Pounds} lb."));
    }

    public IActionResult OnPostUndo() =>
        this.Once(() => Done(To.Lot(Lot.Code), $"Put back {WriteOffs.Undo(Bank, Lot.Code, TypedAmount("back", "Pounds"), Actor).Pounds} lb."));

    public IActionResult OnPostRemove()
    {
        LotRemoval.Remove(Bank, [Lot.Code], Actor);
        return Done("/stock", $"Removed {Lot.Label}.");
    }

    protected override void Load(FoodBankDb db)
    {
        Lot = Find(db, Asked("id"));
        Entries = Listing.PageOf(db.StockEntries.Where(entry => entry.LotId == Lot.Id).OrderBy(entry => entry.Id));
    }
}
