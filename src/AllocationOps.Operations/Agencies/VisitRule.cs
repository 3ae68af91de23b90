using System.Collections.Concurrent;
using System.Globalization;
using AllocationOps.Model.Periods;
using Ical.Net.CalendarComponents;
using Ical.Net.DataTypes;

namespace AllocationOps.Operations.Agencies;

/// <summary>One part of a calendar other than its weekdays. <see cref="ToString"/> is how it is stored and exported.</summary>
internal abstract record VisitRule
{
    private const int MaxCachedYears = 10_000;

    /// <summary>Thousands of agencies share a few rules, and expanding one is slow.</summary>
    private static readonly ConcurrentDictionary<(VisitRule, int), DateOnly[]> Years = new();

    /// <summary>Reads what <see cref="ToString"/> wrote.</summary>
    public static VisitRule Parse(string stored) => stored.Split(' ') switch
    {
        [string day] => new Once(Date(day)),
        ["every", string weeks, "weeks", "from", string day] => new EveryFewWeeks(int.Parse(weeks, CultureInfo.InvariantCulture), Date(day)),
        [string week, string day] => new Monthly(
            week == "last" ? Monthly.Last : week[0] - '0',
            Enum.GetValues<DayOfWeek>().Single(weekday => $"{weekday}".StartsWith(day, StringComparison.Ordinal))),
        _ => throw new FormatException($"\"{stored}\" is not a stored visit rule."),
    };

    public IEnumerable<DateOnly> Between(DateOnly from, DateOnly to) => Enumerable.Range(from.Year, to.Year - from.Year + 1)
        .SelectMany(In)
        .Where(day => from <= day && day <= to);

    public abstract bool FallsInEvery(Cadence period);

    protected abstract DateOnly[] Expand(int year);

    private static DateOnly Date(string text) => DateOnly.ParseExact(text, "O", CultureInfo.InvariantCulture);

    private static DateOnly[] Occurrences(DateOnly start, string recurrence, int year)
    {
        var series = new CalendarEvent { Start = new CalDateTime(start), RecurrenceRule = new RecurrenceRule(recurrence) };
        return
        [
            .. series.GetOccurrences(new CalDateTime(year, 1, 1))
                .Select(occurrence => occurrence.Period.StartTime.Date)
                .TakeWhile(day => day.Year <= year)
                .Where(day => day.Year == year),
        ];
    }

    private DateOnly[] In(int year)
    {
        if (Years.TryGetValue((this, year), out DateOnly[]? days))
        {
            return days;
        }

        if (Years.Count >= MaxCachedYears)
        {
            Years.Clear();
        }

        return Years[(this, year)] = Expand(year);
    }

    /// <param name="Week">From 1 to 5, or <see cref="Last"/>. A month with no fifth such day has no visit.</param>
    internal sealed record Monthly(int Week, DayOfWeek Day) : VisitRule
    {
        public const int Last = -1;

        public string Ordinal => Week switch { Last => "last", 1 => "1st", 2 => "2nd", 3 => "3rd", _ => $"{Week}th" };

        public override bool FallsInEvery(Cadence period) => period == Cadence.Monthly && Week != 5;

        public override string ToString() => $"{Ordinal} {Day.ToString()[..3]}";

        protected override DateOnly[] Expand(int year) => Occurrences(
            new DateOnly(year - 1, 12, 1),
            FormattableString.Invariant($"FREQ=MONTHLY;BYDAY={Week}{Day.ToString()[..2].ToUpperInvariant()}"),
            year);
    }

    internal sealed record EveryFewWeeks(int Weeks, DateOnly First) : VisitRule
    {
        public override bool FallsInEvery(Cadence period) => Weeks * 7 <= period.NominalDays();

        public override string ToString() => $"every {Weeks} weeks from {First:O}";

        protected override DateOnly[] Expand(int year) => Occurrences(First, $"FREQ=WEEKLY;INTERVAL={Weeks}", year);
    }

    internal sealed record Once(DateOnly Day) : VisitRule
    {
        public override bool FallsInEvery(Cadence period) => false;

        public override string ToString() => $"{Day:O}";

        protected override DateOnly[] Expand(int year) => Day.Year == year ? [Day] : [];
    }
}
