using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Allocating;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Analysis;

/// <summary>The food that a policy can be tried on: the latest run's, or what is in stock for a coming period.</summary>
/// <param name="Latest">The latest live run that had food.</param>
/// <param name="Version">Grows with every change to agencies or stock, since each is audited or moves the ledger.</param>
internal sealed record PolicyTrialFood(Run? Latest, Period Coming, bool HasAgencies, long Version)
{
    public static PolicyTrialFood Load(FoodBankDb db, Period coming)
    {
        Run? latest = db.Runs
            .Where(run => (run.Status == RunStatus.Released || run.Status == RunStatus.Draft) && run.Allocated > Pounds.Zero)
            .OrderByDescending(run => run.FirstDay).ThenByDescending(run => run.Id)
            .FirstOrDefault();
        return new PolicyTrialFood(latest, coming, db.Agencies.Any(), VersionOf(db));
    }

    public static long VersionOf(FoodBankDb db)
    {
        long lastAudited = db.Set<AuditEntry>().Max(entry => (long?)entry.Id) ?? 0;
        long lastMoved = db.StockEntries.Max(entry => (long?)entry.Id) ?? 0;
        return lastAudited + lastMoved;
    }

    /// <summary>Two trials of one policy with the same key give the same result.</summary>
    public string CacheKey(Installation bank, bool onStock) =>
        onStock || Latest is null ? $"for {Coming} on {bank.Today:O} after {Version}" : $"on run {Latest.Id}";

    public PlanRequest Request(Installation bank, bool onStock) => onStock || Latest is null
        ? UpcomingRun.Request(bank, Coming)
        : RunSnapshot.Request(bank.Store.Read(db => StoredRun.Load(db, Latest)));
}
