using AllocationOps.Model;
using AllocationOps.Optimization.Replaying;

namespace AllocationOps.Operations.Simulating;

internal enum ScenarioKind
{
    Actual,
    Alone,
    CatchUp,
    Steady,
    Both,
    Limit,
}

/// <summary>One way of sharing the food, judged over all of the periods. The limit has no periods, so their figures are null in it.</summary>
/// <param name="MeanChange">How far the share of need met moves from one period to the next.</param>
/// <param name="Agencies">The least served first.</param>
internal sealed record Scenario(
    ScenarioKind Kind,
    double Equity,
    Pounds Shipped,
    Scenario.PeriodShare? Leanest,
    double? MeanChange,
    Pounds? Expired,
    Pounds? MostHeld,
    IReadOnlyList<Scenario.PeriodShare> Periods,
    IReadOnlyList<Scenario.AgencyShare> Agencies)
{
    /// <summary>Less than this reads as no change.</summary>
    private const double SmallestChange = 0.0005;

    public string Name => Kind switch
    {
        ScenarioKind.Actual => "What happened",
        ScenarioKind.Alone => "Each period alone",
        ScenarioKind.CatchUp => "Catch-up",
        ScenarioKind.Steady => "Steady supply",
        ScenarioKind.Both => "Both",
        _ => "Limit in hindsight",
    };

    public AgencyShare WorstServed => Agencies[0];

    public AgencyShare? GainsMost => Agencies.Where(agency => agency.Change >= SmallestChange).MaxBy(agency => agency.Change);

    public AgencyShare? LosesMost => Agencies.Where(agency => agency.Change <= -SmallestChange).MinBy(agency => agency.Change);

    public static Scenario Of(ScenarioKind kind, Outcome outcome, Outcome alone, IReadOnlyDictionary<string, string> names)
    {
        Dictionary<string, double> usual = alone.Agencies.ToDictionary(agency => agency.Id, agency => agency.FillRate);
        AgencyShare ShareOf(AgencyOutcome agency) => new(
            agency.Id, names[agency.Id], agency.Pounds, agency.FillRate, usual.TryGetValue(agency.Id, out double rate) ? agency.FillRate - rate : null);
        static PeriodShare PeriodOf(PeriodOutcome row) => new($"{row.Period}", row.Shipped, row.NeedMet);

        bool hasPeriods = outcome.Periods.Count > 0;
        return new Scenario(
            kind,
            outcome.Equity,
            outcome.Shipped,
            outcome.Leanest is PeriodOutcome leanest ? PeriodOf(leanest) : null,
            outcome.MeanChange,
            hasPeriods ? outcome.Expired : null,
            hasPeriods ? outcome.Periods.Max(row => row.Held) : null,
            [.. outcome.Periods.Select(PeriodOf)],
            [.. outcome.Agencies.Select(ShareOf).OrderBy(agency => agency.FillRate).ThenBy(agency => agency.Agency, StringComparer.Ordinal)]);
    }

    /// <param name="FillRate">Null if nobody had a need.</param>
    internal sealed record PeriodShare(string Period, Pounds Pounds, double? FillRate);

    /// <param name="Change">Its fill rate, less the one that it has with each period alone.</param>
    internal sealed record AgencyShare(string Agency, string Name, Pounds Pounds, double FillRate, double? Change);
}
