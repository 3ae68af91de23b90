using System.Globalization;
using System.Text.RegularExpressions;

namespace AllocationOps.Operations.Reports;

/// <summary>An agency's time as clock times, for its calendar file.</summary>
internal sealed partial record VisitHours(TimeOnly Start, TimeOnly? End)
{
    /// <summary>Null unless the whole text is a time or a range that can mean only one thing. "2:30" and "9-11" are not.</summary>
    public static VisitHours? Read(string text)
    {
        string[] parts = Dash().Split(text.Trim().Replace("noon", "12 pm", StringComparison.OrdinalIgnoreCase));
        return parts switch
        {
            [string only] when Clock(only) is TimeOnly start => new VisitHours(start, null),
            [string from, string to] when Clock(to) is TimeOnly end && StartOf(from, to, end) is TimeOnly start && start < end =>
                new VisitHours(start, end),
            _ => null,
        };
    }

    /// <summary>In "9-11am" and "11-1pm" the start is the last such hour before the end.</summary>
    private static TimeOnly? StartOf(string from, string to, TimeOnly end)
    {
        bool borrowsHalf = ClockText().Match(to).Groups["half"].Success && !ClockText().Match(from).Groups["half"].Success;
        return !borrowsHalf ? Clock(from)
            : Clock($"{from} pm") is TimeOnly afternoon && afternoon < end ? afternoon
            : Clock($"{from} am");
    }

    private static TimeOnly? Clock(string text)
    {
        Match match = ClockText().Match(text);
        if (!match.Success)
        {
            return null;
        }

        string digits = match.Groups["hour"].Value;
        int hour = int.Parse(digits, CultureInfo.InvariantCulture);
        int minute = int.Parse("0" + match.Groups["minute"].Value, CultureInfo.InvariantCulture);
        if (match.Groups["half"].Value.ToUpperInvariant() is { Length: > 0 } half)
        {
            return hour is >= 1 and <= 12 ? new TimeOnly((hour % 12) + (half == "P" ? 12 : 0), minute) : null;
        }

        // "7:00" may be an evening, and "02:30" an afternoon that a spreadsheet misread.
        int earliest = digits.Length == 2 ? 6 : 9;
        return text.Contains(':') && hour >= earliest && hour <= 23 ? new TimeOnly(hour, minute) : null;
    }

    [GeneratedRegex(@"^(?<hour>[0-9]{1,2})([:.](?<minute>[0-5][0-9])(:00)?)?\s*((?<half>[ap])\.?\s?m\.?)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ClockText();

    [GeneratedRegex(@"\s*[-–—]\s*|\s+(?:to|a)\s+", RegexOptions.IgnoreCase)]
    private static partial Regex Dash();
}
