using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

internal static class PlainProblem
{
    /// <summary>The paper's model of these agencies: demand and capacity, with no other limit.</summary>
    public static Problem Of(IReadOnlyList<PlanAgency> agencies, double supply) => new(
        [.. agencies.Select(agency => agency.Demand.Value)],
        [.. agencies.Select(agency => (agency.Capacity ?? agency.Demand).Value)],
        supply);
}
