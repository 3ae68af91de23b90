using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Amending;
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

    /// <summary>Who would lose what. Staff see it before the correction is stored.</summary>
    public IReadOnlyList<Shortage.Loss> Losses { get; private set; } = [];

    public IActionResult OnPost([FromForm] DonationForm form)
    {
        Dictionary<string, string> row = form.ToRow(Lot?.Code ?? form.Id);
        if (Lot is null)
        {
            row["status"] = form.Status;
        }

        RowsRequest request = RequestFor(row) with
        {
            OnHand = form.OnHand,
            AlwaysNew = true,
            IsCorrection = Lot is not null,
            Approved = true,
        };
        if (Lot is not null)
        {
            Losses = Importer.Import(Bank, request with { DryRun = true }).Losses;
            string done = Losses.Count > 0 ? "Saved, and the orders are changed." : "Saved. Runs already made stay as they are until you revise them.";
            return Losses.Count > 0 && form.Confirmed != form.Pounds ? Page() : Store(request, To.Lot(Lot.Code), done);
        }

        RefuseIfKnown(request, $"There is a lot {form.Id} already. Correct that one, or give this one another ID.");
        return this.Once(() => Store(request, "/stock", "The donation is added."));
    }

    protected override void Load(FoodBankDb db)
    {
        Lot = Asked("id") is string code ? db.LotWithCode(code) : null;
        Prefill(Lot is null ? [] : Exports.Cells(Lot));
    }

    internal sealed record DonationForm
    {
        public string Id { get; init; } = "";

        public string Date { get; init; } = "";

        public string Donor { get; init; } = "";

        public string Product { get; init; } = "";

        public string Category { get; init; } = "";

        public string Storage { get; init; } = "";

        public string Location { get; init; } = "";

        [FromForm(Name = "supplier_lot")]
        public string SupplierLot { get; init; } = "";

        /// <summary>Only for a new donation. A stored lot is held on its own page.</summary>
        public string Status { get; init; } = "";

        public string Program { get; init; } = "";

        public string Expires { get; init; } = "";

        public string Pounds { get; init; } = "";

        /// <summary>The pounds for which staff have seen who would lose what.</summary>
        public string? Confirmed { get; init; }

        public string Cases { get; init; } = "";

        [FromForm(Name = "case_pounds")]
        public string CasePounds { get; init; } = "";

        [FromForm(Name = "on-hand")]
        public bool OnHand { get; init; }

        public Dictionary<string, string> ToRow(string id) => new()
        {
            ["id"] = id,
            ["date"] = Date,
            ["donor"] = Donor,
            ["product"] = Product,
            ["category"] = Category,
            ["storage"] = Storage,
            ["location"] = Location,
            ["supplier_lot"] = SupplierLot,
            ["program"] = Program,
            ["expires"] = Expires,
            ["pounds"] = Pounds,
            ["cases"] = Cases,
            ["case_pounds"] = CasePounds,
        };
    }
}
