using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

/// <summary>What one agency's receipts for a period say about each of its lots.</summary>
internal sealed class Pickup
{
    private readonly Dictionary<long, Pounds> collected = [];

    /// <summary>For each lot that a receipt speaks of: the pounds that were promised when the receipt was recorded.</summary>
    private readonly Dictionary<long, Pounds> promised = [];
    private readonly Dictionary<long, Pounds> declined = [];

    public IReadOnlyDictionary<long, Pounds> Collected => collected;

    public Pounds Total => collected.Total(pair => pair.Value);

    public bool Declined { get; private set; }

    /// <summary>Receipted pounds beyond what was allocated. Such receipts are refused.</summary>
    public Pounds Excess { get; private set; }

    /// <summary>By agency id, for the agencies that have a receipt.</summary>
    public static Dictionary<string, Pickup> In(FoodBankDb db, Period period) => Of(db, [.. db.Receipts.AsNoTracking().Where(row => row.Period == period)]);

    public static Dictionary<string, Pickup> Of(FoodBankDb db, IReadOnlyList<Receipt> receiptsOfOnePeriod)
    {
        var pickups = new Dictionary<string, Pickup>();
        foreach (IGrouping<long, Receipt> underRun in receiptsOfOnePeriod.GroupBy(receipt => receipt.RunId).OrderBy(group => group.Key))
        {
            Dictionary<long, DateOnly> goodUntil = db.RunLots.AsNoTracking().Where(lot => lot.RunId == underRun.Key).ToDictionary(lot => lot.LotId, lot => lot.GoodUntil);
            ILookup<string, AllocationLine> lines = db.AllocationLines.AsNoTracking().Where(line => line.RunId == underRun.Key).ToLookup(line => line.AgencyId);
            foreach (IGrouping<string, Receipt> receipts in underRun.GroupBy(receipt => receipt.AgencyId))
            {
                Pickup pickup = pickups[receipts.Key] = pickups.GetValueOrDefault(receipts.Key) ?? new Pickup();
                pickup.Add([.. receipts], [.. lines[receipts.Key].OrderBy(line => goodUntil[line.LotId]).ThenBy(line => line.LotId)]);
            }
        }

        return pickups;
    }

    /// <summary>The part of a line in force that goes back to stock. Food that no receipt speaks of never does.</summary>
    public Pounds Returned(AllocationLine line, bool periodIsOver) => Pounds.Max(
        Pounds.Zero,
        Pounds.Min(line.Pounds, (periodIsOver ? promised : declined).GetValueOrDefault(line.LotId)) - collected.GetValueOrDefault(line.LotId));

    private void Add(Receipt[] receipts, AllocationLine[] soonestFirst)
    {
        foreach (Receipt receipt in receipts.OrderBy(receipt => receipt.LotId is null))
        {
            // A receipt for no lot in particular fills the lines without one of their own first, so that its shortfall falls on those that keep longest.
            IEnumerable<AllocationLine> lines = receipt.LotId is long lotId
                ? soonestFirst.Where(line => line.LotId == lotId)
                : soonestFirst.OrderBy(line => receipts.Any(other => other.LotId == line.LotId));
            Pounds left = receipt.Pounds;
            foreach (AllocationLine line in lines)
            {
                Pounds before = collected.GetValueOrDefault(line.LotId);
                Pounds taken = Pounds.Max(Pounds.Zero, Pounds.Min(left, line.Pounds - before));
                (collected[line.LotId], left) = (before + taken, left - taken);
                promised[line.LotId] = line.Pounds;
                if (receipt.Declined)
                {
                    declined[line.LotId] = line.Pounds;
                }
            }

            Declined |= receipt.Declined;
            Excess += left;
        }
    }
}
