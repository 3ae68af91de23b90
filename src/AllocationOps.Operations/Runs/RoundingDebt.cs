using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Runs;

/// <summary>
/// What rounding owes each agency as a period starts. A period with a live run, draft or released, hands its debt to the first
/// later period that is allocated after it, and to no other. So a debt is paid once, in whatever order the periods are run.
/// </summary>
internal static class RoundingDebt
{
    /// <summary>By agency id. Negative when the agency is ahead.</summary>
    public static Dictionary<string, Pounds> Before(FoodBankDb db, Period period)
    {
        long[] runIds = [.. RunsHandingOver(LivePeriods(db), period)];
        return db.Allocations.Where(row => runIds.Contains(row.RunId)).Select(row => new { row.AgencyId, row.Owed }).AsEnumerable()
            .GroupBy(row => row.AgencyId).ToDictionary(rows => rows.Key, rows => rows.Total(row => row.Owed));
    }

    private static IEnumerable<long> RunsHandingOver(List<LivePeriod> live, Period period)
    {
        // A revision takes over the same debt as the period's first run.
        long ownFirstRunId = live.Find(other => other.FirstDay == period.FirstDay)?.FirstRunId ?? long.MaxValue;
        DateOnly latestSince = DateOnly.MinValue;
        foreach (LivePeriod other in live.Where(other => other.FirstRunId < ownFirstRunId).OrderByDescending(other => other.FirstRunId))
        {
            if (other.FirstDay > period.FirstDay)
            {
                // This later period has taken over every older debt.
                yield break;
            }

            if (other.FirstDay > latestSince)
            {
                latestSince = other.FirstDay;
                yield return other.NewestRunId;
            }
        }
    }

    private static List<LivePeriod> LivePeriods(FoodBankDb db)
    {
        var runs = db.Runs.OrderByDescending(run => run.Id).Select(run => new
        {
            run.Id,
            run.FirstDay,
            run.LastDay,
            IsLive = run.Status == RunStatus.Draft || run.Status == RunStatus.Released,

            // Cancelling a draft revision leaves the released run in force. Any other cancellation starts the period afresh.
            EndedPeriod = run.Status == RunStatus.Cancelled && (run.ReleasedAt != null || run.ReplacesId == null),
        });
        return
        [
            .. from newestFirst in runs.AsEnumerable().GroupBy(run => (run.FirstDay, run.LastDay))
               let newest = newestFirst.FirstOrDefault(run => run.IsLive)
               where newest is not null
               let first = newestFirst.TakeWhile(run => run.Id >= newest.Id || !run.EndedPeriod).Last()
               select new LivePeriod(newest.FirstDay, first.Id, newest.Id),
        ];
    }

    private sealed record LivePeriod(DateOnly FirstDay, long FirstRunId, long NewestRunId);
}
