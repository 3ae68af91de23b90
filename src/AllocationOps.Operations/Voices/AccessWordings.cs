using System.Diagnostics;
using AllocationOps.Model.Remedies;

namespace AllocationOps.Operations.Voices;

internal static class AccessWordings
{
    public static Wording Of(AccessRemedy remedy) => remedy switch
    {
        AccessRemedy.ListUsers => ListedBy("user list"),
        AccessRemedy.ListTokens => ListedBy("token list"),
        _ => throw new UnreachableException($"{remedy} has no wording."),
    };

    private static Wording ListedBy(string command) => new(
        CommandLine: $"\"allocops {command}\" and the People page list them.",
        Console: "The People page lists them.")
    {
        Page = "/people",
    };
}
