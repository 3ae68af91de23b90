using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using Microsoft.AspNetCore.Identity;

namespace AllocationOps.Operations.Access;

/// <summary>ASP.NET Core Identity's view of one open transaction. Every task that it returns is already complete.</summary>
internal sealed class UserStore(FoodBankDb db) : IUserPasswordStore<StaffUser>, IUserSecurityStampStore<StaffUser>, IUserLockoutStore<StaffUser>
{
    public Task<IdentityResult> CreateAsync(StaffUser user, CancellationToken cancellationToken) => Saved(() => db.Add(user));

    public Task<IdentityResult> UpdateAsync(StaffUser user, CancellationToken cancellationToken) => Saved(() => db.Update(user));

    public Task<IdentityResult> DeleteAsync(StaffUser user, CancellationToken cancellationToken) => Saved(() => db.Remove(user));

    public Task<StaffUser?> FindByIdAsync(string userId, CancellationToken cancellationToken) => Task.FromResult(db.Set<StaffUser>().Find(Guid.Parse(userId)));

    public Task<StaffUser?> FindByNameAsync(string normalizedUserName, CancellationToken cancellationToken) =>
        Task.FromResult(db.Set<StaffUser>().SingleOrDefault(user => user.NormalizedName == normalizedUserName));

    public Task<string> GetUserIdAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult(user.Id.ToString());

    public Task<string?> GetUserNameAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult<string?>(user.Name);

    public Task SetUserNameAsync(StaffUser user, string? userName, CancellationToken cancellationToken) => Task.FromResult(user.Name = userName!);

    public Task<string?> GetNormalizedUserNameAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult<string?>(user.NormalizedName);

    public Task SetNormalizedUserNameAsync(StaffUser user, string? normalizedName, CancellationToken cancellationToken) =>
        Task.FromResult(user.NormalizedName = normalizedName!);

    public Task<string?> GetPasswordHashAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult(user.PasswordHash);

    public Task SetPasswordHashAsync(StaffUser user, string? passwordHash, CancellationToken cancellationToken) => Task.FromResult(user.PasswordHash = passwordHash);

    public Task<bool> HasPasswordAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult(user.PasswordHash is not null);

    public Task<string?> GetSecurityStampAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult<string?>(user.SecurityStamp);

    public Task SetSecurityStampAsync(StaffUser user, string stamp, CancellationToken cancellationToken) => Task.FromResult(user.SecurityStamp = stamp);

    public Task<DateTimeOffset?> GetLockoutEndDateAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult((DateTimeOffset?)user.LockedUntil);

    public Task SetLockoutEndDateAsync(StaffUser user, DateTimeOffset? lockoutEnd, CancellationToken cancellationToken) =>
        Task.FromResult(user.LockedUntil = lockoutEnd?.UtcDateTime);

    public Task<int> GetAccessFailedCountAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult(user.FailedSignIns);

    public Task<int> IncrementAccessFailedCountAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult(++user.FailedSignIns);

    public Task ResetAccessFailedCountAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult(user.FailedSignIns = 0);

    public Task<bool> GetLockoutEnabledAsync(StaffUser user, CancellationToken cancellationToken) => Task.FromResult(true);

    public Task SetLockoutEnabledAsync(StaffUser user, bool enabled, CancellationToken cancellationToken) => Task.CompletedTask;

    public void Dispose()
    {
    }

    private Task<IdentityResult> Saved(Action change)
    {
        change();
        db.SaveChanges();
        return Task.FromResult(IdentityResult.Success);
    }
}
