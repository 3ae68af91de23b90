using AllocationOps.Data;
using AllocationOps.Operations.Links;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Link;

/// <param name="Amount">People or a weight, as the agency's need is stated.</param>
internal sealed record NeedForm(string Amount = "", string Reason = "");

internal sealed class NeedModel(Installation bank) : LinkPage(bank)
{
    public IActionResult OnPost([FromForm] NeedForm form)
    {
        double amount = form.Amount.Length == 0 ? 0
            : DemandRequests.CountsPeople(Agency) ? ReadCount(form.Amount, Text["need.box"])
            : ReadWeight(form.Amount, Text["need.box"]).Value;
        DemandRequests.Ask(Bank, Agency, amount, form.Reason);
        return Done(Text["need.thanks"], Home);
    }
}
