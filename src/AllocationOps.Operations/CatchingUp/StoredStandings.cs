using System.Data.Common;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.History;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.CatchingUp;

/// <summary>Reads standings from the periods in the window. Each counts once: by its draft if it has one, or else by its released run.</summary>
internal sealed class StoredStandings
{
    private readonly FoodBankDb db;
    private readonly DateOnly start;
    private readonly DateOnly end;
    private readonly Merges merges;
    private readonly List<LiveRun> live;

    /// <summary>Oldest first.</summary>
    private readonly List<LiveRun> counted;

    private StoredStandings(FoodBankDb db, DateOnly start, DateOnly end)
    {
        (this.db, this.start, this.end, merges) = (db, start, end, new Merges(db));
        live =
        [
            .. db.Runs.Where(run => (run.Status == RunStatus.Released || run.Status == RunStatus.Draft) && run.FirstDay >= start && run.FirstDay <= end)
                .Select(run => new LiveRun(run.Id, run.FirstDay, run.Status == RunStatus.Draft, run.Allocated, run.Demand)),
        ];
        counted = [.. live.OrderBy(run => run.FirstDay).ThenByDescending(run => run.IsDraft).DistinctBy(run => run.FirstDay)];
    }

    /// <summary>By agency id, for the period that starts on the day given. A merged record counts for its agency.</summary>
    public static Dictionary<string, CatchUpStanding> Before(FoodBankDb db, DateOnly firstDay, int days, IReadOnlyList<PlanAgency> agencies) =>
        new StoredStandings(db, Standings.WindowStart(firstDay, days), firstDay.AddDays(-1)).Read(agencies);

    private static string Ids(IEnumerable<LiveRun> runs) => string.Join(", ", runs.Select(run => run.Id));

    private Dictionary<string, CatchUpStanding> Read(IReadOnlyList<PlanAgency> agencies)
    {
        if (counted.Count == 0)
        {
            return [];
        }

        Dictionary<string, CatchUpStanding> sums = [];
        foreach ((string record, CatchUpStanding part) in Allocated().Concat(Corrections()).Concat(OutsideAPlan()))
        {
            string id = merges.AgencyOf(record);
            sums[id] = sums.GetValueOrDefault(id) + part;
        }

        Dictionary<string, DateOnly> joined = Joined(sums.Keys);
        AgencyPast[] pasts = [.. sums.Select(sum => new AgencyPast(sum.Key, sum.Value, joined.GetValueOrDefault(sum.Key, counted[0].FirstDay)))];
        return Standings.Of(counted.ToDictionary(run => run.FirstDay, run => new CatchUpStanding(run.Allocated, run.Demand)), pasts, agencies);
    }

    /// <summary>The stored sums of the released runs, with each draft put in the place of the run that it revises.</summary>
    private IEnumerable<(string, CatchUpStanding)> Allocated()
    {
        RunCover released = RunMonths.Around(db, start, end).Cover(start, end);
        long[] drafts = [.. counted.Where(run => run.IsDraft).Select(run => run.Id)], revised = [.. live.Except(counted).Select(run => run.Id)];
        List<AgencySum> added = AgencySums.Of(db, released with { RunIds = [.. released.RunIds, .. drafts] });
        List<AgencySum> removed = revised.Length == 0 ? [] : AgencySums.Of(db, new RunCover([], revised));
        return added.Select(sum => (sum.AgencyId, new CatchUpStanding(sum.Pounds, sum.Demand)))
            .Concat(removed.Select(sum => (sum.AgencyId, new CatchUpStanding(-sum.Pounds, -sum.Demand))));
    }

    /// <summary>Few rows have any. The query repeats the filter of their index, so that only they are read.</summary>
    private List<(string, CatchUpStanding)> Corrections()
    {
        using DbCommand command = db.Command(
            $"""
            SELECT agency_id, forgone, missed_need FROM allocations
            WHERE (forgone <> 0 OR missed_need <> 0) AND run_id IN ({Ids(counted)})
            """);
        using DbDataReader row = command.ExecuteReader();
        List<(string, CatchUpStanding)> rows = [];
        while (row.Read())
        {
            rows.Add((row.GetString(0), new CatchUpStanding(new Pounds(row.GetInt64(1)), new Pounds(row.GetInt64(2)))));
        }

        return rows;
    }

    private IEnumerable<(string, CatchUpStanding)> OutsideAPlan() => OffPlan.In(db, new HistoryRange(counted[0].FirstDay, end, Grain.Period))
        .Where(food => food.Period.FirstDay <= end)
        .Select(food => (food.AgencyId, new CatchUpStanding(food.Pounds, Pounds.Zero)));

    /// <summary>The first day of the first period of each agency that is not in the window's first run.</summary>
    private Dictionary<string, DateOnly> Joined(IEnumerable<string> agencyIds)
    {
        IEnumerable<string> fromTheStart = db.Column<string>($"SELECT agency_id FROM allocations WHERE run_id = {counted[0].Id}").Select(merges.AgencyOf);
        List<string> records = [.. agencyIds.Except(fromTheStart).SelectMany(merges.RecordsOf)];
        if (records.Count == 0)
        {
            return [];
        }

        List<long> runIds = counted.ConvertAll(run => run.Id);
        var firsts =
            from row in db.Allocations
            where runIds.Contains(row.RunId) && records.Contains(row.AgencyId)
            join run in db.Runs on row.RunId equals run.Id
            group run.FirstDay by row.AgencyId into days
            select new { Record = days.Key, Day = days.Min() };
        return firsts.AsEnumerable().GroupBy(first => merges.AgencyOf(first.Record)).ToDictionary(same => same.Key, same => same.Min(first => first.Day));
    }

    private sealed record LiveRun(long Id, DateOnly FirstDay, bool IsDraft, Pounds Allocated, Pounds Demand);
}
