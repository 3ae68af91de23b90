using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Operations.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;

namespace AllocationOps.App.Pages.Account;

[Authorize(Policies.AnyUser)]
internal sealed class PasswordModel(Installation bank) : FormPage
{
    public async Task<IActionResult> OnPostAsync([FromForm] PasswordForm form)
    {
        string password = PasswordRules.TypedTwice(form.Password, form.Again);
        StaffUser user = SignIns.ChangePassword(bank, User.Actor(), form.Current, password)
            ?? throw new InputException($"Your current password was not accepted, so nothing was changed.");
        await HttpContext.SignInAsync(user);
        return Done("Your password is changed.", "/");
    }

    internal sealed record PasswordForm(
        [DataType(DataType.Password)] string Current = "",
        [DataType(DataType.Password)] string Password = "",
        [DataType(DataType.Password)] string Again = "");
}
