using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Access;

internal sealed record UserRow(string Name, Role Role, bool HasPassword, DateTime? LockedUntil, DateTime AddedAt);

/// <summary>The staff who may sign in.</summary>
internal static class Users
{
    public static IReadOnlyList<UserRow> List(Installation bank, FoodBankDb db) =>
    [
        .. db.Set<StaffUser>().AsEnumerable()
            .OrderBy(user => user.NormalizedUserName, StringComparer.Ordinal)
            .Select(user => Row(bank, user)),
    ];

    public static bool HasManager(FoodBankDb db) => Managers(db).Any();

    /// <summary>Without a password the user cannot sign in until invited.</summary>
    public static StaffUser Add(Installation bank, FoodBankDb db, string? name, Role role, string? password, string actor)
    {
        var user = new StaffUser { UserName = AccessNames.Checked(name), Role = role, AddedAt = bank.UtcNow };
        if (Find(bank, db, user.Name) is not null || user.Name.Equals(AuditLog.Schedule, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"The name \"{user.Name}\" is taken. Choose another.");
        }

        IdentityServices.Change(bank, db, users => password is null ? users.CreateAsync(user) : users.CreateAsync(user, password));
        AuditLog.Record(bank, db, actor, $"Added {user.Name} as a {role.Name()}.");
        return user;
    }

    public static UserRow SetRole(Installation bank, string? name, Role role, string actor) => bank.Store.Write(db =>
    {
        StaffUser user = Get(bank, db, name);
        if (user.Role != role)
        {
            KeepAManager(db, user);
            Invitations.WithdrawThoseBy(db, user);
            user.Role = role;
            IdentityServices.Change(bank, db, users => users.UpdateAsync(user));
            AuditLog.Record(bank, db, actor, $"Made {user.Name} a {role.Name()}.");
        }

        return Row(bank, user);
    });

    public static UserRow Remove(Installation bank, string? name, string actor) => bank.Store.Write(db =>
    {
        StaffUser user = Get(bank, db, name);
        KeepAManager(db, user);
        Invitations.WithdrawThoseBy(db, user);
        IdentityServices.Change(bank, db, users => users.DeleteAsync(user));
        AuditLog.Record(bank, db, actor, $"Removed the user {user.Name}.");
        return Row(bank, user);
    });

    public static UserRow Unlock(Installation bank, string? name, string actor) => bank.Store.Write(db =>
    {
        StaffUser user = Get(bank, db, name);
        LiftLockout(bank, db, user);
        AuditLog.Record(bank, db, actor, $"Unlocked {user.Name}.");
        return Row(bank, user);
    });

    /// <summary>Also lifts a lock-out, and ends the user's sign-ins and open invitations.</summary>
    public static StaffUser SetPassword(Installation bank, FoodBankDb db, StaffUser user, string password, string actor)
    {
        IdentityServices.Change(bank, db, users => users.RemovePasswordAsync(user));
        IdentityServices.Change(bank, db, users => users.AddPasswordAsync(user, password));
        LiftLockout(bank, db, user);
        Invitations.Withdraw(db, user);
        AuditLog.Record(bank, db, actor, $"Set the password of {user.Name}.");
        return user;
    }

    public static StaffUser? Find(Installation bank, FoodBankDb db, string? name) =>
        AccessNames.Clean(name) is string clean ? IdentityServices.Ask(bank, db, users => users.FindByNameAsync(clean)) : null;

    public static StaffUser Get(Installation bank, FoodBankDb db, string? name) => Find(bank, db, name)
        ?? throw new InputException($"There is no user \"{name}\". {new AccessRemedy.ListUsers()}");

    public static UserRow Row(Installation bank, StaffUser user)
    {
        DateTime? lockedUntil = user.LockoutEnd > bank.Time.GetUtcNow() ? user.LockoutEnd?.UtcDateTime : null;
        return new UserRow(user.Name, user.Role, user.PasswordHash is not null, lockedUntil, user.AddedAt);
    }

    private static void LiftLockout(Installation bank, FoodBankDb db, StaffUser user)
    {
        IdentityServices.Change(bank, db, users => users.SetLockoutEndDateAsync(user, null));
        IdentityServices.Change(bank, db, users => users.ResetAccessFailedCountAsync(user));
    }

    private static IQueryable<StaffUser> Managers(FoodBankDb db) =>
        db.Set<StaffUser>().Where(user => user.Role == Role.Manager && user.PasswordHash != null);

    private static void KeepAManager(FoodBankDb db, StaffUser leaving)
    {
        if (Managers(db).Select(user => user.Id).Take(2).ToList() is [Guid only] && only == leaving.Id)
        {
            throw new InputException($"{leaving.Name} is the only manager who can sign in. Make someone else a manager first.");
        }
    }
}
