using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

internal static class PlanLines
{
    /// <summary>One line for each lot and visit that comes to more than nothing, in that order.</summary>
    public static PlanLine[] Merged(this IEnumerable<PlanLine> lines) =>
    [
        .. lines.GroupBy(line => (line.LotId, line.Visit), (key, parts) => new PlanLine(key.LotId, parts.Total(line => line.Pounds), key.Visit))
            .Where(line => line.Pounds > Pounds.Zero)
            .OrderBy(line => line.LotId).ThenBy(line => line.Visit),
    ];

    /// <summary>What the lines hold beyond some others of the same lot and visit.</summary>
    public static PlanLine[] Beyond(this IEnumerable<PlanLine> lines, IEnumerable<PlanLine> others) =>
        lines.Concat(others.Select(line => line with { Pounds = -line.Pounds })).Merged();
}
