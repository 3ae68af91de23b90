using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Runs;

internal static class RunLists
{
    /// <summary>Every revision, newest first. A null filter lets all through.</summary>
    public static List<Run> All(FoodBankDb db, Period? period, RunStatus? status, Pager pager) => db.Runs
        .Where(run => period == null || run.Period == period)
        .Where(run => status == null || run.Status == status)
        .NewestFirst()
        .Page(pager);

    /// <summary>Each period's live runs, or its last revision if it has none. Newest first.</summary>
    public static List<Run> ByPeriod(FoodBankDb db, DateOnly? startingBy, Pager pager) => db.Runs
        .Where(run => startingBy == null || run.FirstDay <= startingBy)
        .Where(run => run.Status == RunStatus.Released || run.Status == RunStatus.Draft || !db.Runs.Any(other =>
            other.Period == run.Period && (other.Revision > run.Revision || other.Status == RunStatus.Released)))
        .NewestFirst()
        .Page(pager);

    /// <summary>Newest first.</summary>
    public static List<Run> Revisions(FoodBankDb db, Period period) =>
        [.. db.Runs.Where(run => run.Period == period).OrderByDescending(run => run.Revision)];

    private static IQueryable<Run> NewestFirst(this IQueryable<Run> runs) =>
        runs.OrderByDescending(run => run.FirstDay).ThenByDescending(run => run.Id);
}
