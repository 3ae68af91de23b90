using System.ComponentModel.DataAnnotations;
using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Operations.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.Filters;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace AllocationOps.App.Pages.Account;

[AllowAnonymous]
internal sealed class WelcomeModel(Installation bank) : FormPage
{
    /// <summary>Null for the first manager, who has no name yet.</summary>
    public string? Invited { get; private set; }

    private string Secret => $"{RouteData.Values["secret"]}";

    [NonHandler]
    public override void OnPageHandlerExecuting(PageHandlerExecutingContext context)
    {
        Invitee? invitee = Invitations.Open(bank, Secret);
        Invited = invitee?.Name;
        if (invitee is null)
        {
            context.Result = User.IsSignedIn() ? LocalRedirect("/") : HttpContext.Refuse(StatusCodes.Status404NotFound, "This link no longer works",
                $"It works once, within {Invitations.Days} days. If you have chosen a password, sign in with it. If not, ask a manager for a new link.");
        }
    }

    public async Task<IActionResult> OnPostAsync([FromForm] WelcomeForm form)
    {
        string password = PasswordRules.TypedTwice(form.Password, form.Again);
        await HttpContext.SignInAsync(Invitations.Accept(bank, Secret, form.Name, password));
        return LocalRedirect("/");
    }

    internal sealed record WelcomeForm(
        string Name = "",
        [DataType(DataType.Password)] string Password = "",
        [DataType(DataType.Password)] string Again = "");
}
