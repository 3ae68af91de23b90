using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata.Builders;

namespace AllocationOps.Operations.Access;

/// <summary>Whom a link is for. The name is null for the first manager, who has yet to choose one.</summary>
internal sealed record Invitee(string? Name);

internal static class Invitations
{
    public const int Days = 3;

    /// <summary>The path of a link for the first manager, or null once there is one.</summary>
    public static string? ForFirstManager(Installation bank) => bank.Store.Write(db => Users.HasManager(db) ? null : Issue(bank, db, null, ""));

    /// <summary>Adds a user with no password, and gives the path of their link.</summary>
    public static string ForNewUser(Installation bank, string? name, Role role, string actor) =>
        bank.Store.Write(db => For(bank, db, Users.Add(bank, db, name, role, password: null, actor), actor));

    public static string ForUser(Installation bank, string? name, string actor) =>
        bank.Store.Write(db => For(bank, db, Users.Get(bank, db, name), actor));

    /// <summary>The path of a link that replaces the user's earlier ones. A password that the user has works until the link is used.</summary>
    public static string For(Installation bank, FoodBankDb db, StaffUser user, string actor)
    {
        Withdraw(db, user);
        AuditLog.Record(bank, db, actor, $"Made a link with which {user.Name} can choose a password.");
        return Issue(bank, db, user.Id, actor);
    }

    /// <summary>Null if the link is unknown, used or too old.</summary>
    public static Invitee? Open(Installation bank, string secret) => bank.Store.Read(db =>
        Find(bank, db, secret) is Invitation invitation ? new Invitee(UserOf(db, invitation)?.Name) : null);

    public static StaffUser Accept(Installation bank, string secret, string? name, string password) => bank.Store.Write(db =>
    {
        Invitation invitation = Find(bank, db, secret) ?? throw new InputException($"This link has been used or is too old. Ask for a new one.");
        db.Remove(invitation);
        return UserOf(db, invitation) is StaffUser user
            ? Users.SetPassword(bank, db, user, password, user.Name)
            : Users.Add(bank, db, name, Role.Manager, password, AccessNames.Checked(name));
    });

    public static void Withdraw(FoodBankDb db, StaffUser user) => db.Set<Invitation>().Where(invitation => invitation.UserId == user.Id).ExecuteDelete();

    /// <summary>A manager who loses that role may have kept a link that they made for another.</summary>
    public static void WithdrawThoseBy(FoodBankDb db, StaffUser user) => db.Set<Invitation>().Where(invitation => invitation.IssuedBy == user.Name).ExecuteDelete();

    private static Invitation? Find(Installation bank, FoodBankDb db, string secret)
    {
        Invitation? invitation = db.Set<Invitation>().Find(Secrets.Hash(secret));
        if (invitation is null || invitation.ExpiresAt <= bank.UtcNow)
        {
            return null;
        }

        bool forFirstManager = invitation.UserId is null;
        return forFirstManager && Users.HasManager(db) ? null : invitation;
    }

    private static StaffUser? UserOf(FoodBankDb db, Invitation invitation) =>
        invitation.UserId is Guid id ? db.Set<StaffUser>().Find(id) : null;

    private static string Issue(Installation bank, FoodBankDb db, Guid? userId, string actor)
    {
        DateTime now = bank.UtcNow;
        db.Set<Invitation>().Where(invitation => invitation.ExpiresAt <= now).ExecuteDelete();
        string secret = Secrets.New();
        db.Add(new Invitation { Hash = Secrets.Hash(secret), UserId = userId, IssuedBy = actor, ExpiresAt = now.AddDays(Days) });
        return $"/account/welcome/{secret}";
    }
}
