using System.Globalization;
using System.Text.RegularExpressions;

namespace AllocationOps.Spreadsheets.Values;

/// <summary>A cell that holds a date, under each order that it could be written in. Which one holds is for its column to say.</summary>
internal sealed partial record DateText(DateOnly? MonthFirst, DateOnly? DayFirst, DateOnly? YearFirst = null)
{
    private const int FirstYear = 1950;
    private const int LastYear = 2199;

    /// <summary>It names only a month, and the dates are that month's first day.</summary>
    public bool MonthOnly { get; private init; }

    /// <summary>Written as 03.11.2026, which nearly always has the day first.</summary>
    public bool Dotted { get; private init; }

    public static DateText? Of(string text)
    {
        if (text.Length is 0 or > 60)
        {
            return null;
        }

        string date = Trimmings().Replace(CellText.Folded(text), "").Trim(' ', ',', '.');
        if (Serial().IsMatch(date))
        {
            // A spreadsheet's day number, from 1982 to 2091.
            return Certain(DateOnly.FromDateTime(DateTime.FromOADate(Number(date[..5]))));
        }

        string[] parts = Compact().Match(date) is { Success: true } compact
            ? [compact.Groups[1].Value, compact.Groups[2].Value, compact.Groups[3].Value]
            : Shape().IsMatch(date) ? [.. Parts().Matches(date).Select(part => part.Value)] : [];
        int named = Array.FindIndex(parts, part => char.IsLetter(part[0]));
        if (named >= 0)
        {
            int month = MonthNamed(parts[named]);
            return parts.Where((_, index) => index != named).ToArray() switch
            {
                [{ Length: 4 } year] => Month(year, month),
                [{ Length: 4 } year, string day] => Certain(Day(year, month, Number(day))),
                [string day, string year] => Certain(Day(year, month, Number(day))),
                _ => null,
            };
        }

        return parts switch
        {
            [{ Length: 4 } year, string month] => Month(year, Number(month)),
            [string month, { Length: 4 } year] => Month(year, Number(month)),
            [{ Length: 4 } year, string month, string day] => Certain(Day(year, Number(month), Number(day))),
            [string a, string b, string c] => new DateText(Day(c, Number(a), Number(b)), Day(c, Number(b), Number(a)), Day(a, Number(b), Number(c)))
            {
                Dotted = c.Length == 4 && date.Contains('.'),
            },
            _ => null,
        };
    }

    /// <summary>"Mar-27", which is how Excel writes a month to CSV. It writes a day as "27-Mar".</summary>
    public static DateText? OfShortMonth(string text) => text is [_, _, _, '-', _, _] ? Month(text[4..], MonthNamed(text[..3])) : null;

    public DateOnly? In(DateOrder order) => order switch
    {
        DateOrder.Dmy => DayFirst,
        DateOrder.Ymd => YearFirst ?? (MonthFirst == DayFirst ? DayFirst : null),
        _ => MonthFirst,
    };

    private static DateText? Certain(DateOnly? date) => date is null ? null : new DateText(date, date, date);

    private static DateText? Month(string year, int month) => Certain(Day(year, month, 1)) is DateText first ? first with { MonthOnly = true } : null;

    private static DateOnly? Day(string yearText, int month, int day)
    {
        int year = yearText.Length == 2 && Number(yearText) is >= 0 and int twoDigits ? twoDigits + (twoDigits < 80 ? 2000 : 1900) : Number(yearText);
        return year is >= FirstYear and <= LastYear && month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? new DateOnly(year, month, day)
            : null;
    }

    private static int Number(string digits) => int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : -1;

    private static int MonthNamed(string word) =>
        word.Length < 3 ? 0
            : Array.FindIndex(CultureInfo.InvariantCulture.DateTimeFormat.MonthNames, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase)) + 1;

    /// <summary>A weekday, a time of day with its zone, and the "th" of 4th.</summary>
    [GeneratedRegex(
        @"\(?\b(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\b\)?|(?<=[0-9])(st|nd|rd|th)\b( of\b)?" +
        @"|(t|,? (at )?)[0-9]{1,2}(:[0-9]{2}){1,2}([.,][0-9]+)? ?([ap]\.?m\.?)? ?(z|utc|gmt|[ecmp][sd]?t)?( ?[-+][0-9]{2}(:?[0-9]{2})?)?$")]
    private static partial Regex Trimmings();

    [GeneratedRegex(@"^[3-6][0-9]{4}([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex("^([12][0-9]{3})([0-9]{2})([0-9]{2})$")]
    private static partial Regex Compact();

    [GeneratedRegex("^[-–/.,' 0-9a-z]+$")]
    private static partial Regex Shape();

    [GeneratedRegex("[0-9]+|[a-z]+")]
    private static partial Regex Parts();
}
