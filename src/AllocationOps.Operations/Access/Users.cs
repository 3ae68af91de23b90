using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Access;

internal sealed record UserRow(string Name, Role Role, bool HasPassword, DateTime? LockedUntil, DateTime AddedAt);

/// <summary>The staff who may sign in.</summary>
internal static class Users
{
    public static IReadOnlyList<UserRow> List(Installation bank, FoodBankDb db) =>
        [.. db.Set<StaffUser>().AsEnumerable().OrderBy(user => user.NormalizedName, StringComparer.Ordinal).Select(user => Row(bank, user))];

    public static bool HasManager(FoodBankDb db) => Managers(db).Any();

    /// <summary>Without a password the user cannot sign in until invited.</summary>
    public static StaffUser Add(Installation bank, FoodBankDb db, string? name, Role role, string? password, string actor)
    {
        var user = new StaffUser { Name = AccessNames.Checked(name), Role = role, AddedAt = bank.UtcNow };
        if (Find(db, user.Name) is not null || user.Name.Equals(AuditLog.Schedule, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"The name \"{user.Name}\" is taken. Choose another.");
        }

        (password is null ? db.Users().CreateAsync(user) : db.Users().CreateAsync(user, password)).OrThrow();
        AuditLog.Record(bank, db, actor, $"Added {user.Name} as a {role.Name()}.");
        return user;
    }

    public static UserRow SetRole(Installation bank, string? name, Role role, string actor) => bank.Store.Write(db =>
    {
        StaffUser user = Get(db, name);
        if (user.Role != role)
        {
            KeepAManager(db, user);
            Invitations.WithdrawThoseBy(db, user);
            user.Role = role;
            AuditLog.Record(bank, db, actor, $"Made {user.Name} a {role.Name()}.");
        }

        return Row(bank, user);
    });

    public static UserRow Remove(Installation bank, string? name, string actor) => bank.Store.Write(db =>
    {
        StaffUser user = Get(db, name);
        KeepAManager(db, user);
        Invitations.WithdrawThoseBy(db, user);
        db.Users().DeleteAsync(user).OrThrow();
        AuditLog.Record(bank, db, actor, $"Removed the user {user.Name}.");
        return Row(bank, user);
    });

    public static UserRow Unlock(Installation bank, string? name, string actor) => bank.Store.Write(db =>
    {
        StaffUser user = Get(db, name);
        (user.LockedUntil, user.FailedSignIns) = (null, 0);
        AuditLog.Record(bank, db, actor, $"Unlocked {user.Name}.");
        return Row(bank, user);
    });

    /// <summary>Also lifts a lock-out, and ends the user's sign-ins and open invitations.</summary>
    public static StaffUser SetPassword(Installation bank, FoodBankDb db, StaffUser user, string password, string actor)
    {
        (user.PasswordHash, user.LockedUntil, user.FailedSignIns) = (null, null, 0);
        db.Users().AddPasswordAsync(user, password).OrThrow();
        Invitations.Withdraw(db, user);
        AuditLog.Record(bank, db, actor, $"Set the password of {user.Name}.");
        return user;
    }

    public static StaffUser? Find(FoodBankDb db, string? name) => AccessNames.Clean(name) is string clean ? db.Users().FindByNameAsync(clean).Now() : null;

    public static StaffUser Get(FoodBankDb db, string? name) =>
        Find(db, name) ?? throw new InputException($"There is no user \"{name}\". \"allocops user list\" and the People page list them.");

    public static UserRow Row(Installation bank, StaffUser user) =>
        new(user.Name, user.Role, user.PasswordHash is not null, user.LockedUntil > bank.UtcNow ? user.LockedUntil : null, user.AddedAt);

    private static IQueryable<StaffUser> Managers(FoodBankDb db) => db.Set<StaffUser>().Where(user => user.Role == Role.Manager && user.PasswordHash != null);

    private static void KeepAManager(FoodBankDb db, StaffUser leaving)
    {
        if (Managers(db).Select(user => user.Id).Take(2).ToList() is [Guid only] && only == leaving.Id)
        {
            throw new InputException($"{leaving.Name} is the only manager who can sign in. Make someone else a manager first.");
        }
    }
}
