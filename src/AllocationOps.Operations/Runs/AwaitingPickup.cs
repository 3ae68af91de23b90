using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;

namespace AllocationOps.Operations.Runs;

/// <summary>The part of "allocated" that is still in the building: what periods hold, less what is collected or presumed so.</summary>
/// <param name="ByLot">By lot id, with what drafts reserve. Lots with none are left out.</param>
/// <param name="Uncertain">The part that may have left unrecorded: it is for today's visits, or for agencies with no calendar.</param>
internal sealed record AwaitingPickup(IReadOnlyDictionary<long, Pounds> ByLot, IReadOnlyList<CustodyLine> Uncertain)
{
    public Pounds Total => ByLot.Values.Total(pounds => pounds);

    public static AwaitingPickup Of(Installation bank, FoodBankDb db)
    {
        Dictionary<long, Pounds> byLot = [];
        List<CustodyLine> uncertain = [];
        foreach (Period period in OpenPeriods(bank.Today, db))
        {
            IReadOnlyList<CustodyLine> lines = new Custody(bank, db, period).Lines;
            ILookup<long, CustodyLine> gone = lines.Where(line => line.State != FoodState.Promised).ToLookup(line => line.LotId);
            foreach ((long lotId, Pounds held) in Holds.Of(db, period))
            {
                Pounds waiting = held - gone[lotId].Total(line => line.Pounds);
                if (waiting > Pounds.Zero)
                {
                    byLot[lotId] = byLot.GetValueOrDefault(lotId) + waiting;
                }
            }

            uncertain.AddRange(lines.Where(line => line is { State: FoodState.Promised, MayHaveLeft: true }));
        }

        return new AwaitingPickup(byLot, uncertain);
    }

    /// <summary>All that any other period holds has left.</summary>
    private static HashSet<Period> OpenPeriods(DateOnly today, FoodBankDb db) =>
    [
        .. db.Runs.Where(run => run.Status == RunStatus.Draft || (run.Status == RunStatus.Released && run.LastDay >= today))
            .Select(run => run.Period),
        .. db.Receipts.Where(receipt => !receipt.Settled).Select(receipt => receipt.Period).Distinct(),
    ];
}
