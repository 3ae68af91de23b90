using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Amending;

/// <summary>A period that ends with its repair unreleased gets a last revision, so that the history does not count the missing food.</summary>
internal static class UnreleasedRepairs
{
    /// <summary>The periods that are over and whose repair was cancelled.</summary>
    public static List<Period> Due(Installation bank, FoodBankDb db)
    {
        DateOnly today = bank.Today;
        IQueryable<Period> withCancelledDraft = db.Runs.Where(run => run.Status == RunStatus.Cancelled && run.ReleasedAt == null)
            .Select(run => run.Period);
        return
        [
            .. db.Runs.Where(run => run.Status == RunStatus.Released && run.LastDay < today && withCancelledDraft.Contains(run.Period)).ToList()
                .Where(run => MissingFood.IsIn(db, run) && RunLookup.Draft(db, run.Period) is null).Select(run => run.Period),
        ];
    }

    public static void Close(Installation bank, FoodBankDb db, Period period)
    {
        if (RunLookup.Released(db, period) is not Run run || !MissingFood.IsIn(db, run))
        {
            return;
        }

        var promise = new Promise(bank, db, period);
        Dictionary<string, PlanLine[]> missing = Order.AllIn(db, run.Id)
            .ToDictionary(pair => pair.Key, pair => pair.Value.Lines.Beyond(promise.OrderOf(pair.Key).Lines));
        var amendment = new Amendment(missing.Where(pair => pair.Value.Length > 0).ToDictionary(pair => pair.Key, pair => promise.OrderOf(pair.Key).Lines))
        {
            Withdrawn = missing.Values.SelectMany(lines => lines).GroupBy(line => line.LotId)
                .ToDictionary(lines => lines.Key, lines => lines.Total(line => line.Pounds)),
        };
        if (amendment.IsRepair)
        {
            var cause = new Cause("the period ended with food on its orders that was not there to collect", AuditLog.Schedule);
            run = Amendments.StoreUnsettled(bank, db, run, amendment, cause, draft: false);
        }

        // What agencies left behind makes up for the rest.
        db.RunLots.Where(lot => lot.RunId == run.Id).ExecuteUpdate(set => set.SetProperty(lot => lot.Missing, Pounds.Zero));
        Holds.Settle(bank, db, period);
    }
}
