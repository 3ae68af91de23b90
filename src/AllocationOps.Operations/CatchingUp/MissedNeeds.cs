using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.Operations.CatchingUp;

/// <summary>
/// When a monthly agency's visit falls in a closure, the visit before brings the need of the days on which it is open again.
/// If that visit was allocated before the closure was entered, no run holds that need, so the closed period takes it.
/// </summary>
internal static class MissedNeeds
{
    /// <summary>For an agency whose visits in the period are all closed. Its overrides must be loaded.</summary>
    public static Pounds Of(Installation bank, FoodBankDb db, Agency agency, Period period)
    {
        if (VisitCalendar.Between(agency, period.FirstDay.AddYears(-1), period.FirstDay.AddDays(-1)) is not [.., DateOnly lastVisit])
        {
            return Pounds.Zero;
        }

        var before = Period.Holding(lastVisit, period.Cadence);
        bool WasKnown(AgencyOverride row) => row.Capacity != Pounds.Zero || row.To <= before.LastDay;
        Pounds withClosure = PeriodFigures.Of(agency, before, bank.Settings.Demand).Demand;
        Pounds without = PeriodFigures.Of(agency, before, bank.Settings.Demand, WasKnown).Demand;
        if (withClosure <= without)
        {
            return Pounds.Zero;
        }

        var since = db.Runs
            .Where(run => run.Status == RunStatus.Released || (run.Status == RunStatus.Draft && run.ReplacesId == null))
            .Where(run => run.FirstDay >= before.FirstDay && run.FirstDay < period.FirstDay)
            .Join(db.Allocations.Where(row => row.AgencyId == agency.Id), run => run.Id, row => row.RunId,
                (run, row) => new { run.FirstDay, row.Demand, row.MissedNeed })
            .ToList();
        Pounds counted = (since.Find(row => row.FirstDay == before.FirstDay)?.Demand ?? without) + since.Total(row => row.MissedNeed);
        return Pounds.Max(Pounds.Zero, Pounds.Min(withClosure - without, withClosure - counted));
    }
}
