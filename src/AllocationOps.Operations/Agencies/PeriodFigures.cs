using AllocationOps.Model;
using AllocationOps.Operations.Periods;

namespace AllocationOps.Operations.Agencies;

/// <summary>An agency's demand and limits for one period, with its overrides applied. A null limit is not stated.</summary>
internal sealed record PeriodFigures(Pounds Demand, Pounds? Capacity, Pounds? Refrigerated, Pounds? Frozen, bool Collects)
{
    /// <summary>The agency's overrides must be loaded.</summary>
    public static PeriodFigures Of(Agency agency, Period period, DemandSettings settings)
    {
        bool byWeekday = period.Cadence == Cadence.Daily && agency.Days != Weekdays.None;
        if (byWeekday && !agency.Days.HasFlag(period.FirstDay.DayOfWeek.Weekday()))
        {
            return new PeriodFigures(Pounds.Zero, null, null, null, Collects: false);
        }

        decimal daysCovered = byWeekday ? 7m / agency.Days.Each().Count() : period.Cadence.NominalDays();
        Figures[][] days = [.. period.Days.Select(day => InForce(agency, day))];

        decimal? Scaled(Pounds? amount, Figures figures) => amount?.Hundredths / 100m * daysCovered / figures.Per.NominalDays();
        decimal? Stated(Figures[] day, Func<Figures, Pounds?> figure) => day.Select(row => Scaled(figure(row), row)).FirstOrDefault(value => value is not null);
        decimal DemandOn(Figures[] day) => day
            .Select(row => Scaled(row.Demand, row) ?? (row.People is double people ? settings.PoundsFor(people, daysCovered) : null))
            .FirstOrDefault(value => value is not null) ?? 0;
        decimal CapacityOn(Figures[] day) => Stated(day, row => row.Capacity) ?? DemandOn(day);

        // A day with no limit of its own counts for all that the agency can handle on it.
        Pounds? Limit(Func<Figures, Pounds?> figure) => days.Any(day => Stated(day, figure) is not null)
            ? RoundedDown(days.Average(day => Stated(day, figure) ?? CapacityOn(day)))
            : null;

        return new PeriodFigures(
            Pounds.Of(days.Average(DemandOn)), Limit(row => row.Capacity), Limit(row => row.Refrigerated), Limit(row => row.Frozen), Collects: true);
    }

    private static Figures[] InForce(Agency agency, DateOnly day) =>
    [
        .. agency.Overrides
            .Where(row => row.From <= day && (row.To is null || day <= row.To))
            .OrderByDescending(row => row.Capacity == Pounds.Zero && row.To is not null)
            .ThenByDescending(row => row.From)
            .ThenBy(row => row.To ?? DateOnly.MaxValue),
        agency,
    ];

    /// <summary>A limit never rounds up, but a division's last digit must not cost it a hundredth.</summary>
    private static Pounds RoundedDown(decimal pounds) => new((long)Math.Floor(Math.Round(pounds * 100, 6)));
}
