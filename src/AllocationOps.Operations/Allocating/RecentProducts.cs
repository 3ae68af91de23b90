using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Allocating;

/// <summary>What each agency was allocated of each product lately, so that a plan can give it something else.</summary>
internal static class RecentProducts
{
    private const int Periods = 12;

    /// <summary>By agency id and product, over the latest periods that have a released run.</summary>
    public static Dictionary<string, IReadOnlyDictionary<string, Pounds>> Before(FoodBankDb db, Period period)
    {
        long[] runIds =
        [
            .. db.Runs.Where(run => run.Status == RunStatus.Released && run.LastDay < period.FirstDay)
                .OrderByDescending(run => run.FirstDay).Take(Periods).Select(run => run.Id),
        ];
        var lines =
            from line in db.AllocationLines
            join lot in db.RunLots on new { line.RunId, line.LotId } equals new { lot.RunId, lot.LotId }
            where runIds.Contains(line.RunId) && lot.Product != ""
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
