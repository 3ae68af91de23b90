using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace AllocationOps.App.Pages.People;

[Authorize(Policies.Managers)]
internal sealed class PeopleModel(Installation bank) : FormPage
{
    private const string Address = "/people";

    public Installation Bank => bank;

    /// <summary>Shown once, in answer to the request that made it, and never put in a cookie or an address.</summary>
    public (string Label, string Secret, string Advice)? Made { get; private set; }

    private string Actor => User.Actor();

    public IActionResult OnPostAdd([FromForm] NewUserForm form)
    {
        Role role = AccessNames.ParseRole(form.Role);
        return ShowLink(form.Name, Invitations.ForNewUser(bank, form.Name, role, Actor));
    }

    public IActionResult OnPostInvite([FromForm] UserForm form) =>
        ShowLink(form.User, Invitations.ForUser(bank, form.User, Actor));

    public IActionResult OnPostRole([FromForm] UserForm form)
    {
        UserRow changed = Users.SetRole(bank, form.User, AccessNames.ParseRole(form.Role), Actor);
        return Done($"{changed.Name} is now a {changed.Role.Name()}.", changed.Name == Actor ? "/" : Address);
    }

    public IActionResult OnPostUnlock([FromForm] UserForm form) =>
        Done($"{Users.Unlock(bank, form.User, Actor).Name} can sign in again.", Address);

    public IActionResult OnPostRemove([FromForm] UserForm form)
    {
        UserRow removed = Users.Remove(bank, form.User, Actor);
        string tokensLeft = bank.Store.Read(db => ApiTokens.LeftBy(db, removed.Name));
        return Done($"{removed.Name} is removed and signed out.{tokensLeft}", Address);
    }

    public IActionResult OnPostToken([FromForm] TokenForm form)
    {
        NewToken made = ApiTokens.Add(bank, form.Token, AccessNames.ParseRole(form.Role), form.Days, Actor);
        Made = ($"The token {made.Name}", made.Token, "Copy it now: it cannot be shown again.");
        return Page();
    }

    public IActionResult OnPostRevoke([FromForm] RevokeForm form) =>
        Done($"The token {ApiTokens.Revoke(bank, form.Revoke, Actor).Name} no longer works.", Address);

    private PageResult ShowLink(string name, string path)
    {
        string advice = $"Give it to them, and they choose their own password. It works once, within {Invitations.Days} days.";
        Made = ($"The link for {name}", Request.FullAddress(bank, path), advice);
        return Page();
    }

    internal sealed record NewUserForm(string Name = "", string Role = "");

    internal sealed record UserForm(string User = "", string Role = "");

    internal sealed record TokenForm(int? Days, string Token = "", string Role = "");

    internal sealed record RevokeForm(string Revoke = "");
}
