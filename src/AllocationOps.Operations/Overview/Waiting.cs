using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Importing;
using AllocationOps.Operations.Links;
using AllocationOps.Operations.Recalling;
using AllocationOps.Operations.Scheduling;

namespace AllocationOps.Operations.Overview;

/// <summary>What waits for a manager.</summary>
/// <param name="Expiring">Lots that are not allocated and expire within <see cref="SoonDays"/>, soonest first.</param>
internal sealed record Waiting(
    IReadOnlyList<RecallRecord> Recalls,
    IReadOnlyList<Run> Drafts,
    bool RunIsOverdue,
    int FailedMail,
    Message? HeldRowsWarning,
    bool AgenciesAsk,
    IReadOnlyList<Lot> Expiring,
    IReadOnlyList<Alert> OpenAlerts)
{
    public const int SoonDays = 7;

    public bool Any => RunIsOverdue || AgenciesAsk || HeldRowsWarning is not null
        || Recalls.Count + Drafts.Count + FailedMail + Expiring.Count + OpenAlerts.Count > 0;

    public static Waiting Of(Installation bank, FoodBankDb db, GoodStock stock) => new(
        RecallRecord.Open(bank, db),
        [.. db.Runs.Where(run => run.Status == RunStatus.Draft).OrderBy(run => run.FirstDay)],
        DueFiring.Read(db)?.IsOverdue(bank.UtcNow) == true,
        db.Set<OutboxMessage>().Count(message => message.State == MailState.Failed),
        HeldRows.Warning(db),
        DemandRequests.Waiting(db).Count > 0,
        stock.ExpiringBy(bank.Today.AddDays(SoonDays)),
        Alerts.Open(db));
}
