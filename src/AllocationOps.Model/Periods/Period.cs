using System.Globalization;
using System.Text.RegularExpressions;
using AllocationOps.Model.Errors;

namespace AllocationOps.Model.Periods;

/// <summary>A day, an ISO week or a month in the food bank's own calendar.</summary>
internal readonly partial record struct Period
{
    public const string HowToWrite = "Write a day as 2026-12-21, an ISO week as 2026-W52 or a month as 2026-12.";

    private Period(Cadence cadence, DateOnly firstDay) => (Cadence, FirstDay) = (cadence, firstDay);

    public Cadence Cadence { get; }

    public DateOnly FirstDay { get; }

    public DateOnly LastDay => Next.FirstDay.AddDays(-1);

    public int DayCount => Next.FirstDay.DayNumber - FirstDay.DayNumber;

    public IEnumerable<DateOnly> Days => Enumerable.Range(FirstDay.DayNumber, DayCount).Select(DateOnly.FromDayNumber);

    public Period Next => new(Cadence, Cadence == Cadence.Monthly ? FirstDay.AddMonths(1) : FirstDay.AddDays(Cadence.NominalDays()));

    public Period Previous => Holding(FirstDay.AddDays(-1), Cadence);

    /// <summary>The day that decides which month and year it counts in. For a week that is its Thursday, as in ISO 8601.</summary>
    public DateOnly CountedOn => Cadence == Cadence.Weekly ? FirstDay.AddDays(3) : FirstDay;

    /// <summary>For people: "Monday, December 21, 2026", "the week of December 21, 2026" or "December 2026".</summary>
    public string InWords => Cadence switch
    {
        Cadence.Daily => Format("dddd, MMMM d, yyyy"),
        Cadence.Weekly => $"the week of {Format("MMMM d, yyyy")}",
        _ => Format("MMMM yyyy"),
    };

    public static Period Holding(DateOnly day, Cadence cadence) => new(cadence, cadence switch
    {
        Cadence.Daily => day,
        Cadence.Weekly => day.AddDays(-(((int)day.DayOfWeek + 6) % 7)),
        _ => new DateOnly(day.Year, day.Month, 1),
    });

    public static Period Parse(string text) =>
        TryParse(text, out Period period) ? period : throw new InputException($"\"{text}\" is not a period. {HowToWrite}");

    public static DateOnly ParseDay(string text) => TryParse(text, out Period day) && day.Cadence == Cadence.Daily
        ? day.FirstDay
        : throw new InputException($"\"{text}\" is not a date. Write it as 2026-12-21.");

    public static bool TryParse(string text, out Period period)
    {
        Period? parsed = Pattern().Match(text.Trim()) is { Success: true } match ? From(match) : null;
        period = parsed ?? default;
        return parsed is not null;
    }

    public bool IsOver(DateOnly today) => LastDay < today;

    public override string ToString() => Cadence switch
    {
        Cadence.Daily => Format("yyyy-MM-dd"),
        Cadence.Weekly => $"{ISOWeek.GetYear(FirstDay)}-W{ISOWeek.GetWeekOfYear(FirstDay):00}",
        _ => Format("yyyy-MM"),
    };

    private string Format(string pattern) => FirstDay.ToString(pattern, CultureInfo.InvariantCulture);

    private static Period? From(Match match)
    {
        int? Part(string name) => match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : null;

        return (Part("year") ?? 0, Part("week"), Part("month"), Part("day")) switch
        {
            (int year, int week and >= 1, _, _) when week <= ISOWeek.GetWeeksInYear(year) =>
                new Period(Cadence.Weekly, ISOWeek.ToDateOnly(year, week, DayOfWeek.Monday)),
            (int year, _, int month and >= 1 and <= 12, null) => new Period(Cadence.Monthly, new DateOnly(year, month, 1)),
            (int year, _, int month and >= 1 and <= 12, int day and >= 1) when day <= DateTime.DaysInMonth(year, month) =>
                new Period(Cadence.Daily, new DateOnly(year, month, day)),
            _ => null,
        };
    }

    [GeneratedRegex("^(?<year>19[0-9]{2}|2[0-9]{3})-([Ww](?<week>[0-9]{1,2})|(?<month>[0-9]{1,2})(-(?<day>[0-9]{1,2}))?)$")]
    private static partial Regex Pattern();
}
