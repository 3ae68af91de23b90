using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Text;

namespace AllocationOps.App.Commands;

/// <summary>Adds an option with a default to a command, and gives back the way to read it. A wrong value is refused with what would be right.</summary>
internal static partial class Choice
{
    public static Func<Invocation, T> Of<T>(Verb verb, string name, T usual, string description) where T : struct, Enum
    {
        string[] choices = [.. Enum.GetValues<T>().Select(value => value.Name())];
        Option<string?> option = Add(verb, name, string.Join('|', choices), $"{description} Default: {usual.Name()}.");
        return call => call.Get(option) is not string text ? usual
            : Names.TryParse(text, out T value) ? value
            : throw new InputException($"{name}: \"{text}\" is not one of its choices. Use {string.Join(", ", choices[..^1])} or {choices[^1]}.");
    }

    public static Func<Invocation, double> Number(Verb verb, string name, string unit, double usual, double least, double most, string description)
    {
        Option<string?> option = Add(verb, name, unit, $"{description} Default: {usual}.");
        return call => call.Get(option) is string text ? Number(name, text, least, most) : usual;
    }

    public static Func<Invocation, int> Whole(Verb verb, string name, int usual, int least, int most, string description)
    {
        Option<string?> option = Add(verb, name, "N", $"{description} Default: {usual}.");
        return call => call.Get(option) is not string text ? usual
            : Parse(text) is double value && double.IsInteger(value) && value >= least && value <= most ? (int)value
            : throw new InputException($"{name}: \"{text}\" will not do. Give a whole number from {least:N0} to {most:N0}.");
    }

    public static double Number(string name, string text, double least, double most) => Parse(text) is double value && value >= least && value <= most
        ? value
        : throw new InputException($"{name}: \"{text}\" will not do. Give a number from {least:#,0.###} to {most:#,0.###}, with a point before any decimals.");

    /// <summary>In pounds, unrounded. The text is in the food bank's unit, unless it ends in "lb" or "kg".</summary>
    public static double Weight(string name, string text, double least, Formatter format)
    {
        Match unit = UnitSuffix().Match(text);
        Formatter typedIn = unit.Success ? new(unit.Groups["kg"].Success ? WeightUnit.Kg : WeightUnit.Lb) : format;
        double most = Math.Floor(typedIn.InUnits(Pounds.Largest.Value));
        return Number(name, unit.Success ? text[..unit.Index] : text, least, most) * (double)typedIn.PoundsPerUnit;
    }

    private static Option<string?> Add(Verb verb, string name, string helpName, string description)
    {
        var option = new Option<string?>(name) { Description = description, HelpName = helpName };
        verb.Options.Add(option);
        return option;
    }

    /// <summary>Commas count only between thousands: "1,5" is refused, not read as 15.</summary>
    private static double? Parse(string text) =>
        double.TryParse(Thousands().IsMatch(text) ? text.Replace(",", "") : text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) ? value : null;

    [GeneratedRegex(@"^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$")]
    private static partial Regex Thousands();

    [GeneratedRegex(@"(?<=\d) *(lbs?|(?<kg>kgs?))$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitSuffix();
}
