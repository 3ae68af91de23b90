using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Agencies;

/// <summary>When an agency comes: its usual days, with staff's changes, less its closures. Its overrides must be loaded.</summary>
internal sealed class VisitCalendar
{
    /// <summary>How far to look for another visit, in widening steps because the next is usually near.</summary>
    private static readonly int[] SearchDays = [7, 42, 371];

    private readonly Visit[] added;
    private readonly DateOnly[] dropped;
    private readonly Func<DateOnly, bool> isClosed;

    /// <param name="counts">Which overrides to apply; all by default.</param>
    public VisitCalendar(Agency agency, Func<AgencyOverride, bool>? counts = null)
    {
        Usual = UsualDays.Of(agency);
        dropped = DateLists.Split(agency.DroppedVisits);
        isClosed = day => FiguresInForce.On(day, agency, counts).IsClosed;

        // After a change of calendar, a moved visit whose usual day is gone counts as an added one.
        added = HasCalendar(agency)
            ? [.. Visit.Split(agency.AddedVisits).Select(visit => Usual.Contains(visit.Due) ? visit : visit with { Due = visit.Day })]
            : [];
    }

    public UsualDays Usual { get; }

    /// <summary>One with no calendar may come on any day, and has no visits.</summary>
    public static bool HasCalendar(Agency agency) => agency.Days != Weekdays.None || agency.OtherDays.Length > 0;

    /// <summary>The days of its visits in order, both ends included.</summary>
    public static DateOnly[] Between(Agency agency, DateOnly from, DateOnly to) =>
        [.. new VisitCalendar(agency).Visits(from, to).Select(visit => visit.Day).Distinct()];

    /// <summary>Its first visits on or after a day, looking up to six years ahead.</summary>
    public static DateOnly[] Next(Agency agency, DateOnly from, int count) =>
    [
        .. Enumerable.Range(0, 24)
            .SelectMany(quarter => Between(agency, from.AddDays(92 * quarter), from.AddDays((92 * quarter) + 91)))
            .Take(count),
    ];

    public bool IsClosed(DateOnly day) => isClosed(day);

    /// <summary>In order. Two share a day where one was moved onto another.</summary>
    public Visit[] Visits(DateOnly from, DateOnly to) => [.. Scheduled(from, to).Where(visit => !isClosed(visit.Day))];

    /// <summary>As <see cref="Visits"/>, with those that fall in a closure.</summary>
    public IEnumerable<Visit> Scheduled(DateOnly from, DateOnly to) => to < from ? [] : Usual.Between(from, to)
        .Where(day => !dropped.Contains(day))
        .Select(day => new Visit(day, day))
        .Concat(added.Where(visit => from <= visit.Day && visit.Day <= to))
        .Distinct()
        .OrderBy(visit => visit.Day);

    /// <summary>The days on which a visit is due, in order, whether it is then kept, moved, dropped or closed.</summary>
    public IEnumerable<DateOnly> Due(DateOnly from, DateOnly to) => Usual.Between(from, to)
        .Concat(added.Select(visit => visit.Due).Where(day => from <= day && day <= to))
        .Distinct()
        .Order();

    public DateOnly? DueAfter(DateOnly day) =>
        SearchDays.SelectMany(days => Due(day.AddDays(1), day.AddDays(days))).Cast<DateOnly?>().FirstOrDefault();

    public DateOnly? DueBefore(DateOnly day) => Due(day.AddDays(-SearchDays[^1]), day.AddDays(-1)).Cast<DateOnly?>().LastOrDefault();

    /// <summary>Whether the visit that is due on this day takes place, then or on the day that it was moved to.</summary>
    public bool TakesPlace(DateOnly due) =>
        Array.Exists(added, visit => visit.Due == due && !isClosed(visit.Day)) || (!dropped.Contains(due) && !isClosed(due));
}
