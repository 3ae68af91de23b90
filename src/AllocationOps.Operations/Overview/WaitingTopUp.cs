using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.Overview;

/// <summary>Food that has come in, or come back, since the run in force was made.</summary>
internal sealed record WaitingTopUp(Period Period, Pounds Pounds)
{
    /// <summary>Null when there is none, when a draft is waiting already, or when no agency with room has yet to come.</summary>
    public static WaitingTopUp? Of(Installation bank, FoodBankDb db, GoodStock stock)
    {
        DateOnly today = bank.Today;
        Run? run = db.Runs.SingleOrDefault(run => run.Status == RunStatus.Released && run.FirstDay <= today && run.LastDay >= today);
        if (run is null || RunLookup.Draft(db, run.Period) is not null)
        {
            return null;
        }

        Dictionary<long, Pounds> leftOver = db.RunLots
            .Where(lot => lot.RunId == run.Id && (lot.Offered > lot.Allocated || lot.Reserved > Pounds.Zero))
            .Select(lot => new { lot.LotId, lot.Offered, lot.Reserved, lot.Allocated })
            .ToDictionary(lot => lot.LotId, lot => lot.Offered + lot.Reserved - lot.Allocated);
        Pounds waiting = stock.GoodFor(run.Period).Where(lot => lot.Date <= run.LastDay)
            .Total(lot => Pounds.Max(Pounds.Zero, lot.OnHand - leftOver.GetValueOrDefault(lot.Id)));
        return waiting >= Pounds.Whole(1) && SomeoneCanTakeMore(db, run, today) ? new WaitingTopUp(run.Period, waiting) : null;
    }

    private static bool SomeoneCanTakeMore(FoodBankDb db, Run run, DateOnly today) => db.Allocations
        .Where(share => share.RunId == run.Id && share.TakesPart && share.Pounds < share.Demand && share.Pounds < share.Capacity)
        .Select(share => share.Visits).AsEnumerable()
        .Any(visits => visits.Length == 0 || DateLists.Split(visits)[^1] >= today);
}
