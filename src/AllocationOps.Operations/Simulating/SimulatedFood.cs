using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Simulating;

/// <summary>The stored donations of some periods, and the stock with which the first of them began.</summary>
internal sealed class SimulatedFood(Installation bank, FoodBankDb db, Period first, Period last)
{
    private readonly List<Lot> lots = Stored(bank, db, first, last);

    /// <summary>What expired in fact in these periods, whether or not a run has recorded it yet.</summary>
    public Pounds Expired => lots.Where(lot => GoodUntil(lot) <= last.LastDay)
        .Total(lot => lot.Expired + (GoodUntil(lot) < bank.Today ? lot.OnHand : Pounds.Zero));

    public List<PlanLot> ForPlanning()
    {
        Dictionary<long, Pounds> allocatedSince = AllocatedSince();
        DateOnly opening = OpeningDate.Of(bank, db) ?? OpeningDate.ByDefault(first, bank.Today);

        // A count that follows a replayed log is food of that log.
        bool replaysOldLog = lots.Exists(lot => lot.Date >= first.FirstDay && lot.BeforeOpening > Pounds.Zero);
        Pounds Replayed(Lot lot)
        {
            Pounds withheld = lot.IsOnHold ? lot.OnHand : Pounds.Zero;
            if (lot.Date >= first.FirstDay)
            {
                bool countedTwice = lot.Counted && replaysOldLog && lot.Date > first.LastDay;
                return countedTwice ? Pounds.Zero : lot.Received - lot.WrittenOff + lot.BeforeOpening - withheld;
            }

            return lot.Date < opening && !lot.Counted
                ? Pounds.Zero
                : lot.OnHand - withheld + lot.Expired + allocatedSince.GetValueOrDefault(lot.Id);
        }

        return [.. lots.Select(lot => new OfferedLot(lot, Replayed(lot), GoodUntil(lot)).ForPlanning()).Where(lot => lot.Pounds > Pounds.Zero)];
    }

    private static List<Lot> Stored(Installation bank, FoodBankDb db, Period first, Period last)
    {
        (DateOnly from, DateOnly to) = (first.FirstDay, last.LastDay);
        return
        [
            .. db.Lots.AsNoTracking().Where(lot => lot.Date <= to && !(lot.Expires < from)).OrderBy(lot => lot.Id).AsEnumerable()
                .Where(lot => bank.Settings.Stock.GoodUntil(lot) >= from),
        ];
    }

    private DateOnly GoodUntil(Lot lot) => bank.Settings.Stock.GoodUntil(lot);

    /// <summary>By lot, what the first period and all later ones took of the older lots.</summary>
    private Dictionary<long, Pounds> AllocatedSince()
    {
        DateOnly from = first.FirstDay;
        return db.StockEntries
            .Where(entry => entry.Period != null && db.Lots.Any(lot => lot.Id == entry.LotId && lot.Date < from && !(lot.Expires < from)))
            .Select(entry => new { entry.LotId, entry.Period, entry.Pounds }).AsEnumerable()
            .Where(entry => entry.Period?.FirstDay >= from)
            .GroupBy(entry => entry.LotId).ToDictionary(entries => entries.Key, entries => entries.Total(entry => entry.Pounds));
    }
}
