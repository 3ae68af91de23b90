using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Account;

[Authorize(Policies.AnyUser)]
internal sealed class PasswordModel(Installation bank) : FormPage
{
    public Task<IActionResult> OnPostAsync([FromForm] string? current, [FromForm] string? password, [FromForm] string? again) => TryAsync(async () =>
    {
        await HttpContext.SignInAsync(SignIns.ChangePassword(bank, User.Actor(), current ?? "", PasswordRules.TypedTwice(password, again))
            ?? throw new InputException($"Your current password was not accepted, so nothing was changed."));
        return Done("Your password is changed.", "/");
    });
}
