using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Exporting;
using AllocationOps.Operations.Importing;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Agencies;

[Authorize(Policies.Managers)]
internal sealed class EditModel(Installation bank) : AgencyForm(bank)
{
    /// <summary>Null for a new one.</summary>
    public Agency? Agency { get; private set; }

    public IActionResult OnPost([FromForm] DetailsForm form)
    {
        RowsRequest request = RequestFor(form.ToRow(Agency?.Id ?? form.Id));
        if (Agency is not null)
        {
            return Store(request, To.Agency(Agency.Id), "Saved. Runs already made stay as they are until you revise them.");
        }

        RefuseIfKnown(request, $"An agency with that ID or name is stored already. Edit that one, or give this one an ID of its own.");
        return Store(request, "/agencies", $"Added {Show.Or(form.Name, form.Id)}.");
    }

    protected override void Load(FoodBankDb db)
    {
        Agency = Asked("id") is null ? null : AskedAgency(db);
        Prefill(Agency is null ? [] : Exports.Cells(Agency));
    }

    internal sealed record DetailsForm : FiguresForm
    {
        public string Id { get; init; } = "";

        public string Name { get; init; } = "";

        public string Email { get; init; } = "";

        public string Language { get; init; } = "";

        public string Programs { get; init; } = "";

        public string Excludes { get; init; } = "";

        public string[] Days { get; init; } = [];

        public Dictionary<string, string> ToRow(string id) => new(Figures())
        {
            ["id"] = id,
            ["name"] = Name,
            ["email"] = Email,
            ["language"] = Language,
            ["programs"] = Programs,
            ["excludes"] = Excludes,
            ["days"] = Lists.Join(Days),
        };
    }
}
