using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Importing;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Stock;

internal sealed class HeldModel(Installation bank) : ConsolePage(bank)
{
    public IReadOnlyList<HeldView> Rows { get; private set; } = [];

    /// <summary>By row, who would lose what if it were a correction.</summary>
    public Dictionary<long, IReadOnlyList<Shortage.Loss>> Losses { get; private set; } = [];

    public IActionResult OnPost([FromForm] SettleForm form)
    {
        Settlement settlement = Names.TryParse(form.Settlement, out Settlement chosen)
            ? chosen
            : throw new InputException($"Say which it is, then settle it.");
        Settled settled = HeldRows.Settle(Bank, [form.Row], settlement, Actor, approved: true)[0];
        return Done(Listing.With(), Voice.Say(settled.What), settled.Warnings);
    }

    protected override void Load(FoodBankDb db)
    {
        Rows = Listing.PageOf(HeldRows.List(Bank));
        Losses = Rows.ToDictionary(row => row.Id, row => HeldRows.Losses(Bank, db, row));
    }

    internal sealed record SettleForm
    {
        public long Row { get; init; }

        public string Settlement { get; init; } = "";
    }
}
