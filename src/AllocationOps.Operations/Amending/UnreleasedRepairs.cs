using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Amending;

/// <summary>
/// A repair that is never released joins the period's next one. If the period ends first, it gets a last revision, so that
/// the history does not count the missing food.
/// </summary>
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

        Amendment amendment = AddTo(Amendment.None, bank, db, run);
        if (amendment.IsRepair)
        {
            var cause = new Cause("the period ended with food on its orders that was not there to collect", AuditLog.Schedule);
            run = Amendments.StoreUnsettled(bank, db, run, amendment, cause, draft: false);
        }

        // What agencies left behind makes up for the rest.
        db.RunLots.Where(lot => lot.RunId == run.Id).ExecuteUpdate(set => set.SetProperty(lot => lot.Missing, Pounds.Zero));
        Holds.Settle(bank, db, period);
    }

    /// <summary>The amendment, and with it the removal of the food that the run in force still promises but is missing.</summary>
    public static Amendment AddTo(Amendment amendment, Installation bank, FoodBankDb db, Run inForce)
    {
        if (!MissingFood.IsIn(db, inForce))
        {
            return amendment;
        }

        var promise = new Promise(bank, db, inForce.Period);
        Dictionary<string, IReadOnlyList<PlanLine>> lines = amendment.Lines.ToDictionary();
        Dictionary<long, Pounds> withdrawn = amendment.Withdrawn.ToDictionary();
        foreach ((string agencyId, Order order) in Order.AllIn(db, inForce.Id))
        {
            IReadOnlyList<PlanLine> before = lines.GetValueOrDefault(agencyId, order.Lines);
            PlanLine[] after = before.Beyond(order.Lines.Beyond(promise.OrderOf(agencyId).Lines));
            foreach (PlanLine gone in before.Beyond(after))
            {
                lines[agencyId] = after;
                withdrawn[gone.LotId] = withdrawn.GetValueOrDefault(gone.LotId) + gone.Pounds;
            }
        }

        return new Amendment(lines) { Withdrawn = withdrawn };
    }
}
