using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Agencies;

/// <summary>
/// The days whose need some visits bring. Figures are averaged over <paramref name="Days"/> and scaled to
/// <paramref name="Length"/> days, which differs from their count for a month and for a part of a period.
/// </summary>
internal sealed record Coverage(DateOnly[] Days, decimal Length, DateOnly[] Visits)
{
    private const int MaxDays = 371;

    public static Coverage Whole(Period period) => new([.. period.Days], period.Cadence.NominalDays(), []);

    /// <summary>Each day's need goes to one visit only, wherever that visit is moved.</summary>
    public static IEnumerable<Coverage> Of(VisitCalendar calendar, Visit[] visits, Cadence cadence) => calendar.Usual.FallInEvery(cadence)
        ? visits.GroupBy(visit => Period.Holding(visit.Due, cadence), (period, due) => ShareOf(period, calendar, [.. due]))
        : visits.Select(visit => OfDays([.. UpToNextVisit(calendar, visit.Due, cadence)], [visit.Day]));

    /// <summary>The need that goes unmet because a closure took these visits.</summary>
    public static Coverage Missed(VisitCalendar calendar, Visit[] closed, Period period)
    {
        DateOnly[] days = [.. closed.Select(visit => visit.Day)];
        if (calendar.Usual.FallInEvery(period.Cadence))
        {
            return Whole(period) with { Visits = days };
        }

        // The days on which it is open again went to its visit before.
        IEnumerable<DateOnly> closedDays = closed.SelectMany(visit => UpToNextDue(calendar, visit.Due, period.Cadence)).Where(calendar.IsClosed);
        return OfDays([.. closedDays.DefaultIfEmpty(days[0])], days);
    }

    private static Coverage OfDays(DateOnly[] days, DateOnly[] visits) => new(days, days.Length, visits);

    /// <summary>A period's visits share its need evenly, so one that is moved to another period takes its part along.</summary>
    private static Coverage ShareOf(Period period, VisitCalendar calendar, Visit[] visits)
    {
        int sharing = calendar.Due(period.FirstDay, period.LastDay).Count(calendar.TakesPlace);
        decimal length = (decimal)period.Cadence.NominalDays() * visits.Length / Math.Max(sharing, visits.Length);
        return new Coverage([.. period.Days], length, [.. visits.Select(visit => visit.Day)]);
    }

    /// <summary>Its own days, and those of the dropped visits after it on which the agency is open.</summary>
    private static IEnumerable<DateOnly> UpToNextVisit(VisitCalendar calendar, DateOnly due, Cadence cadence)
    {
        IEnumerable<DateOnly> days = UpToNextDue(calendar, due, cadence);
        DateOnly? next = calendar.DueAfter(due);
        while (next is DateOnly skipped && skipped < due.AddDays(MaxDays) && !calendar.TakesPlace(skipped))
        {
            days = days.Concat(UpToNextDue(calendar, skipped, cadence).Where(day => !calendar.IsClosed(day)));
            next = calendar.DueAfter(skipped);
        }

        return days;
    }

    /// <summary>The last of a list of dates covers as long as the one before it did. A lone date covers a week, or a monthly period.</summary>
    private static IEnumerable<DateOnly> UpToNextDue(VisitCalendar calendar, DateOnly due, Cadence cadence)
    {
        int length = (calendar.DueAfter(due)?.DayNumber - due.DayNumber)
            ?? (due.DayNumber - calendar.DueBefore(due)?.DayNumber)
            ?? Math.Max(7, cadence.NominalDays());
        return Enumerable.Range(due.DayNumber, length).Select(DateOnly.FromDayNumber);
    }
}
