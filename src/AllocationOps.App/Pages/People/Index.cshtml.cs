using AllocationOps.App.Web;
using AllocationOps.Data;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Access;
using Microsoft.AspNetCore.Authorization;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Mvc.RazorPages;

namespace AllocationOps.App.Pages.People;

[Authorize(Policies.Managers)]
internal sealed class PeopleModel(Installation bank) : FormPage
{
    public Installation Bank => bank;

    /// <summary>Shown once, in answer to the request that made it, and never put in a cookie or an address.</summary>
    public (string Label, string Secret, string Advice)? Made { get; private set; }

    public Task<IActionResult> OnPostAddAsync([FromForm] string? name, [FromForm] string? role) => TryAsync(() => Invite(
        name, bank.Store.Write(db => Invitations.For(bank, db, Users.Add(bank, db, name, AccessNames.ParseRole(role), null, User.Actor()), User.Actor()))));

    public Task<IActionResult> OnPostInviteAsync([FromForm] string? user) =>
        TryAsync(() => Invite(user, bank.Store.Write(db => Invitations.For(bank, db, Users.Get(bank, db, user), User.Actor()))));

    public Task<IActionResult> OnPostRoleAsync([FromForm] string? user, [FromForm] string? role) => TryAsync(() =>
    {
        UserRow changed = Users.SetRole(bank, user, AccessNames.ParseRole(role), User.Actor());
        return Done($"{changed.Name} is now a {changed.Role.Name()}.", changed.Name == User.Actor() ? "/" : "/people");
    });

    public Task<IActionResult> OnPostUnlockAsync([FromForm] string? user) => TryAsync(() => Done($"{Users.Unlock(bank, user, User.Actor()).Name} can sign in again.", "/people"));

    public Task<IActionResult> OnPostRemoveAsync([FromForm] string? user) => TryAsync(() =>
    {
        UserRow removed = Users.Remove(bank, user, User.Actor());
        return Done($"{removed.Name} is removed and signed out.{bank.Store.Read(db => ApiTokens.LeftBy(db, removed.Name))}", "/people");
    });

    public Task<IActionResult> OnPostTokenAsync([FromForm] string? token, [FromForm] string? role, [FromForm] int? days) => TryAsync(() =>
    {
        NewToken made = ApiTokens.Add(bank, token, AccessNames.ParseRole(role), ModelState.IsValid ? days : 0, User.Actor());
        Made = ($"The token {made.Name}", made.Token, "Copy it now: it cannot be shown again.");
        return Page();
    });

    public Task<IActionResult> OnPostRevokeAsync([FromForm] string? revoke) =>
        TryAsync(() => Done($"The token {ApiTokens.Revoke(bank, revoke, User.Actor()).Name} no longer works.", "/people"));

    private PageResult Invite(string? name, string path)
    {
        Made = ($"The link for {name}", Request.FullAddress(bank, path), $"Give it to them, and they choose their own password. It works once, within {Invitations.Days} days.");
        return Page();
    }
}
