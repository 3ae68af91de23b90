using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

/// <summary>
/// The food that a period keeps off the shelf. It is worked out afresh from the period's runs and receipts, and only the
/// difference is posted, so no order of revisions, receipts and cancellations can take or return the same food twice.
/// </summary>
internal static class Holds
{
    /// <summary>What the ledger says the period holds, by lot.</summary>
    public static Dictionary<long, Pounds> Of(FoodBankDb db, Period period) => db.StockEntries
        .Where(entry => entry.Period == period)
        .Select(entry => new { entry.LotId, entry.Pounds })
        .AsEnumerable()
        .GroupBy(entry => entry.LotId)
        .ToDictionary(entries => entries.Key, entries => entries.Total(entry => entry.Pounds));

    /// <summary>What periods after this one hold of the lots that it is offered, or that a period before it was.</summary>
    public static Dictionary<long, Pounds> After(FoodBankDb db, Period period, IEnumerable<long> offered)
    {
        Dictionary<long, Pounds> held = db.Runs.Where(run => (run.Status == RunStatus.Released || run.Status == RunStatus.Draft) && run.FirstDay > period.LastDay)
            .Select(run => run.Period).Distinct().ToList()
            .SelectMany(later => Of(db, later)).GroupBy(pair => pair.Key).ToDictionary(pairs => pairs.Key, pairs => pairs.Total(pair => pair.Value));
        if (held.Count == 0)
        {
            return held;
        }

        (long first, long last) = (held.Keys.Min(), held.Keys.Max());
        HashSet<long> known =
        [
            .. offered,
            .. db.RunLots.Where(lot => lot.LotId >= first && lot.LotId <= last
                && db.Runs.Any(run => run.Id == lot.RunId && run.Status == RunStatus.Released && run.FirstDay < period.FirstDay)).Select(lot => lot.LotId).Distinct(),
        ];
        return held.Where(pair => known.Contains(pair.Key)).ToDictionary();
    }

    /// <summary>Brings the ledger, and the collected and returned pounds of the live runs, in line.</summary>
    public static void Settle(Installation bank, FoodBankDb db, Period period)
    {
        db.SaveChanges();
        Settle(bank, db, period, Pickup.In(db, period));
    }

    /// <summary>The same, given all of the period's pickups, whose receipts need not be saved yet.</summary>
    public static void Settle(Installation bank, FoodBankDb db, Period period, Dictionary<string, Pickup> pickups)
    {
        bool isOver = period.IsOver(bank.Today);
        ILookup<string, PlanLine> gone = Gone(bank, db, period, pickups);
        Dictionary<long, Pounds> wanted = gone.SelectMany(lines => lines)
            .GroupBy(line => line.LotId).ToDictionary(lines => lines.Key, lines => lines.Total(line => line.Pounds));

        // A draft revision and the run in force use the same food, so the period holds the larger of the two.
        foreach (Run run in new[] { RunLookup.Released(db, period), RunLookup.Draft(db, period) }.OfType<Run>())
        {
            var lots = db.RunLots.Where(lot => lot.RunId == run.Id).Select(lot => new { lot.LotId, lot.Allocated, lot.Missing }).ToList();
            Dictionary<long, Pounds> used = lots.ToDictionary(lot => lot.LotId, lot => lot.Allocated);
            if (pickups.Count > 0 || run.Collected is not null)
            {
                TakeOffReturns(db, run, pickups, isOver, used);
            }

            foreach (var lot in lots)
            {
                Pounds pounds = Pounds.Min(used[lot.LotId], lot.Allocated - lot.Missing);
                wanted[lot.LotId] = Pounds.Max(pounds, wanted.GetValueOrDefault(lot.LotId));
            }
        }

        if (RunLookup.LastReleased(db, period) is { Status: RunStatus.Cancelled } cancelled)
        {
            NoteCollected(db, cancelled, pickups);
            NotePresumed(db, cancelled, gone);
        }

        Post(bank, db, period, wanted);
        if (!db.IsDryRun)
        {
            db.Receipts.Where(receipt => receipt.Period == period && receipt.Settled != isOver)
                .ExecuteUpdate(set => set.SetProperty(receipt => receipt.Settled, isOver));
        }
    }

