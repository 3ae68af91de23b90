using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Runs;

/// <summary>Agencies as the planner would see them in periods that have no run, from their figures and calendars alone.</summary>
internal static class CalendarAgencies
{
    /// <summary>One entry for each of the periods, which are of one length. Its overrides must be loaded.</summary>
    public static PlanAgency[] In(IReadOnlyList<Period> periods, Agency agency, DemandSettings settings)
    {
        var plain = new PlanAgency(agency.Id, agency.Name, default, null)
        {
            Programs = Lists.Split(agency.Programs),
            Excludes = Lists.Split(agency.Excludes),
        };
        PlanAgency Of(Period period)
        {
            var figures = PeriodFigures.Of(agency, period, settings);
            return plain with
            {
                Demand = figures.Demand,
                Capacity = figures.Capacity,
                Refrigerated = figures.Refrigerated,
                Frozen = figures.Frozen,
                Visits = figures.Visits,
                RefrigeratedAtVisit = figures.RefrigeratedAtVisit,
                FrozenAtVisit = figures.FrozenAtVisit,
            };
        }

        bool allAlike = agency.Overrides.Count == 0 && !VisitCalendar.HasCalendar(agency);
        return allAlike ? [.. Enumerable.Repeat(Of(periods[0]), periods.Count)] : [.. periods.Select(Of)];
    }
}
