using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Reserving;

namespace AllocationOps.Optimization.Replaying;

/// <summary>Food and agencies over many periods, as plain values. Any dated record of food can supply the lots.</summary>
/// <param name="Everything">The policy and other terms of every plan, with all of the lots and no agencies.</param>
/// <param name="Periods">One after another, with no gap.</param>
/// <param name="Agencies">Those of each period, and of the periods after the last as far as a steady supply looks.</param>
/// <param name="Arrivals">As for a <see cref="Forecast"/>, from before the first period too.</param>
internal sealed record ReplayInput(
    PlanRequest Everything,
    IReadOnlyList<Period> Periods,
    IReadOnlyDictionary<Period, PlanAgency[]> Agencies,
    IReadOnlyList<Arrival> Arrivals,
    int CollectionDays);

/// <summary>The fairness settings of one replay. With 0 days, that one is off.</summary>
internal sealed record ReplayTerms(int CatchUpDays, double Floor, int SteadyDays);