    /// <summary>What has left the building, by agency. A run in force holds its passed visits' food along with the rest of its own.</summary>
    private static ILookup<string, PlanLine> Gone(Installation bank, FoodBankDb db, Period period, Dictionary<string, Pickup> pickups)
    {
        if (RunLookup.LastReleased(db, period) is not { Status: RunStatus.Cancelled })
        {
            return ByAgency(pickups.Keys, agencyId => pickups[agencyId].Collected);
        }

        var promise = new Promise(bank, db, period, pickups);
        return ByAgency(promise.Orders.Keys.Union(pickups.Keys), agencyId => promise.Frozen(agencyId));
    }

    private static ILookup<string, PlanLine> ByAgency(IEnumerable<string> agencyIds, Func<string, IEnumerable<PlanLine>> linesOf) =>
        agencyIds.SelectMany(linesOf, (id, line) => (id, line)).ToLookup(pair => pair.id, pair => pair.line);

    private static void TakeOffReturns(FoodBankDb db, Run run, Dictionary<string, Pickup> pickups, bool isOver, Dictionary<long, Pounds> used)
    {
        NoteCollected(db, run, pickups);
        run.Returned = Pounds.Zero;
        foreach ((string agencyId, Order order) in Order.AllIn(db, run.Id, [.. pickups.Keys]))
        {
            foreach (PlanLine line in order.Lines)
            {
                Pounds returned = pickups.GetValueOrDefault(agencyId)?.Returned(line, isOver) ?? Pounds.Zero;
                used[line.LotId] -= returned;
                run.Returned += returned;
            }
        }
    }

    private static void NoteCollected(FoodBankDb db, Run run, Dictionary<string, Pickup> pickups)
    {
        run.Collected = pickups.Count == 0 ? null : pickups.Values.Total(pickup => pickup.Total);
        foreach (Allocation allocation in db.Allocations.Where(row => row.RunId == run.Id))
        {
            allocation.Collected = pickups.GetValueOrDefault(allocation.AgencyId)?.Total;
        }
    }

    private static void NotePresumed(FoodBankDb db, Run cancelled, ILookup<string, PlanLine> gone)
    {
        foreach (Allocation allocation in db.Allocations.Where(row => row.RunId == cancelled.Id))
        {
            Pounds presumed = gone[allocation.AgencyId].Total(line => line.Pounds) - (allocation.Collected ?? Pounds.Zero);
            allocation.Presumed = presumed > Pounds.Zero ? presumed : null;
        }
    }

    private static void Post(Installation bank, FoodBankDb db, Period period, Dictionary<long, Pounds> wanted)
    {
        Dictionary<long, Pounds> held = Of(db, period);
        long[] changed = [.. wanted.Keys.Union(held.Keys).Where(id => wanted.GetValueOrDefault(id) != held.GetValueOrDefault(id))];
        var ledger = new Ledger(bank, db);
        foreach (Lot lot in db.LotsWithIds(changed))
        {
            Pounds more = wanted.GetValueOrDefault(lot.Id) - held.GetValueOrDefault(lot.Id);
            if (more > lot.OnHand + lot.Expired)
            {
                throw new InputException(
                    $"{period} needs {more} more of lot {lot.Code}, but that food went back to stock and has since been allocated or written off. " +
                    $"Revise or cancel the run that has it first.");
            }

            // A past period, or a late receipt, may claim food that was good then and has been recorded as expired since.
            ledger.Post(lot, Movement.Expired, Pounds.Min(Pounds.Zero, lot.OnHand - more), note: $"used in {period}");
            ledger.Post(lot, Movement.Allocated, more, period);
        }

        ledger.Save();
    }
}
