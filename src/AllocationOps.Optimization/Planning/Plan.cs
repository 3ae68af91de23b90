using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning;

/// <summary>A plan that the warehouse can pick. Its metrics are those of the rounded pounds.</summary>
/// <remarks>The regime, the θs and the trade-off are those of the period alone, before catch-up.</remarks>
internal sealed record Plan
{
    public required Regime Regime { get; init; }

    /// <summary>Null when the plan is optimal at no θ, which can happen only where limits bind.</summary>
    public required double? Theta { get; init; }

    public required double ThetaLower { get; init; }

    public required double ThetaUpper { get; init; }

    /// <summary>Whether storage, eligibility, pins or kept food moved the totals off the plain model's.</summary>
    public required bool LimitsBind { get; init; }

    public required Metrics Metrics { get; init; }

    /// <summary>One for each agency of the request, in its order.</summary>
    public required IReadOnlyList<PlanShare> Shares { get; init; }

    /// <summary>Why food stays behind, for each lot that is not used up.</summary>
    public required IReadOnlyDictionary<long, LeftoverReason> Leftovers { get; init; }

    /// <summary>Enough of the trade-off to draw it, from efficient to equitable, with the three landmarks.</summary>
    public required IReadOnlyList<TradeOffPoint> TradeOff { get; init; }

    public required IReadOnlyList<Message> Warnings { get; init; }
}

/// <param name="ExactPounds">Its share before rounding.</param>
/// <param name="Owed">What rounding owes it after this period.</param>
internal sealed record PlanShare(string AgencyId, double ExactPounds, Pounds Pounds, Pounds Owed, ShareReason Reason, IReadOnlyList<PlanLine> Lines)
{
    /// <summary>What catch-up added to its share before rounding. Negative if it took some.</summary>
    public Pounds CatchUp { get; init; }
}

/// <param name="Policy">A policy that gives this point.</param>
/// <param name="Landmarks">Those of "efficient", "no-waste" and "equitable" that lie at this point.</param>
internal sealed record TradeOffPoint(string Policy, IReadOnlyList<string> Landmarks, double Allocated, double? Efficiency, double Equity, double Utiloquity);
