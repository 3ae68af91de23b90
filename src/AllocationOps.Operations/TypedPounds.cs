using System.Globalization;
using System.Text.RegularExpressions;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations;

/// <summary>One figure typed by a person. With no column to settle what a comma means, it may only mark thousands.</summary>
internal static partial class TypedPounds
{
    /// <param name="field">The option or the box that it was typed into.</param>
    /// <param name="format">Gives the unit, unless the text ends in "lb" or "kg".</param>
    public static Pounds Parse(string text, string field, Formatter format)
    {
        Match weight = WeightPattern().Match(text.Trim());
        Formatter unit = weight.Groups["lb"].Success ? Formatter.InPounds : weight.Groups["kg"].Success ? new(WeightUnit.Kg) : format;
        decimal largest = Math.Floor(unit.InUnits(Pounds.Largest));
        return Number(weight.Groups["number"].Value) is decimal amount && amount <= largest
            ? unit.FromUnits(amount)
            : throw new InputException(
                $"{field}: \"{text}\" is not an amount of {unit.Units}. Give a number from 0 to {largest:N0}, such as 1200 or 61.5.");
    }

    /// <summary>A figure with no unit. Null if the text is not one.</summary>
    public static decimal? Number(string text) =>
        NumberPattern().IsMatch(text) && decimal.TryParse(text, NumberStyles.Number, CultureInfo.InvariantCulture, out decimal number)
            ? number
            : null;

    [GeneratedRegex(@"^(?<number>[0-9,.]+)\s*((?<lb>lbs?)|(?<kg>kgs?))?$", RegexOptions.IgnoreCase)]
    private static partial Regex WeightPattern();

    [GeneratedRegex(@"^(([0-9]+|[1-9][0-9]{0,2}(,[0-9]{3})+)(\.[0-9]+)?|\.[0-9]+)$")]
    private static partial Regex NumberPattern();
}
