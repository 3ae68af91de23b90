using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Runs;

/// <summary>While a repair waits for approval, the run in force promises food that is gone. Nobody is presumed to have collected that.</summary>
internal static class MissingFood
{
    public static bool IsIn(FoodBankDb db, Run run) => db.RunLots.Any(lot => lot.RunId == run.Id && lot.Missing > Pounds.Zero);

    /// <summary>
    /// The run's orders less its missing food. Each loss falls on visits that had not passed when it happened: first on what
    /// the period's draft takes away, then on the latest.
    /// </summary>
    /// <param name="returnsShortfalls">What receipts leave uncollected has gone back, and so makes up for missing food.</param>
    public static Dictionary<string, Order> OrdersWithout(
        Installation bank, FoodBankDb db, Run run, IReadOnlyDictionary<string, Pickup> pickups, bool returnsShortfalls,
        IReadOnlyCollection<string>? agencyIds = null)
    {
        var lots = db.RunLots.Where(lot => lot.RunId == run.Id && lot.Missing > Pounds.Zero).Select(lot => new { lot.LotId, lot.Missing }).ToList();
        Dictionary<string, Order> orders = Order.AllIn(db, run.Id, lots.Count == 0 ? agencyIds : null);
        Dictionary<string, Order> drafted = lots.Count > 0 && RunLookup.Draft(db, run.Period) is Run draft ? Order.AllIn(db, draft.Id) : [];
        foreach (var lot in lots)
        {
            List<(string Id, PlanLine Line)> Uncollected(Func<string, IEnumerable<PlanLine>> spared) =>
            [
                .. from pair in orders
                   let pickup = pickups.GetValueOrDefault(pair.Key) ?? new Pickup()
                   let lines = pair.Value.Lines.Where(line => line.LotId == lot.LotId)
                   let settled = lines.Select(line => line with { Pounds = pickup.CollectedOf(line) + pickup.Returned(line, returnsShortfalls) })
                   from line in lines.Beyond(Promise.Largest(settled.Concat(spared(pair.Key))))
                   orderby line.Visit ?? DateOnly.MaxValue descending, pair.Key
                   select (pair.Key, line),
            ];

            Pounds left = lot.Missing - pickups.Total(pair => orders.GetValueOrDefault(pair.Key, Order.None).Lines
                .Where(line => line.LotId == lot.LotId).Total(line => pair.Value.Returned(line, returnsShortfalls)));
            void Take(Pounds pounds, DateOnly lostOn)
            {
                Pounds rest = Pounds.Max(Pounds.Zero, left - pounds);
                Func<string, IEnumerable<PlanLine>>[] sparedInTurn = [id => drafted.GetValueOrDefault(id, Order.None).Lines, _ => []];
                var lines = sparedInTurn.SelectMany(Uncollected).Where(row => !(row.Line.Visit < lostOn));
                foreach ((string id, PlanLine line) in lines.TakeWhile(_ => left > rest))
                {
                    PlanLine taken = line with { Pounds = Pounds.Min(left - rest, line.Pounds) };
                    orders[id] = orders[id] with { Lines = orders[id].Lines.Beyond([taken]) };
                    left -= taken.Pounds;
                }
            }

            foreach (StockEntry loss in LatestLosses(db, run.Period, lot.LotId))
            {
                Take(-loss.Pounds, DateOnly.FromDateTime(bank.Local(loss.At)));
            }

            Take(left, DateOnly.MinValue);
        }

        return orders;
    }

    private static List<StockEntry> LatestLosses(FoodBankDb db, Period period, long lotId) =>
    [
        .. db.StockEntries.Where(entry => entry.Period == period && entry.LotId == lotId && entry.Pounds < Pounds.Zero)
            .OrderByDescending(entry => entry.Id),
    ];
}
