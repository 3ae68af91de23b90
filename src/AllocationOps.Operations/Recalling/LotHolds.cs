using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Amending;
using AllocationOps.Operations.Runs;
using AllocationOps.Operations.Stock;
using AllocationOps.Operations.Tracing;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Recalling;

/// <param name="Lot">As it stands afterwards.</param>
/// <param name="Losses">What agencies lose from their plans, and get in its place.</param>
internal sealed record HoldOutcome(StockReport.Row Lot, IReadOnlyList<Shortage.Loss> Losses, IReadOnlyList<Message> Warnings);

/// <summary>A lot on hold stays in stock, but is in no plan.</summary>
internal static class LotHolds
{
    /// <summary>How the key starts of an alert that asks staff to recall the lot.</summary>
    public static string RecallAlert(Lot lot) => $"recall-due:{lot.Id}:";

    /// <param name="approved">Staff have seen who loses what, so the change does not wait for approval.</param>
    public static HoldOutcome Hold(Installation bank, string code, string reason, string actor, bool approved = false)
    {
        reason = reason.Trim().Length > 0 ? reason.Trim() : throw new InputException($"Give the reason for the hold.");
        return Change(bank, code, (db, lot) =>
        {
            if (lot.RecallId is not null)
            {
                return new HoldOutcome(StockReport.Row.Of(bank, lot), [], [$"{lot.Label} is recalled, so it is on hold for good."]);
            }

            if (lot.HoldReason != reason)
            {
                (lot.Status, lot.HoldReason) = (lot.IsOnHold ? lot.Status : LotStatus.Hold, reason);
                AuditLog.Record(bank, db, actor, $"Put {lot.Label} on hold: {reason.TrimEnd('.')}.");
            }

            List<Message> warnings = [.. WhoMayHave(bank, db, lot)];
            var cause = new Cause($"{lot.Label} was put on hold", actor) { Approved = approved };
            Shortage shortage = Shortages.FreeAll(bank, db, [lot], cause);
            return new HoldOutcome(StockReport.Row.Of(bank, lot), shortage.Losses, [.. shortage.Messages(), .. warnings]);
        });
    }

    /// <summary>The food is offered to the next run or top-up. No plan changes.</summary>
    public static HoldOutcome End(Installation bank, string code, string actor) => Change(bank, code, (db, lot) =>
    {
        if (lot.RecallId is long recall)
        {
            throw new InputException($"{lot.Label} is in recall {recall}, so it stays on hold for good. Write it off once it is disposed of.");
        }

        if (!lot.IsOnHold)
        {
            return new HoldOutcome(StockReport.Row.Of(bank, lot), [], [$"{lot.Label} was not on hold."]);
        }

        (lot.Status, lot.HoldReason) = (LotStatus.Available, "");
        Alerts.Resolve(bank, db, RecallAlert(lot));
        AuditLog.Record(bank, db, actor, $"Ended the hold on {lot.Label}.");
        return new HoldOutcome(StockReport.Row.Of(bank, lot), [], []);
    });

    /// <summary>Takes the lots off every live plan now, even where an earlier repair of them still waits for approval.</summary>
    public static Shortage TakeOffAtOnce(Installation bank, FoodBankDb db, IReadOnlyList<Lot> lots, Cause cause)
    {
        Shortage shortage = Shortages.FreeAll(bank, db, lots, cause with { Approved = true });
        if (db.IsDryRun)
        {
            return shortage;
        }

        HashSet<long> lotIds = [.. lots.Select(lot => lot.Id)];
        foreach (Run run in RunsInForce(bank, db, lotIds))
        {
            var promise = new Promise(bank, db, run.Period);
            if (Without(db, run, lotIds, promise) is not { Lines.Count: > 0 } amendment)
            {
                continue;
            }

            Run? draft = RunLookup.Draft(db, run.Period);
            Amendments.StoreUnsettled(bank, db, run, amendment, cause, draft: false);
            if (draft is not null)
            {
                Amendments.StoreUnsettled(bank, db, draft, Without(db, draft, lotIds, promise), cause, draft: true);
            }

            Holds.Settle(bank, db, run.Period);
        }

        return shortage;
    }

    /// <summary>Taking a receipt back puts food that was thought to have left into the plan again. This takes it off if it is held.</summary>
    public static void Enforce(Installation bank)
    {
        if (!bank.Store.Read(db => Shortages.PreviewAll(bank, db, HeldInPlans(bank, db)).Losses.Count > 0))
        {
            return;
        }

        bank.Store.Write(db =>
        {
            List<Lot> lots = HeldInPlans(bank, db);
            var cause = new Cause("food that is on hold was still to be collected", AuditLog.Schedule);
            TakeOffAtOnce(bank, db, lots.FindAll(lot => lot.Status == LotStatus.Recalled), cause);
            Shortages.FreeAll(bank, db, lots.FindAll(lot => lot.Status == LotStatus.Hold), cause);
        });
    }

    private static List<Lot> HeldInPlans(Installation bank, FoodBankDb db)
    {
        DateOnly today = bank.Today;
        IQueryable<long> planned = db.Runs.Where(run => run.Status == RunStatus.Released && run.LastDay >= today)
            .Join(db.RunLots.Where(lot => lot.Allocated > Pounds.Zero), run => run.Id, lot => lot.RunId, (_, lot) => lot.LotId);
        return [.. db.Lots.Where(lot => planned.Contains(lot.Id) && lot.Status != LotStatus.Available)];
    }

    private static List<Run> RunsInForce(Installation bank, FoodBankDb db, HashSet<long> lotIds)
    {
        DateOnly today = bank.Today;
        return
        [
            .. db.Runs.Where(run => run.Status == RunStatus.Released && run.LastDay >= today)
                .Where(run => db.RunLots.Any(lot => lot.RunId == run.Id && lotIds.Contains(lot.LotId) && lot.Missing > Pounds.Zero)),
        ];
    }

    /// <summary>The orders that change if all that has yet to be collected of the lots is left out.</summary>
    private static Amendment Without(FoodBankDb db, Run run, HashSet<long> lotIds, Promise promise)
    {
        Dictionary<string, IReadOnlyList<PlanLine>> changed = [];
        foreach ((string agencyId, Order order) in Order.AllIn(db, run.Id))
        {
            PlanLine[] waiting = order.Lines.Where(line => lotIds.Contains(line.LotId) && promise.IsOpen(agencyId, order.VisitOf(line)))
                .Beyond(promise.Pickups.GetValueOrDefault(agencyId)?.Collected ?? []);
            if (waiting.Length > 0)
            {
                changed[agencyId] = order.Lines.Beyond(waiting);
            }
        }

        return new Amendment(changed);
    }

    private static IEnumerable<Message> WhoMayHave(Installation bank, FoodBankDb db, Lot lot)
    {
        int agencies = Traces.Of(bank, db, [lot.Id]).Where(row => row.MayHaveLeft).DistinctBy(row => row.Agency).Count();
        if (agencies > 0)
        {
            yield return $"{Words.Count(agencies, "agency", "agencies")} may have some of it already, and a hold warns nobody. " +
                $"{new RecallRemedy.StartRecall(lot.Code)}";
        }
    }

    private static HoldOutcome Change(Installation bank, string code, Func<FoodBankDb, Lot, HoldOutcome> change)
    {
        // An unknown lot fails here, before a database is created.
        bank.Store.Read(db => db.LotWithCode(code));
        return bank.Store.Write(db => change(db, db.LotWithCode(code)));
    }
}
