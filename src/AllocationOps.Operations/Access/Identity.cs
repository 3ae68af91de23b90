using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using Microsoft.AspNetCore.Identity;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Options;

namespace AllocationOps.Operations.Access;

/// <summary>ASP.NET Core Identity inside one of the store's transactions, so that a change and its audit entry commit together.</summary>
internal static class Identity
{
    public const int Tries = 5;
    public const int LockMinutes = 15;

    /// <summary>PBKDF2 with SHA-512, at more than twice Identity's default count.</summary>
    public static PasswordHasher<StaffUser> Hasher { get; } = new(Options.Create(new PasswordHasherOptions { IterationCount = 220_000 }));

    public static UserManager<StaffUser> Users(this FoodBankDb db) => new(
        new UserStore(db),
        Options.Create(new IdentityOptions { Lockout = { MaxFailedAccessAttempts = Tries } }),
        Hasher,
        [],
        [new PasswordRules()],
        new UpperInvariantLookupNormalizer(),
        new IdentityErrorDescriber(),
        null!,
        NullLogger<UserManager<StaffUser>>.Instance);

    /// <summary>The store is synchronous, so this never waits.</summary>
    public static T Now<T>(this Task<T> task) => task.GetAwaiter().GetResult();

    public static void OrThrow(this Task<IdentityResult> task)
    {
        if (task.Now() is { Succeeded: false } result)
        {
            throw new InputException([.. result.Errors.Select(error => error.Description)]);
        }
    }
}
