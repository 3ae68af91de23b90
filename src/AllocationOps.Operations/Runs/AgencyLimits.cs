using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Runs;

internal static class AgencyLimits
{
    /// <summary>What an agency may be given in a period, and at which of its visits.</summary>
    public static PlanAgency Of(Agency agency, PeriodFigures figures, Promise promise) => new(agency.Id, agency.Name, figures.Demand, figures.Capacity)
    {
        Refrigerated = figures.Refrigerated,
        Frozen = figures.Frozen,
        Visits = figures.Visits?.Where(visit => promise.IsOpen(agency.Id, visit)).ToArray(),
        RefrigeratedAtVisit = figures.RefrigeratedAtVisit,
        FrozenAtVisit = figures.FrozenAtVisit,
        Programs = Lists.Split(agency.Programs),
        Excludes = Lists.Split(agency.Excludes),
        More = Lists.Split(agency.More),
        Less = Lists.Split(agency.Less),
    };
}
