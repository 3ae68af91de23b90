using AllocationOps.App.Pages.Shared;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Languages;
using AllocationOps.Operations.Wishing;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Agencies;

[Authorize(Policies.Managers)]
internal sealed class WishesModel(Installation bank) : AgencyForm(bank)
{
    public WishForm Form { get; private set; } = null!;

    public IActionResult OnPost([FromForm] IFormCollection posted)
    {
        WishSheet.Save(Bank, Form.Agency.Id, Form.Read(posted), Actor);
        return Done(To.Agency(Form.Agency.Id), "Saved. The wishes count from the next run.");
    }

    protected override void Load(FoodBankDb db)
    {
        Agency agency = AskedAgency(db);
        Form = new WishForm(agency, WishSheet.For(db, agency), Localizer.English(Format), ByStaff: true);
    }
}
