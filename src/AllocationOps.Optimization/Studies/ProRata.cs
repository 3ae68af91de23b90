using AllocationOps.Model;

namespace AllocationOps.Optimization.Studies;

internal static class ProRata
{
    /// <summary>What a spreadsheet does: shares in proportion to demand, each cut off at the agency's capacity. What is cut off stays behind.</summary>
    public static double[] Pounds(Problem problem)
    {
        double fillRate = problem.Supply / CompensatedSum.Of(problem.Demands);
        return [.. problem.Demands.Zip(problem.Capacities, (demand, capacity) => Math.Min(capacity, fillRate * demand))];
    }
}
