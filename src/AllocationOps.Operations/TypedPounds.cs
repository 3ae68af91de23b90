using System.Globalization;
using System.Text.RegularExpressions;
using AllocationOps.Model;
using AllocationOps.Model.Errors;

namespace AllocationOps.Operations;

/// <summary>One figure typed by a person. With no column to settle what a comma means, it may only mark thousands.</summary>
internal static partial class TypedPounds
{
    /// <param name="field">The option or the box that it was typed into.</param>
    public static Pounds Parse(string text, string field) =>
        Pattern().Match(text.Trim()) is { Success: true } match
        && decimal.TryParse(match.Groups["number"].ValueSpan, NumberStyles.Number, CultureInfo.InvariantCulture, out decimal pounds)
        && pounds <= (decimal)Pounds.Largest.Value
            ? Pounds.Of(pounds)
            : throw new InputException($"{field}: \"{text}\" is not an amount of pounds. Give a number from 0 to {Pounds.Largest}, such as 1200 or 61.5.");

    [GeneratedRegex(@"^(?<number>([0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+)(\.[0-9]+)?|\.[0-9]+) *(lbs?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Pattern();
}
