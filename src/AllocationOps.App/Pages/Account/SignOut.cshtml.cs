using AllocationOps.App.Web;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Account;

[Authorize(Policies.AnyUser)]
internal sealed class SignOutModel : FormPage
{
    public async Task<IActionResult> OnPostAsync()
    {
        await HttpContext.SignOutAsync(Web.SignIn.Scheme);
        return LocalRedirect(Web.SignIn.Path);
    }
}
