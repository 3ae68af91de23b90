using AllocationOps.Model;

namespace AllocationOps.Optimization.Studies;

/// <summary>How far the frontier is ahead of another model's points. Each is matched with the min-equity policy at its own equity.</summary>
/// <param name="Efficiency">The mean gain in efficiency; negative where the frontier is behind.</param>
/// <param name="EfficiencyHolds">The share of the points at which the frontier is at least as efficient.</param>
internal sealed record Lead(double Efficiency, double EfficiencyHolds, double Utiloquity, double UtiloquityHolds)
{
    /// <summary>A smaller difference is the LP solver's rounding.</summary>
    private const double Tie = 1e-6;

    public static Lead Of(Frontier frontier, IEnumerable<Metrics> others)
    {
        (double Efficiency, double Utiloquity)[] gains =
        [
            .. from other in others
               let ours = frontier.Problem.Score(frontier.AtEquity(other.Equity).Pounds)
               select ((ours.Efficiency - other.Efficiency) ?? 0, ours.Utiloquity - other.Utiloquity),
        ];
        return new Lead(
            gains.Average(gain => gain.Efficiency),
            gains.Average(gain => gain.Efficiency > -Tie ? 1 : 0),
            gains.Average(gain => gain.Utiloquity),
            gains.Average(gain => gain.Utiloquity > -Tie ? 1 : 0));
    }
}
