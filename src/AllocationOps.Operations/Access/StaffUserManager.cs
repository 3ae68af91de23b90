using AllocationOps.Data.Records;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;

namespace AllocationOps.Operations.Access;

/// <summary>Times Identity's lock-out by the installation's clock. In .NET 10 it reads only the machine's.</summary>
internal sealed class StaffUserManager(
    TimeProvider time,
    IUserStore<StaffUser> store,
    IOptions<IdentityOptions> options,
    IPasswordHasher<StaffUser> hasher,
    IEnumerable<IUserValidator<StaffUser>> userValidators,
    IEnumerable<IPasswordValidator<StaffUser>> passwordValidators,
    ILookupNormalizer normalizer,
    IdentityErrorDescriber errors,
    IServiceProvider services,
    ILogger<UserManager<StaffUser>> logger)
    : UserManager<StaffUser>(
        store, options, hasher, userValidators, passwordValidators, normalizer, errors, services, logger)
{
    public override async Task<bool> IsLockedOutAsync(StaffUser user) =>
        await GetLockoutEnabledAsync(user) && await GetLockoutEndDateAsync(user) > time.GetUtcNow();

    public override async Task<IdentityResult> AccessFailedAsync(StaffUser user)
    {
        DateTimeOffset? before = user.LockoutEnd;
        IdentityResult result = await base.AccessFailedAsync(user);
        bool justLocked = result.Succeeded && user.LockoutEnd != before;
        return justLocked
            ? await SetLockoutEndDateAsync(user, time.GetUtcNow() + Options.Lockout.DefaultLockoutTimeSpan)
            : result;
    }
}
