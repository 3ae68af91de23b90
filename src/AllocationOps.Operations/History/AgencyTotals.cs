using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.Operations.History;

/// <param name="Collected">Null while there is no receipt.</param>
internal sealed record AgencyTotal(Pounds Allocated, Pounds? Collected);

internal sealed record AgencyPeriod(Period Period, Pounds Demand, Pounds Pounds, Pounds? Collected);

/// <summary>What agencies had before a run, for its papers: the earlier released runs and this one, whatever its status.</summary>
/// <remarks>The run may know a merged agency by any of its ids, so each of them has the figures of the whole agency.</remarks>
internal static class AgencyTotals
{
    /// <summary>By agency id, for the year in which the period counts.</summary>
    public static IReadOnlyDictionary<string, AgencyTotal> YearToDate(FoodBankDb db, Run run, string? agencyId = null)
    {
        string january = $"{run.Period.CountedOn.Year}-01";
        DateOnly yearBefore = run.FirstDay.AddDays(-380);
        DateOnly start = db.Runs.Where(other => other.Status == RunStatus.Released && other.FirstDay > yearBefore && other.FirstDay < run.FirstDay)
            .Select(other => new { other.Month, other.FirstDay }).AsEnumerable()
            .Where(other => string.CompareOrdinal(other.Month, january) >= 0)
            .Select(other => other.FirstDay).DefaultIfEmpty(run.FirstDay).Min();

        // A released run is summed with the others, so that its month can come whole from the stored sums.
        List<AgencySum> sums = run.Status == RunStatus.Released
            ? AgencySums.Over(db, start, run.FirstDay, agencyId)
            : AgencySums.Over(db, start, run.FirstDay.AddDays(-1), agencyId, run.Id);
        var merges = new Merges(db);
        return sums.SelectMany(sum => merges.RecordsOf(sum.AgencyId), (sum, id) => (id, new AgencyTotal(sum.Pounds, sum.Collected)))
            .ToDictionary();
    }

    /// <summary>One agency's part in the last released runs, newest first.</summary>
    public static List<AgencyPeriod> Latest(FoodBankDb db, int periods, string agencyId)
    {
        Run? latest = db.Runs.Where(run => run.Status == RunStatus.Released).OrderByDescending(run => run.FirstDay).FirstOrDefault();
        return latest is null ? [] : [.. Recent(db, latest, periods, agencyId)[agencyId].Reverse()];
    }

    /// <summary>By agency id, oldest first and ending with this run. Days on which an agency does not collect are left out.</summary>
    public static ILookup<string, AgencyPeriod> Recent(FoodBankDb db, Run run, int periods, string? agencyId = null)
    {
        Dictionary<long, Period> runs = db.Runs.Where(other => other.Status == RunStatus.Released && other.FirstDay < run.FirstDay)
            .OrderByDescending(other => other.FirstDay).Take(periods - 1)
            .Select(other => new { other.Id, other.Period }).ToDictionary(other => other.Id, other => other.Period);
        runs[run.Id] = run.Period;
        long[] ids = [.. runs.Keys];
        var merges = new Merges(db);
        List<string> records = agencyId is null ? [] : [.. merges.RecordsOf(agencyId)];
        return db.Allocations
            .Where(row => ids.Contains(row.RunId) && (agencyId == null || records.Contains(row.AgencyId)))
            .Where(row => row.RunId == run.Id || row.Reason != Optimization.Planning.ShareReason.NotCollectionDay)
            .Select(row => new { row.RunId, row.AgencyId, row.Demand, row.Pounds, row.Collected }).AsEnumerable()
            .OrderBy(row => runs[row.RunId].FirstDay)
            .GroupBy(row => (row.RunId, AgencyId: merges.AgencyOf(row.AgencyId)), (key, rows) => (key.AgencyId, Figures: new AgencyPeriod(
                runs[key.RunId],
                rows.Total(row => row.Demand),
                rows.Total(row => row.Pounds),
                rows.Any(row => row.Collected is not null) ? rows.Total(row => row.Collected ?? Pounds.Zero) : null)))
            .SelectMany(agency => merges.RecordsOf(agency.AgencyId), (agency, id) => (Id: id, agency.Figures))
            .ToLookup(record => record.Id, record => record.Figures);
    }
}
