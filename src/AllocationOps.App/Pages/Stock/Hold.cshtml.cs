using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Recalling;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Stock;

[Authorize(Policies.Managers)]
internal sealed class HoldModel(Installation bank) : ConsolePage(bank)
{
    public Lot Lot { get; private set; } = null!;

    /// <summary>Who would lose what.</summary>
    public IReadOnlyList<Shortage.Loss> Losses { get; private set; } = [];

    public IActionResult OnPostHold([FromForm] HoldForm form)
    {
        HoldOutcome outcome = LotHolds.Hold(Bank, Lot.Code, form.Reason, Actor, approved: true);
        string changed = outcome.Losses.Count > 0 ? $" It came off {Words.Count(outcome.Losses.Count, "order")}." : "";
        return Done(To.Lot(Lot.Code), $"The lot is on hold.{changed}", outcome.Warnings.Except(outcome.Losses.Select(loss => loss.InWords())));
    }

    public IActionResult OnPostEnd() => Done(To.Lot(Lot.Code), "The lot is back in the supply.", LotHolds.End(Bank, Lot.Code, Actor).Warnings);

    protected override void Load(FoodBankDb db)
    {
        Lot = db.LotWithCode(Asked("id") ?? "");
        Losses = Lot.IsOnHold ? [] : Shortages.PreviewAll(Bank, db, [Lot]).Losses;
    }

    internal sealed record HoldForm(string Reason = "");
}
