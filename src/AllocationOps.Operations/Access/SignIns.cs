using AllocationOps.Data;
using AllocationOps.Data.Records;
using Microsoft.AspNetCore.Identity;

namespace AllocationOps.Operations.Access;

/// <summary>Checks passwords and sign-ins. A right password needs no write, so it does not wait for a run.</summary>
internal static class SignIns
{
    private static readonly StaffUser Nobody = new() { Role = Role.Viewer, AddedAt = default };
    private static readonly Lazy<string> NobodysHash = new(() => IdentityServices.Hasher.HashPassword(Nobody, Secrets.New()));

    /// <summary>
    /// Null for an unknown name, a wrong password or a locked user alike.
    /// A hash is worked out in each case, so none is plainly quicker.
    /// </summary>
    public static StaffUser? Check(Installation bank, string? name, string password)
    {
        StaffUser? user = bank.Store.Read(db => Users.Find(bank, db, name));
        string hash = user?.PasswordHash ?? NobodysHash.Value;
        bool right = IdentityServices.Hasher.VerifyHashedPassword(Nobody, hash, password) != PasswordVerificationResult.Failed;

        // Read again, because guesses made side by side may have locked the user meanwhile.
        if (user is null || bank.Store.Read(db => StillUnlocked(bank, db, user)) is not StaffUser current)
        {
            return null;
        }

        if (!right)
        {
            bank.Store.Write(db => CountFailure(bank, db, user));
            return null;
        }

        return current.AccessFailedCount == 0 ? current : bank.Store.Write(db => ForgetFailures(bank, db, user));
    }

    /// <summary>The user of an earlier sign-in. Null once they have been removed or have a new password.</summary>
    public static StaffUser? Resume(Installation bank, Guid id, string? securityStamp) =>
        bank.Store.Read(db => WithStamp(db, id, securityStamp));

    /// <summary>Null, and a step towards lock-out, if the current password is wrong.</summary>
    public static StaffUser? ChangePassword(Installation bank, string name, string current, string password) =>
        Check(bank, name, current) is null
            ? null
            : bank.Store.Write(db => Users.SetPassword(bank, db, Users.Get(bank, db, name), password, name));

    private static StaffUser? WithStamp(FoodBankDb db, Guid id, string? securityStamp) =>
        db.Set<StaffUser>().Find(id) is StaffUser user && user.SecurityStamp == securityStamp ? user : null;

    private static StaffUser? StillUnlocked(Installation bank, FoodBankDb db, StaffUser earlier) =>
        WithStamp(db, earlier.Id, earlier.SecurityStamp) is StaffUser user && !IsLockedOut(bank, db, user) ? user : null;

    private static bool IsLockedOut(Installation bank, FoodBankDb db, StaffUser user) =>
        IdentityServices.Ask(bank, db, users => users.IsLockedOutAsync(user));

    private static void CountFailure(Installation bank, FoodBankDb db, StaffUser earlier)
    {
        if (StillUnlocked(bank, db, earlier) is not StaffUser user)
        {
            return;
        }

        IdentityServices.Change(bank, db, users => users.AccessFailedAsync(user));
        if (IsLockedOut(bank, db, user))
        {
            string what = $"Locked {user.Name} out for {IdentityServices.LockoutMinutes} minutes "
                + $"after {IdentityServices.MaxFailedSignIns} wrong passwords.";
            AuditLog.Record(bank, db, "sign-in (automatic)", what);
        }
    }

    private static StaffUser? ForgetFailures(Installation bank, FoodBankDb db, StaffUser earlier)
    {
        StaffUser? user = StillUnlocked(bank, db, earlier);
        if (user is not null)
        {
            IdentityServices.Change(bank, db, users => users.ResetAccessFailedCountAsync(user));
        }

        return user;
    }
}
