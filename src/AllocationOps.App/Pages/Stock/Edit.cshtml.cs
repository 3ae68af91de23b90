using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using AllocationOps.Spreadsheets;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Stock;

[Authorize(Policies.Managers)]
internal sealed class EditModel(Installation bank) : RowForm(bank, ImportKind.Donations)
{
    /// <summary>Null for a new donation.</summary>
    public Lot? Lot { get; private set; }

    public IActionResult OnPost()
    {
        Dictionary<string, string?> row = TypedRow("date", "donor", "product", "category", "storage", "program", "expires", "pounds", "cases", "case_pounds");
        row["id"] = Lot?.Code ?? Typed("id");
        RowsRequest request = RequestFor(row) with { OnHand = Ticked("on-hand"), AlwaysNew = true, IsCorrection = Lot is not null };
        if (Lot is not null)
        {
            return Store(request, To.Lot(Lot.Code), "Saved. Runs already made stay as they are until you revise them.");
        }

        RefuseIfKnown(request, $"There is a lot {Typed("id")} already. Correct that one, or give this one another ID.");
        return this.Once(() => Store(request, "/stock", "The donation is added."));
    }

    protected override void Load(FoodBankDb db)
    {
        Lot = Asked("id") is string code ? LotModel.Find(db, code) : null;
        Prefill(Lot is null ? [] : Exports.Cells(Lot));
    }
}
