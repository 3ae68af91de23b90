using AllocationOps.Model;
using AllocationOps.Operations.Database;
using AllocationOps.Operations.Runs;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.History;

/// <summary>One agency's allocations summed over some runs. The counted figures leave out runs in which it took no part.</summary>
internal sealed record AgencySum(string AgencyId, Pounds Demand, Pounds CountedDemand, Pounds CountedCapacity, Pounds Pounds, Pounds? Collected);

internal static class AgencySums
{
    /// <summary>The figures of <see cref="AgencyMonth"/>, in its order, from rows of allocations.</summary>
    public const string OfAllocations =
        "SUM(demand) AS demand, SUM(CASE WHEN takes_part THEN demand ELSE 0 END) AS counted_demand, " +
        "SUM(CASE WHEN takes_part THEN capacity ELSE 0 END) AS counted_capacity, " +
        "SUM(pounds) AS pounds, COALESCE(SUM(collected), 0) AS collected, COUNT(collected) AS receipted";

    /// <summary>Sums the released runs that start on the days given, and one more run if asked. Whole months come from their stored sums.</summary>
    public static List<AgencySum> Over(FoodBankDb db, DateOnly firstDay, DateOnly lastDay, string? agencyId = null, long? andRunId = null)
    {
        // Every run that shares a month with one of these starts within this margin of them.
        (DateOnly from, DateOnly to) = (firstDay.AddDays(-35), lastDay.AddDays(35));
        var months = db.Runs.Where(run => run.Status == RunStatus.Released && run.FirstDay >= from && run.FirstDay <= to)
            .Select(run => new { run.Id, run.Month, run.FirstDay }).AsEnumerable()
            .Select(run => (run.Id, run.Month, Wanted: run.FirstDay >= firstDay && run.FirstDay <= lastDay))
            .ToLookup(run => run.Month);
        string[] whole = [.. months.Where(runs => runs.All(run => run.Wanted)).Select(runs => runs.Key)];
        long[] single = [.. months.Where(runs => !whole.Contains(runs.Key)).SelectMany(runs => runs).Where(run => run.Wanted).Select(run => run.Id), andRunId ?? 0];

        // Only our own month names and run ids are written into the text. The agency's id is a parameter.
        string agency = agencyId is null ? "" : " AND agency_id = {0}";
        string sql =
            $"""
            SELECT agency_id AS "AgencyId", CAST(SUM(demand) AS BIGINT) AS "Demand", CAST(SUM(counted_demand) AS BIGINT) AS "CountedDemand",
                CAST(SUM(counted_capacity) AS BIGINT) AS "CountedCapacity", CAST(SUM(pounds) AS BIGINT) AS "Pounds",
                CAST(SUM(collected) AS BIGINT) AS "Collected", CAST(SUM(receipted) AS BIGINT) AS "Receipted"
            FROM (
                SELECT agency_id, demand, counted_demand, counted_capacity, pounds, collected, receipted
                FROM agency_months WHERE month IN ('{string.Join("', '", whole)}'){agency}
                UNION ALL
                SELECT agency_id, {OfAllocations} FROM allocations WHERE run_id IN ({string.Join(", ", single)}){agency} GROUP BY agency_id
            ) AS parts
            GROUP BY agency_id
            """;
        return
        [
            .. db.Database.SqlQueryRaw<Row>(sql, agencyId is null ? [] : [agencyId]).AsEnumerable().Select(row => new AgencySum(
                row.AgencyId, new(row.Demand), new(row.CountedDemand), new(row.CountedCapacity), new(row.Pounds), row.Receipted > 0 ? new Pounds(row.Collected) : null)),
        ];
    }

    /// <summary>Adds up the sums of ranges that do not overlap.</summary>
    public static List<AgencySum> Join(IEnumerable<AgencySum> parts) =>
    [
        .. parts.GroupBy(part => part.AgencyId, (id, sums) => sums.Aggregate((a, b) => new AgencySum(
            id, a.Demand + b.Demand, a.CountedDemand + b.CountedDemand, a.CountedCapacity + b.CountedCapacity, a.Pounds + b.Pounds,
            a.Collected + b.Collected ?? a.Collected ?? b.Collected))),
    ];

    private sealed record Row(string AgencyId, long Demand, long CountedDemand, long CountedCapacity, long Pounds, long Collected, long Receipted);
}
