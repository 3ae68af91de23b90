using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Merging;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Agencies;

/// <summary>Staff choose the other record, see the two side by side, and confirm.</summary>
[Authorize(Policies.Managers)]
internal sealed class MergeModel(Installation bank) : AgencyForm(bank)
{
    public Agency From { get; private set; } = null!;

    /// <summary>Null until one is chosen.</summary>
    public Agency? Into { get; private set; }

    public IReadOnlyList<Agency> Others { get; private set; } = [];

    public IActionResult OnPost()
    {
        Agency into = Into ?? throw new InputException($"Choose the agency that stays.");
        MergeResult result = AgencyMerge.Run(Bank, Asked("id") ?? From.Id, into.Id, Actor);
        return Done(To.Agency(result.Into), result.InWords(), result.Warnings);
    }

    protected override void Load(FoodBankDb db)
    {
        From = AskedAgency(db);
        Into = Asked("into") is string into ? AgencyLookup.Get(db, into) : null;
        Others = AgencyLists.OtherThan(db, From.Id);
    }
}
