using AllocationOps.Model.Errors;
using AllocationOps.Operations.Access;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Shared;

/// <summary>For forms that add or take pounds. A browser that lost the answer offers to send the form again, which would count them twice.</summary>
internal static class SentForms
{
    /// <summary>Each showing of a form has its own anti-forgery token, so the same figures from a fresh page are a new change.</summary>
    public static IActionResult Once(this ConsolePage page, Func<IActionResult> change)
    {
        HttpRequest request = page.Request;
        string key = Secrets.Hash($"{request.Path}{request.QueryString}{QueryString.Create(request.Form)}");
        if (IdempotencyRecords.Claim(page.Bank, key, requestHash: key) is not null)
        {
            throw new InputException($"This form was sent before, so nothing was recorded this time. Check the stock. If you do mean to record the same again, send it once more.");
        }

        try
        {
            return change();
        }
        catch (InputException)
        {
            IdempotencyRecords.Forget(page.Bank, key);
            throw;
        }
    }
}
