using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Amending;

/// <summary>What staff can choose from when they edit one agency's order.</summary>
/// <param name="Lines">Those that it has yet to collect, at their full pounds.</param>
/// <param name="Visits">Its visits to come. Null with no calendar.</param>
/// <param name="Lots">The food that it may have, whether in stock or in the run.</param>
/// <param name="Others">The other agencies that get food in the run.</param>
internal sealed record EditableOrder(
    IReadOnlyList<EditableOrder.Line> Lines, IReadOnlyList<DateOnly>? Visits, IReadOnlyList<Lot> Lots, IReadOnlyList<(string Id, string Name)> Others)
{
    /// <summary>Null when it is too late to change anything.</summary>
    public static EditableOrder? Of(Installation bank, FoodBankDb db, Run run, string agencyId)
    {
        var promise = new Promise(bank, db, run.Period, agencyIds: [agencyId]);
        OpenOrder order = OpenOrders.Of(bank, db, run, promise, [agencyId])[0];
        bool isOver = run.Period.IsOver(bank.Today) && promise.Run is { Status: RunStatus.Released };
        if (isOver || (order.Open.Count == 0 && (order.Agency.Visits is [] || order.Agency.Capacity == Pounds.Zero)))
        {
            return null;
        }

        IQueryable<long> inRun = db.RunLots.Where(lot => lot.RunId == run.Id && lot.Allocated > Pounds.Zero).Select(lot => lot.LotId);
        Dictionary<long, Lot> lots = db.LotsWithIds([.. inRun.Union(db.Lots.Where(lot => lot.OnHand > Pounds.Zero).Select(lot => lot.Id))])
            .ToDictionary(lot => lot.Id);
        bool MayHave(Lot lot)
        {
            PlanLot food = new OfferedLot(lot, lot.OnHand, bank.Settings.Stock.GoodUntil(lot)).ForPlanning();
            return !lot.IsOnHold && food.Arrives <= run.LastDay && food.GoodUntil >= order.MustLastUntil
                && (order.Agency with { EditedLots = [] }).MayHave(food) && order.Agency.CanStore(food) && order.Agency.ComesInTimeFor(food);
        }

        return new EditableOrder(
            [
                .. order.Lines.Where(line => order.Open.Any(open => (open.LotId, open.Visit) == (line.LotId, line.Visit)))
                    .Select(line => new Line(lots[line.LotId], line.Visit, line.Pounds))
                    .OrderBy(line => line.Visit).ThenBy(line => line.Lot.Label, StringComparer.InvariantCultureIgnoreCase),
            ],
            order.Agency.Visits,
            [.. lots.Values.Where(MayHave).OrderBy(lot => lot.OnHand == Pounds.Zero).ThenBy(lot => lot.Label, StringComparer.InvariantCultureIgnoreCase)],
            [
                .. db.Allocations.Where(row => row.RunId == run.Id && row.AgencyId != agencyId && row.Pounds > Pounds.Zero)
                    .Select(row => new { row.AgencyId, row.Name }).AsEnumerable()
                    .OrderBy(row => row.Name, StringComparer.InvariantCultureIgnoreCase).Select(row => (row.AgencyId, row.Name)),
            ]);
    }

    internal sealed record Line(Lot Lot, DateOnly? Visit, Pounds Pounds);
}
