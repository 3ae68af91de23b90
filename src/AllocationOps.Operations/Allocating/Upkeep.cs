using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Recalling;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;

namespace AllocationOps.Operations.Allocating;

/// <summary>What falls due as the days pass. It changes nothing unless something is due.</summary>
internal static class Upkeep
{
    /// <summary>The worker's round.</summary>
    public static void Run(Installation bank)
    {
        SettleEndedPeriods(bank);
        LotHolds.Enforce(bank);
        Recalls.FollowUp(bank);

        // Before the first run, old lots wait for the opening date to say whether they were ever on the shelf.
        if (bank.Store.Read(db => db.Runs.Any() && Expiry.Due(bank, db, bank.Today).Count > 0))
        {
            bank.Store.Write(db => Expiry.Record(bank, db, bank.Today));
        }
    }

    /// <summary>Drafts lapse, missing food leaves the runs, and recorded shortfalls go back to stock.</summary>
    public static void SettleEndedPeriods(Installation bank)
    {
        if (IsSettlingDue(bank))
        {
            bank.Store.Write(db => Settle(bank, db));
        }
    }

    /// <summary>The same for a command that only looks, and so must not wait. Returns a warning if it had to be left for later.</summary>
    public static Message? SettleUnlessBusy(Installation bank) => !IsSettlingDue(bank) || bank.Store.TryWrite(db => Settle(bank, db))
        ? null
        : (Message)$"The database cannot be changed just now, so food that is due back from a period that has ended still counts as allocated.";

    private static bool IsSettlingDue(Installation bank) =>
        bank.Store.Read(db => Lapsed(bank, db).Count > 0 || Unsettled(bank, db).Count > 0 || UnreleasedRepairs.Due(bank, db).Count > 0);

    private static void Settle(Installation bank, FoodBankDb db)
    {
        Lapsed(bank, db).ForEach(draft => Lapse(bank, db, draft));
        UnreleasedRepairs.Due(bank, db).ForEach(period => UnreleasedRepairs.Close(bank, db, period));
        Unsettled(bank, db).ForEach(period => Holds.Settle(bank, db, period));
    }

    private static void Lapse(Installation bank, FoodBankDb db, Run draft)
    {
        // The draft says whose food was missing, so it must still be live for this.
        UnreleasedRepairs.Close(bank, db, draft.Period);
        RunLifecycle.Withdraw(bank, db, draft, mail: false);
        AuditLog.Record(bank, db, AuditLog.Schedule, $"Let the draft of {draft.Period} lapse.");
        Alerts.Raise(
            bank,
            db,
            $"lapsed:{draft.Id}",
            $"The draft for {draft.Period} lapsed",
            $"Nobody released revision {draft.Revision} before {draft.Period} ended, so no agency was told of it. The food that it reserved is back in stock.");
    }

    /// <summary>A draft that was made after its period ended is staff catching up, and waits for them.</summary>
    private static List<Run> Lapsed(Installation bank, FoodBankDb db) =>
    [
        .. db.Runs.Where(run => run.Status == RunStatus.Draft).OrderBy(run => run.Id).AsEnumerable()
            .Where(draft => draft.Period.IsOver(bank.Today) && !draft.Period.IsOver(DateOnly.FromDateTime(bank.Local(draft.CreatedAt)))),
    ];

    private static List<Period> Unsettled(Installation bank, FoodBankDb db) =>
    [
        .. db.Receipts.Where(receipt => !receipt.Settled).Select(receipt => receipt.Period).Distinct().AsEnumerable()
            .Where(period => period.IsOver(bank.Today)).OrderBy(period => period.FirstDay),
    ];
}
