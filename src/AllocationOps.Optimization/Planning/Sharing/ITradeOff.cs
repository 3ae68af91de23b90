using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>The unrounded optima of one situation.</summary>
internal interface ITradeOff
{
    Regime Regime { get; }

    double ThetaLower { get; }

    double ThetaUpper { get; }

    Shares Solve(Policy policy);

    /// <summary>Enough points to draw it, from efficient to equitable.</summary>
    /// <param name="progress">Told the share of the work that is done, where there is enough work to matter.</param>
    IReadOnlyList<Stop> Stops(Action<double>? progress);
}

/// <param name="Added">For each recipient, the hundredths of a pound that it gets beyond what it keeps.</param>
/// <param name="FavoursSmallAgencies">Whether some agency gets more than under no-waste, at the cost of larger ones.</param>
/// <param name="Optimal">Worked out on demand, since under limits it takes more solves.</param>
internal sealed record Shares(double[] Added, bool FavoursSmallAgencies, Func<Optimality?> Optimal)
{
    /// <summary>For each recipient. Null without catch-up.</summary>
    public CaughtUp[]? CaughtUp { get; init; }
}

internal sealed record Stop(Policy Policy, IReadOnlyList<string> Landmarks, Shares Shares);
