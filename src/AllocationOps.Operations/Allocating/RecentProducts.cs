using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Allocating;

/// <summary>What each agency was allocated of each product lately, so that a plan can give it something else.</summary>
internal static class RecentProducts
{
    private const int Periods = 12;

    /// <summary>For an agency that had food in no more than half of those periods, which hold too few of its turns.</summary>
    private const int PeriodsIfSeldom = 52;

    /// <summary>By agency id and product, over the latest periods that have a released run.</summary>
    public static Dictionary<string, IReadOnlyDictionary<string, Pounds>> Before(FoodBankDb db, Period period)
    {
        long[] runIds =
        [
            .. db.Runs.Where(run => run.Status == RunStatus.Released && run.LastDay < period.FirstDay)
                .OrderByDescending(run => run.FirstDay).Take(PeriodsIfSeldom).Select(run => run.Id),
        ];
        long[] latest = [.. runIds.Take(Periods)], earlier = [.. runIds.Skip(Periods)];
        IQueryable<string> frequent = db.Allocations.Where(share => latest.Contains(share.RunId) && share.Pounds > Pounds.Zero)
            .GroupBy(share => share.AgencyId).Where(shares => shares.Count() > Periods / 2).Select(shares => shares.Key);
        string[] seldom = [.. db.Agencies.Select(agency => agency.Id).Except(frequent)];
        IQueryable<AllocationLine> recent = db.AllocationLines.Where(line => latest.Contains(line.RunId))
            .Concat(db.AllocationLines.Where(line => earlier.Contains(line.RunId) && seldom.Contains(line.AgencyId)));
        var lines =
            from line in recent
            join lot in db.RunLots on new { line.RunId, line.LotId } equals new { lot.RunId, lot.LotId }
            where lot.Product != ""
            select new { line.AgencyId, lot.Product, line.Pounds };
        Dictionary<string, Dictionary<string, Pounds>> byAgency = [];
        foreach (var line in lines)
        {
            if (!byAgency.TryGetValue(line.AgencyId, out Dictionary<string, Pounds>? had))
            {
                byAgency[line.AgencyId] = had = new(NameComparer.Instance);
            }

            had[line.Product] = had.GetValueOrDefault(line.Product) + line.Pounds;
        }

        return byAgency.ToDictionary(agency => agency.Key, IReadOnlyDictionary<string, Pounds> (agency) => agency.Value);
    }
}
