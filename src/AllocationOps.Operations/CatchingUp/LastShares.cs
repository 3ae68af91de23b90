using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.CatchingUp;

/// <summary>An agency's <see cref="Allocation.LastShareRunId"/> and <see cref="Allocation.ClosedOn"/>.</summary>
internal readonly record struct LookBack(long? LastShareRunId, DateOnly? ClosedOn);

/// <summary>Each run hands an agency's last share and closure on to the next, so that only the period before is ever read.</summary>
internal static class LastShares
{
    /// <summary>By agency id, for the period that starts on the day given.</summary>
    public static Dictionary<string, LookBack> Before(FoodBankDb db, DateOnly firstDay)
    {
        IQueryable<Run> live = db.Runs.Where(run => run.Status == RunStatus.Released || (run.Status == RunStatus.Draft && run.ReplacesId == null));
        var previous = live.Where(run => run.FirstDay < firstDay).OrderByDescending(run => run.FirstDay)
            .Select(run => new { run.Id, run.FirstDay, CaughtUp = run.TypicalFillRate != null }).FirstOrDefault();
        if (previous is null)
        {
            return [];
        }

        var rows = db.Allocations.Where(row => row.RunId == previous.Id)
            .Select(row => new { row.AgencyId, row.Demand, row.Pounds, row.Reason, row.CatchUp, row.LastShareRunId, row.ClosedOn }).ToList();

        // An older period may have been revised or cancelled since.
        List<long> older = [.. rows.Where(row => row.Pounds == Pounds.Zero).Select(row => row.LastShareRunId).OfType<long>().Distinct()];
        Dictionary<long, long?> inForce = older.Count == 0 ? [] : db.Runs.Where(run => older.Contains(run.Id))
            .Join(live, run => run.Period, now => now.Period, (run, now) => new { run.Id, Now = (long?)now.Id })
            .ToDictionary(run => run.Id, run => run.Now);

        return rows.ToDictionary(row => row.AgencyId, row =>
        {
            bool wasClosed = row.Reason == ShareReason.Closed && row.Demand > Pounds.Zero;
            bool isMadeGood = previous.CaughtUp && row.Reason.TakesPart() && row.Reason != ShareReason.Pinned && row.CatchUp <= Pounds.Zero;
            return new LookBack(
                row.Pounds > Pounds.Zero ? previous.Id : inForce.GetValueOrDefault(row.LastShareRunId.GetValueOrDefault()),
                wasClosed ? previous.FirstDay : isMadeGood ? null : row.ClosedOn);
        });
    }

    /// <summary>By agency id, its row in the run given for it.</summary>
    public static Dictionary<string, Allocation> Rows(FoodBankDb db, IEnumerable<(string AgencyId, long? RunId)> wanted) => wanted
        .Where(share => share.RunId is not null)
        .GroupBy(share => share.RunId, (runId, shares) => (RunId: runId, AgencyIds: shares.Select(share => share.AgencyId).ToList()))
        .SelectMany(run => db.Allocations.AsNoTracking().Where(row => row.RunId == run.RunId && run.AgencyIds.Contains(row.AgencyId)))
        .ToDictionary(row => row.AgencyId);
}
