using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Pages.Stock;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Exporting;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Agencies;

[Authorize(Policies.Managers)]
internal sealed class EditModel(Installation bank) : AgencyForm(bank)
{
    /// <summary>Null for a new one.</summary>
    public Agency? Agency { get; private set; }

    public IActionResult OnPost()
    {
        Dictionary<string, string?> row = TypedRow(["name", "email", "programs", "excludes", "language", .. FigureColumns]);
        row["id"] = Agency?.Id ?? Typed("id");
        row["days"] = Lists.Join(Request.Form["days"].OfType<string>());
        if (Agency is not null)
        {
            return Store(RequestFor(row), To.Agency(Agency.Id), "Saved. Runs already made stay as they are until you revise them.");
        }

        RefuseIfKnown(RequestFor(row), "An agency with that ID or name is stored already. Edit that one, or give this one an ID of its own.");
        return Store(RequestFor(row), "/agencies", $"Added {Show.Or(Typed("name"), Typed("id"))}.");
    }

    protected override void Load(FoodBankDb db)
    {
        Agency = Asked("id") is null ? null : AskedAgency(db);
        Prefill(Agency is null ? [] : Exports.Cells(Agency));
    }
}
