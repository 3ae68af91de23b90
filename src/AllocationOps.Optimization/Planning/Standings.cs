using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

/// <summary>One earlier period, with an entry for each agency that was active in it. A closed agency has its need and no food.</summary>
internal sealed record PastPeriod(DateOnly FirstDay, IReadOnlyDictionary<string, CatchUpStanding> Agencies);

/// <summary>An agency's own figures summed over the window, and the first day of its first period in it.</summary>
internal sealed record AgencyPast(string Id, CatchUpStanding Sum, DateOnly Since);

/// <summary>
/// Works out standings. An agency that joined during the window is counted as having fared like the typical one until then,
/// so it is neither owed the food that it was not there for nor judged on a few lucky weeks.
/// </summary>
internal static class Standings
{
    public static DateOnly WindowStart(DateOnly firstDay, int days) => firstDay.AddDays(-days);

    /// <summary>From a history that is held in memory, for the period that starts on the day given.</summary>
    public static Dictionary<string, CatchUpStanding> Of(
        IEnumerable<PastPeriod> history, DateOnly firstDay, int days, IReadOnlyList<PlanAgency> agencies)
    {
        PastPeriod[] window = [.. history.Where(period => period.FirstDay >= WindowStart(firstDay, days) && period.FirstDay < firstDay)];
        IEnumerable<AgencyPast> pasts =
            from period in window
            from entry in period.Agencies
            group (period.FirstDay, Figures: entry.Value) by entry.Key into rows
            select new AgencyPast(rows.Key, Sum(rows.Select(row => row.Figures)), rows.Min(row => row.FirstDay));
        return Of(window.ToDictionary(period => period.FirstDay, period => Sum(period.Agencies.Values)), [.. pasts], agencies);
    }

    /// <summary>By id, for each agency with a past or with need now. Empty if the window holds no need.</summary>
    /// <param name="periods">By first day, the figures of all agencies together in each period of the window.</param>
    public static Dictionary<string, CatchUpStanding> Of(
        IReadOnlyDictionary<DateOnly, CatchUpStanding> periods, IReadOnlyList<AgencyPast> pasts, IReadOnlyList<PlanAgency> agencies)
    {
        CatchUpStanding all = Sum(periods.Values);
        AgencyPast[] withNeed = [.. pasts.Where(past => past.Sum.Need > Pounds.Zero)];
        if (withNeed.Length == 0 || all.Need == Pounds.Zero)
        {
            return [];
        }

        DateOnly start = withNeed.Min(past => past.Since);
        CatchUpStanding[] fromTheStart = [.. withNeed.Where(past => past.Since == start).Select(past => past.Sum)];
        double typicalOverMean = Sum(fromTheStart).FillRate is > 0 and double mean ? TypicalFillRate(fromTheStart) / mean : 1;
        Dictionary<DateOnly, CatchUpStanding> before = withNeed.Select(past => past.Since).Distinct()
            .ToDictionary(day => day, day => Sum(periods.Where(period => period.Key < day).Select(period => period.Value)));

        // Its need before it joined is taken to stand to the others' need as it has since.
        CatchUpStanding Opening(CatchUpStanding earlier, Pounds ownNeed, Pounds needOfOthers)
        {
            double need = needOfOthers > Pounds.Zero ? earlier.Need.Value * ownNeed.Value / needOfOthers.Value : 0;
            return new CatchUpStanding(Pounds.Of(need * earlier.FillRate * typicalOverMean), Pounds.Of(need));
        }

        Dictionary<string, CatchUpStanding> standings = withNeed.ToDictionary(
            past => past.Id,
            past => past.Sum + Opening(before[past.Since], past.Sum.Need, all.Need - before[past.Since].Need - past.Sum.Need));
        Dictionary<string, CatchUpStanding> own = pasts.ToDictionary(past => past.Id, past => past.Sum);
        Pounds needNow = agencies.Where(agency => standings.ContainsKey(agency.Id)).Total(agency => agency.Demand);
        Pounds othersNeed = Pounds.Max(needNow, Pounds.Of(all.Need.Value / periods.Count));
        foreach (PlanAgency agency in agencies.Where(agency => agency.Demand > Pounds.Zero && !standings.ContainsKey(agency.Id)))
        {
            standings[agency.Id] = own.GetValueOrDefault(agency.Id) + Opening(all, agency.Demand, othersNeed);
        }

        return standings;
    }

    /// <summary>The median, which one agency that can never take its share does not drag down.</summary>
    public static double TypicalFillRate(IEnumerable<CatchUpStanding> standings) =>
        Median(standings.Where(standing => standing.Need > Pounds.Zero).Select(standing => standing.FillRate));

    public static double Median(IEnumerable<double> fillRates)
    {
        double[] rates = [.. fillRates.Order()];
        return rates.Length == 0 ? 0 : (rates[(rates.Length - 1) / 2] + rates[rates.Length / 2]) / 2;
    }

    private static CatchUpStanding Sum(IEnumerable<CatchUpStanding> parts) => parts.Aggregate(default(CatchUpStanding), (sum, part) => sum + part);
}
