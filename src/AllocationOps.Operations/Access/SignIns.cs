using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using Microsoft.AspNetCore.Identity;

namespace AllocationOps.Operations.Access;

/// <summary>Checks passwords. A right one needs no write, so signing in does not wait for a run.</summary>
internal static class SignIns
{
    private static readonly StaffUser Nobody = new() { Name = "", Role = Role.Viewer, AddedAt = default };
    private static readonly Lazy<string> NobodysHash = new(() => Identity.Hasher.HashPassword(Nobody, Secrets.New()));

    /// <summary>Null for an unknown name, a wrong password or a locked user alike. A hash is worked out in each case, so none is plainly quicker.</summary>
    public static StaffUser? Check(Installation bank, string? name, string password)
    {
        StaffUser? user = bank.Store.Read(db => Users.Find(db, name));
        bool right = Identity.Hasher.VerifyHashedPassword(Nobody, user?.PasswordHash ?? NobodysHash.Value, password) != PasswordVerificationResult.Failed;

        // Read again, because guesses made side by side may have locked the user meanwhile.
        if (user is null || bank.Store.Read(db => Open(bank, db, user)) is not StaffUser current)
        {
            return null;
        }

        if (!right || current.FailedSignIns > 0)
        {
            return bank.Store.Write(db => Count(bank, db, Open(bank, db, user), right));
        }

        return current;
    }

    /// <summary>Null, and a step towards lock-out, if the current password is wrong.</summary>
    public static StaffUser? ChangePassword(Installation bank, string name, string current, string password) =>
        Check(bank, name, current) is null ? null : bank.Store.Write(db => Users.SetPassword(bank, db, Users.Get(db, name), password, name));

    private static StaffUser? Open(Installation bank, FoodBankDb db, StaffUser checkedUser) =>
        db.Set<StaffUser>().Find(checkedUser.Id) is StaffUser user && user.SecurityStamp == checkedUser.SecurityStamp && !(user.LockedUntil > bank.UtcNow) ? user : null;

    private static StaffUser? Count(Installation bank, FoodBankDb db, StaffUser? user, bool right)
    {
        if (user is null)
        {
            return null;
        }

        (right ? db.Users().ResetAccessFailedCountAsync(user) : db.Users().AccessFailedAsync(user)).OrThrow();
        if (!right && user.FailedSignIns == 0)
        {
            // Identity has locked the user by the machine's clock; everything else here follows the installation's.
            user.LockedUntil = bank.UtcNow.AddMinutes(Identity.LockMinutes);
            AuditLog.Record(bank, db, "sign-in (automatic)", $"Locked {user.Name} out for {Identity.LockMinutes} minutes after {Identity.Tries} wrong passwords.");
        }

        return right ? user : null;
    }
}
