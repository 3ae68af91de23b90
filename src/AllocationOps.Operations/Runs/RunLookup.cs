using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;

namespace AllocationOps.Operations.Runs;

internal static class RunLookup
{
    /// <summary>The run in force.</summary>
    public static Run? Released(FoodBankDb db, Period period) => db.Runs.SingleOrDefault(run => run.Period == period && run.Status == RunStatus.Released);

    /// <summary>The run in force, or else the last one that was.</summary>
    public static Run? LastReleased(FoodBankDb db, Period period) => Latest(db.Runs.Where(run => run.Period == period && run.ReleasedAt != null));

    public static Run? Draft(FoodBankDb db, Period period) => db.Runs.SingleOrDefault(run => run.Period == period && run.Status == RunStatus.Draft);

    /// <summary>
    /// A period's draft, or else its released run, or else the one that was cancelled, passing over discarded drafts of it.
    /// With no period, that of the latest one with a run.
    /// </summary>
    public static Run? Current(FoodBankDb db, Period? period)
    {
        IQueryable<Run> runs = period is Period wanted ? db.Runs.Where(run => run.Period == wanted) : db.Runs;
        return Latest(runs.Where(run => run.Status == RunStatus.Draft || run.Status == RunStatus.Released))
            ?? Latest(runs.Where(run => run.ReleasedAt != null || run.ReplacesId == null));
    }

    /// <summary>As <see cref="Current"/>, or the revision asked for. Throws when there is none.</summary>
    public static Run Find(FoodBankDb db, Period? period, int? revision = null)
    {
        Run current = Current(db, period) ?? throw new InputException(NoRun(db, period));
        return revision is null
            ? current
            : db.Runs.SingleOrDefault(run => run.Period == current.Period && run.Revision == revision)
                ?? throw new InputException($"{current.Period} has no revision {revision}. Its revisions go from 1 to {LastRevision(db, current.Period)}.");
    }

    public static int LastRevision(FoodBankDb db, Period period) => db.Runs.Where(run => run.Period == period).Max(run => (int?)run.Revision) ?? 0;

    private static Message NoRun(FoodBankDb db, Period? period) => (period, Current(db, null)) switch
    {
        (null, _) => $"There is no run yet. {new RunRemedy.MakeRun(null)}",
        (_, null) => $"{period} has no run. {new RunRemedy.MakeRun(period.ToString())}",
        (_, Run latest) => $"{period} has no run; the latest period with one is {latest.Period}. {new RunRemedy.MakeRun(period.ToString())}",
    };

    private static Run? Latest(IQueryable<Run> runs) => runs.OrderByDescending(run => run.FirstDay).ThenByDescending(run => run.Id).FirstOrDefault();
}
