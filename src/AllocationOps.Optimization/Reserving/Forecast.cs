using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Optimization.Reserving;

/// <summary>What a steady supply knows besides the period's own agencies and lots.</summary>
/// <param name="Days">How far past the period's end food is spread. At least 1.</param>
/// <param name="Later">The agencies of each of the <see cref="PeriodsAhead"/>, one period after another.</param>
/// <param name="Arrivals">Donations, without stock counts. Those after the period are ignored.</param>
internal sealed record Forecast(Period Period, int Days, IEnumerable<PlanAgency> Later, IReadOnlyList<Arrival> Arrivals)
{
    /// <summary>How far back donations count toward the usual amount.</summary>
    public const int LookBackDays = 182;

    /// <summary>The cushion builds up over this many days, so that turning the setting on does not make a lean week.</summary>
    public const int BuildUpDays = 56;

    /// <summary>For how many of the last <see cref="BuildUpDays"/> the supply has been kept steady.</summary>
    public int DaysOn { get; init; }

    /// <summary>How long food must last after a period's first day to be part of its supply.</summary>
    public int CollectionDays { get; init; }

    /// <summary>By lot, what the run in force has promised.</summary>
    public IReadOnlyDictionary<long, Pounds> Promised { get; init; } = new Dictionary<long, Pounds>();

    /// <summary>Only food that is good on this day may be reserved.</summary>
    public DateOnly Until
    {
        get
        {
            Period last = PeriodsAhead(Period, Days)[^1];
            return last.FirstDay.AddDays(Math.Max(last.DayCount - 1, CollectionDays));
        }
    }

    /// <summary>The periods that begin within so many days of this one's end.</summary>
    public static List<Period> PeriodsAhead(Period period, int days)
    {
        List<Period> ahead = [];
        for (Period next = period.Next; next.FirstDay <= period.LastDay.AddDays(days); next = next.Next)
        {
            ahead.Add(next);
        }

        return ahead;
    }

    /// <summary>The mean of earlier periods. The period's own lots may not all have come yet, so they count only when there are no others.</summary>
    public double UsualPoundsADay()
    {
        DateOnly since = Period.FirstDay.AddDays(-LookBackDays);
        Arrival[] earlier = [.. Arrivals.Where(arrival => since <= arrival.Day && arrival.Day < Period.FirstDay)];
        if (earlier.Length == 0)
        {
            IEnumerable<Arrival> own = Arrivals.Where(arrival => Period.FirstDay <= arrival.Day && arrival.Day <= Period.LastDay);
            return own.Total(arrival => arrival.Pounds).Value / Period.DayCount;
        }

        DateOnly first = Period.Holding(earlier.Min(arrival => arrival.Day), Period.Cadence).FirstDay;
        int days = Math.Min(LookBackDays, Period.FirstDay.DayNumber - first.DayNumber);
        return earlier.Total(arrival => arrival.Pounds).Value / days;
    }
}

internal readonly record struct Arrival(DateOnly Day, Pounds Pounds);
