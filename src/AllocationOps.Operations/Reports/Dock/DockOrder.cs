using System.Globalization;
using System.Text.RegularExpressions;

namespace AllocationOps.Operations.Reports.Dock;

/// <summary>Puts text that people typed in the order that they mean.</summary>
internal static partial class DockOrder
{
    /// <summary>A2 comes before A10.</summary>
    public static readonly StringComparer Natural =
        StringComparer.Create(CultureInfo.InvariantCulture, CompareOptions.IgnoreCase | CompareOptions.NumericOrdering);

    /// <summary>
    /// When a time such as "9:30", "1-3 pm" or "morning" starts. Text that names no time comes last. It guesses where
    /// <see cref="VisitHours"/> gives up, because a wrong guess here only moves a row.
    /// </summary>
    public static TimeOnly Starts(string time)
    {
        string text = Noon().Replace(time.ToLowerInvariant(), "12 pm");
        if (Clock().Matches(text) is not [Match start, ..] clocks)
        {
            return text.Contains("morning") || text == "am" ? new TimeOnly(8, 0)
                : text.Contains("afternoon") || text == "pm" ? new TimeOnly(13, 0)
                : text.Contains("evening") ? new TimeOnly(17, 0)
                : TimeOnly.MaxValue;
        }

        int hour = Number(start, "hour");
        bool endsLaterInAfternoon = clocks is [_, Match end, ..] && Half(end) == "p" && Number(end, "hour") % 12 > hour;

        // Nobody collects at three in the morning, so a bare 1 to 6 is after noon.
        bool isAfternoon = Half(start) == "p" || (Half(start) == "" && (endsLaterInAfternoon || start.Groups["hour"].Value is [>= '1' and <= '6']));
        return new TimeOnly(isAfternoon && hour < 12 ? hour + 12 : hour, Number(start, "minute"));
    }

    private static string Half(Match clock) => clock.Groups["half"].Value;

    private static int Number(Match clock, string part) =>
        clock.Groups[part].Success ? int.Parse(clock.Groups[part].Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(@"(?<![0-9])(?<hour>2[0-3]|[01]?[0-9])(?:[:.h]?(?<minute>[0-5][0-9]))?(?![0-9]|st|nd|rd|th)\s*(?:(?<half>[ap])\.?m?\b)?")]
    private static partial Regex Clock();

    [GeneratedRegex(@"\b(12\s*)?(noon|midday)\b")]
    private static partial Regex Noon();
}
