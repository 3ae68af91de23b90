namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>An agency as a forecast sees it.</summary>
/// <param name="Need">Its pounds in an average period.</param>
/// <param name="FillLimit">The largest share of that need that it can take.</param>
/// <param name="Tolerance">It counts as level once it is no more pounds than this behind.</param>
internal sealed record Contender(CatchUpStanding Standing, double Need, double FillLimit, double Tolerance);

/// <summary>Plays catch-up forward on average periods, in plain pounds.</summary>
internal static class LevelForecast
{
    /// <summary>For each agency, the periods until it is level with the typical one: 0 if it is, and null if it takes too long.</summary>
    /// <param name="supply">The pounds that each period shares out.</param>
    public static int?[] Periods(IReadOnlyList<Contender> agencies, double supply, double floor, int mostPeriods)
    {
        double[] had = [.. agencies.Select(agency => agency.Standing.Had.Value)], need = [.. agencies.Select(agency => agency.Standing.Need.Value)];
        Claim[] alone = [.. agencies.Select(agency => Plain(agency.Need, 0, agency.Need * agency.FillLimit))];
        double[] least = Array.ConvertAll(Claim.Serve(alone, supply).Parts, usual => floor * usual);
        int?[] periods = new int?[agencies.Count];
        for (int period = 0; period <= mostPeriods && Array.Exists(periods, found => found is null); period++)
        {
            double typical = Standings.Median(had.Zip(need, (pounds, needed) => pounds / needed));
            Claim[] claims = [.. agencies.Select((agency, i) => Plain(need[i] + agency.Need, had[i] + least[i], alone[i].Most - least[i]))];
            double[] more = Claim.Serve(claims, Math.Max(0, supply - least.Sum())).Parts;
            foreach ((int i, Contender agency) in agencies.Index())
            {
                periods[i] ??= (typical * need[i]) - had[i] <= agency.Tolerance ? period : null;
                (had[i], need[i]) = (had[i] + least[i] + more[i], need[i] + agency.Need);
            }
        }

        return periods;
    }

    private static Claim Plain(double weight, double held, double most) => default(Claim) with { Weight = weight, Held = held, Most = most };
}
