using AllocationOps.Data;
using AllocationOps.Operations.Links;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Link;

internal sealed class NeedModel(Installation bank) : LinkPage(bank)
{
    public Task<IActionResult> OnPostAsync([FromForm] string? amount, [FromForm] string? reason) => TryAsync(() =>
    {
        DemandRequests.Ask(Bank, Agency, Number(amount, "Your need") ?? 0, reason ?? "");
        return Done("Thank you. Our staff will look at it. Until then your need stays as it is.", Home);
    });
}
