using System.Globalization;
using System.Text;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Access;

/// <summary>The names of users and tokens, which the audit log repeats.</summary>
internal static class AccessNames
{
    public const int Longest = 100;

    public static string Checked(string? text) => Clean(text) ?? throw new InputException(
        $"Give a name of 1 to {Longest} characters, on one line and without brackets.");

    /// <summary>Null if nobody could have this name. Brackets are kept for the log's own remarks, such as "(command line)".</summary>
    public static string? Clean(string? text) => text?.Trim() is { Length: > 0 and <= Longest } name && name.EnumerateRunes().All(IsAllowed) ? name : null;

    public static Role ParseRole(string? text) =>
        Names.TryParse(text ?? "", out Role role) ? role : throw new InputException($"\"{text}\" is not a role. Use viewer or manager.");

    private static bool IsAllowed(Rune letter) => letter.Value is not ('(' or ')' or 0xFFFD)
        && Rune.GetUnicodeCategory(letter) is not (UnicodeCategory.Control or UnicodeCategory.Format or UnicodeCategory.OtherNotAssigned);
}
