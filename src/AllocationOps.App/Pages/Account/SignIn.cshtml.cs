using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Account;

[AllowAnonymous]
internal sealed class SignInModel(Installation bank) : FormPage
{
    public bool HasManager => bank.Store.Read(Users.HasManager);

    public Task<IActionResult> OnPostAsync([FromForm] string? name, [FromForm] string? password, string? next) => TryAsync(async () =>
    {
        await HttpContext.SignInAsync(SignIns.Check(bank, name, password ?? "") ?? throw new InputException(
            $"That name and password were not accepted. After {IdentityServices.MaxFailedSignIns} wrong passwords, "
            + $"a name is locked for {IdentityServices.LockoutMinutes} minutes."));
        return LocalRedirect(Url.IsLocalUrl(next) && System.Text.Ascii.IsValid(next) ? next : "/");
    });
}
