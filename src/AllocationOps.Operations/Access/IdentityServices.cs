using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Identity.EntityFrameworkCore;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

namespace AllocationOps.Operations.Access;

/// <summary>
/// The container of ASP.NET Core Identity, for the commands and the console alike. It is built on first use.
/// Each scope works in the caller's transaction, so a change and its audit entry commit together.
/// </summary>
internal static class IdentityServices
{
    public const int MaxFailedSignIns = 5;
    public const int LockoutMinutes = 15;

    /// <summary>Of PBKDF2 with SHA-512. It is more than twice Identity's default.</summary>
    private const int HashIterations = 220_000;

    private static readonly Lazy<ServiceProvider> Container = new(Build);

    public static IPasswordHasher<StaffUser> Hasher => Container.Value.GetRequiredService<IPasswordHasher<StaffUser>>();

    /// <summary>Waits for the answer, because operations and their transactions are synchronous.</summary>
    public static T Ask<T>(Installation bank, FoodBankDb db, Func<UserManager<StaffUser>, Task<T>> ask)
    {
        using IServiceScope scope = Container.Value.CreateScope();
        Caller caller = scope.ServiceProvider.GetRequiredService<Caller>();
        (caller.Db, caller.Time) = (db, bank.Time);
        return ask(scope.ServiceProvider.GetRequiredService<UserManager<StaffUser>>()).GetAwaiter().GetResult();
    }

    /// <summary>What Identity refuses is thrown as bad input, which takes the whole transaction back.</summary>
    public static void Change(Installation bank, FoodBankDb db, Func<UserManager<StaffUser>, Task<IdentityResult>> change)
    {
        IdentityResult result = Ask(bank, db, change);
        if (!result.Succeeded)
        {
            List<Message> problems = [.. result.Errors.Select(error => Message.Plain(error.Description))];
            throw new InputException(problems);
        }
    }

    private static ServiceProvider Build()
    {
        var services = new ServiceCollection();
        services.AddIdentityCore<StaffUser>(Configure).AddUserManager<StaffUserManager>();
        services.Configure<PasswordHasherOptions>(hashing => hashing.IterationCount = HashIterations);
        services.Replace(ServiceDescriptor.Singleton<IPasswordHasher<StaffUser>, PasswordHasher<StaffUser>>());
        services.Replace(ServiceDescriptor.Singleton<IPasswordValidator<StaffUser>, PasswordRules>());
        services.AddScoped<Caller>();
        services.AddScoped(scope => scope.GetRequiredService<Caller>().Time);

        // AddEntityFrameworkStores would resolve the context, and the scope would then dispose of it before the commit.
        services.AddScoped<IUserStore<StaffUser>>(scope =>
            new UserOnlyStore<StaffUser, FoodBankDb, Guid>(scope.GetRequiredService<Caller>().Db));
        return services.BuildServiceProvider(validateScopes: true);
    }

    private static void Configure(IdentityOptions options)
    {
        options.Lockout.MaxFailedAccessAttempts = MaxFailedSignIns;
        options.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(LockoutMinutes);

        // Identity's default allows ASCII only. AccessNames has the rule for names.
        options.User.AllowedUserNameCharacters = "";
    }

    /// <summary>What a scope borrows from the operation that opened it.</summary>
    private sealed class Caller
    {
        public FoodBankDb Db { get; set; } = null!;

        public TimeProvider Time { get; set; } = null!;
    }
}
