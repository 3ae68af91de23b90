namespace AllocationOps.Model;

/// <summary>One point of the trade-off, unrounded.</summary>
/// <param name="Pounds">For each agency of the problem, in its order.</param>
/// <param name="Theta">A θ at which this allocation is optimal.</param>
/// <param name="Ceiling">The highest fill rate.</param>
/// <param name="Allocated">The sum of the pounds, never above the supply.</param>
/// <param name="FavoursSmallAgencies">Whether it lies past no-waste, where food only moves from large agencies to small ones.</param>
internal sealed record Solution(double[] Pounds, double Theta, double Ceiling, double Allocated, bool FavoursSmallAgencies);

/// <summary>A corner of the frontier, optimal from one θ to the next. The equitable end has no upper θ.</summary>
internal readonly record struct Vertex(double ThetaFrom, double? ThetaTo, double Ceiling, double Allocated);
