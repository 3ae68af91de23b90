using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Agencies;

/// <summary>An agency's demand and limits for one period, with its overrides applied. A null limit is not stated.</summary>
internal sealed record PeriodFigures(Pounds Demand, Pounds? Capacity, Pounds? Refrigerated, Pounds? Frozen, bool Collects)
{
    /// <summary>The agency's overrides must be loaded.</summary>
    /// <param name="counts">Which overrides to apply; all by default.</param>
    public static PeriodFigures Of(Agency agency, Period period, DemandSettings settings, Func<AgencyOverride, bool>? counts = null)
    {
        bool byWeekday = period.Cadence == Cadence.Daily && agency.Days != Weekdays.None;
        if (byWeekday && !agency.Days.HasFlag(period.FirstDay.DayOfWeek.Weekday()))
        {
            return new PeriodFigures(Pounds.Zero, null, null, null, Collects: false);
        }

        decimal daysCovered = byWeekday ? 7m / agency.Days.Each().Count() : period.Cadence.NominalDays();
        Day[] days = [.. period.Days.Select(day => InForce(agency, day, counts))];

        decimal? Scaled(Pounds? amount, Figures figures) => amount?.Hundredths / 100m * daysCovered / figures.Per.NominalDays();
        decimal? Stated(Day day, Func<Figures, Pounds?> figure) =>
            Deciding(agency, day, figure).Min(row => row is null ? null : Scaled(figure(row), row));
        decimal DemandOn(Day day) => day.ByStaff
            .Select(row => Scaled(row.Demand, row) ?? (row.People is double people ? settings.PoundsFor(people, daysCovered) : null))
            .FirstOrDefault(value => value is not null) ?? 0;
        decimal CapacityOn(Day day) => Stated(day, row => row.Capacity) ?? DemandOn(day);

        // A day with no limit of its own counts for all that the agency can handle on it.
        Pounds? Limit(Func<Figures, Pounds?> figure) => days.Any(day => Stated(day, figure) is not null)
            ? RoundedDown(days.Average(day => Stated(day, figure) ?? CapacityOn(day)))
            : null;

        return new PeriodFigures(
            Pounds.Of(days.Average(DemandOn)), Limit(row => row.Capacity), Limit(row => row.Refrigerated), Limit(row => row.Frozen), Collects: true);
    }

    private static Day InForce(Agency agency, DateOnly day, Func<AgencyOverride, bool>? counts)
    {
        AgencyOverride[] rows =
        [
            .. agency.Overrides
                .Where(row => row.From <= day && (row.To is null || day <= row.To) && counts?.Invoke(row) != false)
                .OrderByDescending(row => row.Capacity == Pounds.Zero && row.To is not null)
                .ThenByDescending(row => row.From)
                .ThenBy(row => row.To ?? DateOnly.MaxValue),
        ];
        return new Day([.. rows.Where(row => row.ReportedAt is null), agency], [.. rows.Where(row => row.ReportedAt is not null)]);
    }

    /// <summary>
    /// The rows of which the lower counts. An agency's own report replaces the standing figure that it was made over,
    /// but it lifts no closure, no dated figure and no figure that staff have set since.
    /// </summary>
    private static Figures?[] Deciding(Agency agency, Day day, Func<Figures, Pounds?> figure)
    {
        Figures? byStaff = Array.Find(day.ByStaff, row => figure(row) is not null);
        AgencyOverride? reported = Array.Find(day.Reported, row => figure(row) is not null);
        return reported is not null && byStaff == agency && agency.Capacity != Pounds.Zero && reported.ReportedOver == agency.LimitsAsText() ? [reported] : [byStaff, reported];
    }

    /// <summary>A limit never rounds up, but a division's last digit must not cost it a hundredth.</summary>
    private static Pounds RoundedDown(decimal pounds) => new((long)Math.Floor(Math.Round(pounds * 100, 6)));

    /// <summary>The figures in force on one day, those that win first.</summary>
    private readonly record struct Day(Figures[] ByStaff, AgencyOverride[] Reported);
}
