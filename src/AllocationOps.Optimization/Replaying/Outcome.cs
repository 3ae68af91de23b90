using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Optimization.Replaying;

/// <param name="Held">The food still in the building when the period ends.</param>
internal sealed record PeriodOutcome(Period Period, Pounds Shipped, Pounds Need, Pounds Held)
{
    public double? NeedMet => Metrics.NeedMet(Shipped.Value, Need.Value);
}

/// <summary>An agency's sums over all periods. A closure adds to its need and not to its capacity.</summary>
internal sealed record AgencyOutcome(string Id, Pounds Pounds, Pounds Need, Pounds Capacity)
{
    public double FillRate => Pounds.Value / Need.Value;
}

/// <summary>How a stretch of periods went, in a replay or in fact.</summary>
/// <param name="Agencies">Each has a need and a capacity above 0.</param>
internal sealed record Outcome(IReadOnlyList<PeriodOutcome> Periods, IReadOnlyList<AgencyOutcome> Agencies, Pounds Expired)
{
    /// <summary>No setting can fill a lean period before any food has been put by.</summary>
    private const int WarmUpDays = 28;

    public Pounds Shipped => Agencies.Total(agency => agency.Pounds);

    public double Equity => Problem.Score([.. Agencies.Select(agency => agency.Pounds.Value)]).Equity;

    /// <summary>It leaves out the first four weeks of twelve or more.</summary>
    public PeriodOutcome? Leanest
    {
        get
        {
            bool isLong = Periods.Sum(row => row.Period.DayCount) >= 3 * WarmUpDays;
            return Periods.Where(row => row.NeedMet is not null)
                .Where(row => !isLong || row.Period.FirstDay >= Periods[0].Period.FirstDay.AddDays(WarmUpDays))
                .MinBy(row => row.NeedMet);
        }
    }

    /// <summary>How far the share of need met moves from one period with a need to the next, on average.</summary>
    public double? MeanChange
    {
        get
        {
            double[] shares = [.. Periods.Select(row => row.NeedMet).OfType<double>()];
            return shares.Length < 2 ? null : shares.Zip(shares.Skip(1), (one, next) => Math.Abs(next - one)).Average();
        }
    }

    private Problem Problem =>
        new([.. Agencies.Select(agency => agency.Need.Value)], [.. Agencies.Select(agency => agency.Capacity.Value)], Shipped.Value);

    /// <summary>The same pounds shared max-min in one step, as if all had been known and no food had a date. It has no periods.</summary>
    public Outcome InHindsight()
    {
        double[] best = Frontier.Of(Problem).Solve(Policy.NoWaste).Pounds;
        return new Outcome([], [.. Agencies.Zip(best, (agency, pounds) => agency with { Pounds = Pounds.Of(pounds) })], Pounds.Zero);
    }
}
