using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.History;

/// <summary>One agency in one period, or in several rolled up. Supply, Theta, Metrics and NetworkFillRate are the network's.</summary>
/// <param name="Reason">Null in a roll-up, and where the agency had no part in a run.</param>
internal sealed record AgencyHistoryRow(
    string Period, DateOnly From, DateOnly To, int Periods, string Agency, string Name, Pounds Demand, Pounds Capacity, Pounds Pounds, Pounds? Collected, ShareReason? Reason,
    double NetworkFillRate, double? Theta, Pounds Supply, Metrics Metrics)
{
    /// <summary>The agency's pounds again, under the name that the network's rows use.</summary>
    public Pounds Allocated => Pounds;

    public Pounds Returned { get; init; }

    public Pounds HandedOut { get; init; }

    /// <summary>Collected, or presumed so, under a run that was then cancelled.</summary>
    public Pounds FromCancelledRuns { get; init; }

    public Pounds Distributed => Pounds - Returned + HandedOut + FromCancelledRuns;

    public double FillRate => Demand == Pounds.Zero ? 0 : Pounds.Value / Demand.Value;

    public double Utilization => Capacity == Pounds.Zero ? 0 : Pounds.Value / Capacity.Value;
}

/// <summary>An agency's sums over a range.</summary>
internal sealed record AgencyStanding(string Agency, string Name, Pounds Demand, Pounds Pounds, Pounds? Collected, Pounds Distributed)
{
    public double FillRate => Pounds.Value / Demand.Value;
}

internal static class AgencyHistory
{
    /// <summary>Oldest first. Days on which it does not collect have no row, unless it took food all the same.</summary>
    /// <param name="withMetrics">False is far quicker for a roll-up, whose Metrics must then not be used.</param>
    public static IReadOnlyList<AgencyHistoryRow> Of(FoodBankDb db, string agency, HistoryRange range, bool withMetrics = true)
    {
        Agency found = AgencyLookup.Get(db, agency);
        string id = found.Id;
        IReadOnlyList<HistoryRow> network = withMetrics ? NetworkHistory.Of(db, range) : NetworkHistory.WithoutMetrics(db, range);
        Dictionary<long, Period> periods = ReleasedPeriods(db, range);
        DateOnly[] days = [.. periods.Values.Select(period => period.FirstDay).DefaultIfEmpty()];
        List<string> records = [.. new Merges(db).RecordsOf(id)];
        Dictionary<(long, string), Pounds> returned = records.SelectMany(record => AgencyReturns.Over(db, days.Min(), days.Max(), record))
            .ToDictionary(row => (row.RunId, row.AgencyId), row => row.Pounds);
        var shares = db.Allocations.Where(row => records.Contains(row.AgencyId) && row.Reason != ShareReason.NotCollectionDay)
            .Select(row => new { row.RunId, row.AgencyId, row.Name, row.Demand, row.Capacity, row.Pounds, row.Collected, row.Reason }).AsEnumerable()
            .Where(row => periods.ContainsKey(row.RunId))
            .OrderBy(row => periods[row.RunId].FirstDay).ThenBy(row => row.AgencyId == id)
            .ToLookup(row => range.RowOf(periods[row.RunId]));
        ILookup<string, OffPlanFood> offPlan = OffPlan.In(db, range, records).ToLookup(food => range.RowOf(food.Period));
        return
        [
            .. from all in network
               let rows = shares[all.Period].ToList()
               where rows.Count > 0 || offPlan.Contains(all.Period)
               select new AgencyHistoryRow(
                   all.Period, all.From, all.To, rows.DistinctBy(row => row.RunId).Count(), id, rows.LastOrDefault()?.Name ?? found.Name,
                   rows.Total(row => row.Demand), rows.Total(row => row.Capacity), rows.Total(row => row.Pounds),
                   rows.Any(row => row.Collected is not null) ? rows.Total(row => row.Collected ?? Pounds.Zero) : null,
                   range.By == Grain.Period ? rows.LastOrDefault()?.Reason : null, all.FillRate, all.Theta, all.Supply, all.Metrics)
               {
                   Returned = rows.Total(row => returned.GetValueOrDefault((row.RunId, row.AgencyId))),
                   HandedOut = offPlan[all.Period].Total(food => food.HandedOut),
                   FromCancelledRuns = offPlan[all.Period].Total(food => food.FromCancelledRuns),
               },
        ];
    }

    /// <summary>Every agency that had a need in the range, the least served first.</summary>
    public static IReadOnlyList<AgencyStanding> Standings(FoodBankDb db, HistoryRange range)
    {
        DateOnly[] days = [.. ReleasedPeriods(db, range).Values.Select(period => period.FirstDay)];
        Dictionary<string, string> names = db.Agencies.Select(agency => new { agency.Id, agency.Name }).ToDictionary(agency => agency.Id, agency => agency.Name);
        if (days.Length == 0)
        {
            return [];
        }

        var merges = new Merges(db);
        ILookup<string, AgencyReturn> returns = AgencyReturns.Over(db, days.Min(), days.Max()).ToLookup(row => merges.AgencyOf(row.AgencyId));
        ILookup<string, OffPlanFood> offPlan = OffPlan.In(db, range).ToLookup(food => merges.AgencyOf(food.AgencyId));
        Pounds Distributed(AgencySum sum) =>
            sum.Pounds - returns[sum.AgencyId].Total(row => row.Pounds) + offPlan[sum.AgencyId].Total(food => food.Pounds);
        return
        [
            .. AgencySums.Over(db, days.Min(), days.Max()).Where(sum => sum.Demand > Pounds.Zero)
                .Select(sum => new AgencyStanding(sum.AgencyId, names[sum.AgencyId], sum.Demand, sum.Pounds, sum.Collected, Distributed(sum)))
                .OrderBy(standing => standing.FillRate).ThenBy(standing => standing.Agency, StringComparer.Ordinal),
        ];
    }

    private static Dictionary<long, Period> ReleasedPeriods(FoodBankDb db, HistoryRange range) => db.Runs
        .Where(run => run.Status == RunStatus.Released && run.FirstDay <= range.To && run.LastDay >= range.From)
        .Select(run => new { run.Id, run.Period }).AsEnumerable()
        .Where(run => range.Holds(run.Period)).ToDictionary(run => run.Id, run => run.Period);
}
