using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

/// <summary>The trade-off of one request, unrounded, for choosing a policy.</summary>
/// <param name="LimitsBind">Whether storage, eligibility, pins or kept food shape it. Otherwise it is the plain model's.</param>
/// <param name="TakesPart">For each agency of the request, in its order: whether it counts in the metrics.</param>
/// <param name="Points">From efficient to equitable. There is always at least one.</param>
internal sealed record Preview(
    Regime Regime, double ThetaLower, double ThetaUpper, bool LimitsBind, IReadOnlyList<bool> TakesPart, IReadOnlyList<PreviewPoint> Points);

/// <param name="Policy">A policy that gives this point.</param>
/// <param name="Landmarks">Those of "efficient", "no-waste" and "equitable" that lie at this point.</param>
/// <param name="Optimal">Null when it is optimal at no θ.</param>
/// <param name="Pounds">For each agency of the request, in its order.</param>
internal sealed record PreviewPoint(
    string Policy, IReadOnlyList<string> Landmarks, Optimality? Optimal, double Allocated, Metrics Metrics, double[] Pounds);

/// <summary>The range of θ at which an allocation is optimal, and the θ to state for it. The equitable end has no upper θ.</summary>
internal sealed record Optimality(double Theta, double From, double? To);
