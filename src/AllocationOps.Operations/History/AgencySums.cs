using System.Data.Common;
using System.Runtime.InteropServices;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Agencies;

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

    /// <summary>Sums the released runs that start on the days given, and one more run if asked.</summary>
    public static List<AgencySum> Over(FoodBankDb db, DateOnly firstDay, DateOnly lastDay, string? agencyId = null, long? andRunId = null)
    {
        RunCover cover = RunMonths.Around(db, firstDay, lastDay).Cover(firstDay, lastDay);
        return Of(db, andRunId is long id ? cover with { RunIds = [.. cover.RunIds, id] } : cover, agencyId);
    }

    /// <summary>The sums of a merged record count for its agency, under that agency's id.</summary>
    public static List<AgencySum> Of(FoodBankDb db, RunCover cover, string? agencyId = null)
    {
        var merges = new Merges(db);
        IEnumerable<AgencySum> records = agencyId is null
            ? OfRecords(db, cover, null)
            : merges.RecordsOf(agencyId).SelectMany(id => OfRecords(db, cover, id));
        return merges.IsEmpty ? [.. records] : Join(records.Select(sum => sum with { AgencyId = merges.AgencyOf(sum.AgencyId) }));
    }

    /// <summary>Whole months come from their stored sums.</summary>
    private static List<AgencySum> OfRecords(FoodBankDb db, RunCover cover, string? agencyId)
    {
        // Only our own month names and run ids are written into the text. The agency's id is a parameter.
        string agency = agencyId is null ? "" : " AND agency_id = @agency";
        using DbCommand command = db.Command(
            $"""
            SELECT agency_id, SUM(demand), SUM(counted_demand), SUM(counted_capacity), SUM(pounds), SUM(collected), SUM(receipted)
            FROM (
                SELECT agency_id, demand, counted_demand, counted_capacity, pounds, collected, receipted
                FROM agency_months WHERE month IN ('{string.Join("', '", cover.Months)}'){agency}
                UNION ALL
                SELECT agency_id, {OfAllocations} FROM allocations WHERE run_id IN ({string.Join(", ", cover.RunIds.DefaultIfEmpty())}){agency} GROUP BY agency_id
            ) AS parts
            GROUP BY agency_id
            """);
        if (agencyId is not null)
        {
            DbParameter parameter = command.CreateParameter();
            (parameter.ParameterName, parameter.Value) = ("agency", agencyId);
            command.Parameters.Add(parameter);
        }

        using DbDataReader row = command.ExecuteReader();
        List<AgencySum> sums = [];
        while (row.Read())
        {
            Pounds At(int column) => new(row.GetInt64(column));
            sums.Add(new AgencySum(row.GetString(0), At(1), At(2), At(3), At(4), row.GetInt64(6) > 0 ? At(5) : null));
        }

        return sums;
    }

    /// <summary>Adds up the sums of ranges that do not overlap.</summary>
    public static List<AgencySum> Join(IEnumerable<AgencySum> parts)
    {
        Dictionary<string, AgencySum> sums = [];
        foreach (AgencySum part in parts)
        {
            ref AgencySum? sum = ref CollectionsMarshal.GetValueRefOrAddDefault(sums, part.AgencyId, out _);
            sum = sum is null ? part : new AgencySum(
                sum.AgencyId, sum.Demand + part.Demand, sum.CountedDemand + part.CountedDemand, sum.CountedCapacity + part.CountedCapacity, sum.Pounds + part.Pounds,
                (sum.Collected + part.Collected) ?? sum.Collected ?? part.Collected);
        }

        return [.. sums.Values];
    }
}
