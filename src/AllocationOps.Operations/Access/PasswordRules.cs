using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;
using Microsoft.AspNetCore.Identity;

namespace AllocationOps.Operations.Access;

/// <summary>Length, not a mix of symbols: a few words are easier to remember and harder to guess.</summary>
internal sealed class PasswordRules : IPasswordValidator<StaffUser>
{
    public const int Shortest = 12;
    public const int Longest = 200;

    private const string KeyboardRuns = "012345678901234567890 abcdefghijklmnopqrstuvwxyz qwertyuiopasdfghjklzxcvbnm passwordpassword password1234567890";

    public static string TypedTwice(string? password, string? again) =>
        password == again ? password ?? "" : throw new InputException($"The two passwords differ. Type the same one twice.");

    public Task<IdentityResult> ValidateAsync(UserManager<StaffUser> manager, StaffUser user, string? password)
    {
        string? problem = password switch
        {
            null or { Length: < Shortest } => $"The password is too short. Use at least {Shortest} characters; three or four unrelated words work well.",
            { Length: > Longest } => $"The password is too long. Use at most {Longest} characters.",
            _ when password.Distinct().Count() < 5 || KeyboardRuns.Contains(password, StringComparison.OrdinalIgnoreCase)
                || password.Equals(user.Name, StringComparison.OrdinalIgnoreCase) => "The password is too easy to guess. Try three or four unrelated words.",
            _ => null,
        };
        return Task.FromResult(problem is null ? IdentityResult.Success : IdentityResult.Failed(new IdentityError { Description = problem }));
    }
}
