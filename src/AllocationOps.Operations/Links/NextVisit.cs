using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.Operations.Links;

/// <summary>The day on which an agency is next to come.</summary>
/// <param name="Period">The released period that has food for it then. Null if that day's food is not shared out yet.</param>
internal sealed record NextVisit(DateOnly Day, Period? Period)
{
    private const int DaysAhead = 371;

    /// <summary>A released run decides for its own days, whatever the calendar has said since. The agency's overrides must be loaded.</summary>
    public static NextVisit? Of(Installation bank, FoodBankDb db, Agency agency)
    {
        DateOnly today = bank.Today;
        List<Period> decided =
        [
            .. db.Runs.Where(run => run.ReleasedAt != null && run.LastDay >= today).Select(run => run.Period).Distinct(),
        ];
        IEnumerable<NextVisit> promised =
            from period in decided
            let share = AgencyShares.Find(db, agency.Id, period)
            where share is { Cancelled: false }
            from visit in share.Visits(today)
            where visit.Food is { Day: not null, IsWaiting: true }
            select new NextVisit(visit.Food.Day!.Value, period);
        IEnumerable<NextVisit> later = VisitCalendar.Between(agency, today, today.AddDays(DaysAhead))
            .Where(day => !decided.Exists(period => period.FirstDay <= day && day <= period.LastDay))
            .Select(day => new NextVisit(day, null));
        return promised.Concat(later).MinBy(visit => visit.Day);
    }
}
