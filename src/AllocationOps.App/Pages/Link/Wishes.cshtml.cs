using AllocationOps.App.Pages.Shared;
using AllocationOps.Data;
using AllocationOps.Operations.Wishing;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;

namespace AllocationOps.App.Pages.Link;

internal sealed class WishesModel(Installation bank) : LinkPage(bank)
{
    public WishForm Form { get; private set; } = null!;

    public IActionResult OnPost([FromForm] IFormCollection posted)
    {
        WishSheet.Save(Bank, Agency.Id, Form.Read(posted), staff: null);
        return Done(Text["wishes.thanks"], Home);
    }

    protected override void Load(PageHandlerExecutingContext context) =>
        Form = new WishForm(Agency, Bank.Store.Read(db => WishSheet.For(db, Agency)), Text, ByStaff: false);
}
