using System.Text.RegularExpressions;

namespace AllocationOps.Spreadsheets.Values;

/// <summary>Finds the mail addresses in a cell, among names and remarks.</summary>
internal static partial class Addresses
{
    public static (List<string> Good, List<string> Bad) In(string text)
    {
        List<string> candidates = [.. Breaks().Split(text).Where(word => word.Contains('@')).Select(word => word.Trim('.', '\'', '‘', '’', '!', '?'))];
        ILookup<bool, string> found = candidates.Distinct(StringComparer.OrdinalIgnoreCase).ToLookup(word => word.Length <= 254 && Address().IsMatch(word));
        bool saysNone = Keywords.IsNothingOrNone(text) || Keywords.Word(text) is "no email" or "no e-mail";
        return ([.. found[true]], candidates.Count == 0 && !saysNone ? [text] : [.. found[false]]);
    }

    [GeneratedRegex("""[\s;,<>()\[\]"“”:/|]+""")]
    private static partial Regex Breaks();

    [GeneratedRegex(@"^[A-Za-z0-9_%+'&=#$-]+(\.[A-Za-z0-9_%+'&=#$-]+)*@([\p{L}0-9]([\p{L}0-9-]{0,61}[\p{L}0-9])?\.)+\p{L}{2,}$", RegexOptions.NonBacktracking)]
    private static partial Regex Address();
}
