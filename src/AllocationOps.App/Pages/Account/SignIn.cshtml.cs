using System.ComponentModel.DataAnnotations;
using System.Text;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Account;

[AllowAnonymous]
internal sealed class SignInModel(Installation bank) : FormPage
{
    public bool HasManager => bank.Store.Read(Users.HasManager);

    public async Task<IActionResult> OnPostAsync([FromForm] SignInForm form, string? next)
    {
        StaffUser user = SignIns.Check(bank, form.Name, form.Password) ?? throw new InputException(
            $"That name and password were not accepted. After {IdentityServices.MaxFailedSignIns} wrong passwords, "
            + $"a name is locked for {IdentityServices.LockoutMinutes} minutes.");
        await HttpContext.SignInAsync(user);
        return LocalRedirect(Url.IsLocalUrl(next) && Ascii.IsValid(next) ? next : "/");
    }

    internal sealed record SignInForm(string Name = "", [DataType(DataType.Password)] string Password = "");
}
