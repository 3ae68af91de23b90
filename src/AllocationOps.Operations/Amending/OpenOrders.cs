using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Amending;

/// <summary>Reads some orders of a live run, with their agencies' limits as they are now.</summary>
internal static class OpenOrders
{
    public static List<OpenOrder> WithLots(Installation bank, FoodBankDb db, Run run, Promise promise, List<long> lotIds) => Of(
        bank, db, run, promise,
        [.. db.AllocationLines.Where(line => line.RunId == run.Id && lotIds.Contains(line.LotId)).Select(line => line.AgencyId).Distinct()]);

    /// <summary>An agency that has no part in the run is left out. One that may be given nothing has no capacity.</summary>
    public static List<OpenOrder> Of(Installation bank, FoodBankDb db, Run run, Promise promise, List<string> agencyIds)
    {
        // The promise has usually read these orders already, but it leaves out food that is missing.
        bool areRead = promise.Run?.Id == run.Id && agencyIds.TrueForAll(promise.Orders.ContainsKey)
            && !db.RunLots.Any(lot => lot.RunId == run.Id && lot.Missing > Pounds.Zero);
        IReadOnlyDictionary<string, Order> orders = areRead ? promise.Orders : Order.AllIn(db, run.Id, agencyIds);
        Dictionary<string, Agency> agencies = db.Agencies.AsNoTracking().Include(agency => agency.Overrides)
            .Where(agency => agencyIds.Contains(agency.Id)).ToDictionary(agency => agency.Id);
        ILookup<string, long> edited = db.LineEdits.AsNoTracking().Where(edit => edit.RunId == run.Id)
            .ToLookup(edit => edit.AgencyId, edit => edit.LotId);

        OpenOrder Read(Allocation share)
        {
            (Agency agency, Order order) = (agencies[share.AgencyId], orders[share.AgencyId]);
            var figures = PeriodFigures.Of(agency, run.Period, bank.Settings.Demand);
            Pickup pickup = promise.Pickups.GetValueOrDefault(agency.Id) ?? new Pickup();
            PlanLine[] returned = order.Lines.Select(line => line with { Pounds = pickup.Returned(line, periodIsOver: false) }).Merged();

            // A draft has promised nothing, so a visit that passes does not freeze its lines.
            IEnumerable<PlanLine> changeable = order.Lines
                .Where(line => run.Status == RunStatus.Draft || promise.IsOpen(agency.Id, order.VisitOf(line)));
            bool takesFood = agency.Active && figures.Collects && !pickup.Declined && share.Reason != ShareReason.LeftOutByStaff;
            PlanAgency limits = AgencyLimits.Of(agency, figures, promise) with
            {
                Capacity = takesFood ? figures.Capacity : Pounds.Zero,
                EditedLots = [.. edited[agency.Id]],

                // What it has beyond its need is a debt that the plan has paid.
                Owed = share.Pounds - share.Demand,
            };
            return new OpenOrder(limits, order.Lines, changeable.Beyond(promise.Frozen(agency.Id, figures.Visits).Concat(returned)))
            {
                Returned = returned,
                Lost = share.Lost,
                LastDay = run.LastDay,
                MustLastUntil = PeriodSupply.MustLastUntil(bank, run.Period),
            };
        }

        return db.Allocations.AsNoTracking().Where(row => row.RunId == run.Id && agencyIds.Contains(row.AgencyId)).ToList().ConvertAll(Read);
    }

    /// <summary>The lots of the orders and the others given, by id, each with the pounds that are free for a plan.</summary>
    public static Dictionary<long, PlanLot> Lots(Installation bank, FoodBankDb db, IEnumerable<OpenOrder> orders, IEnumerable<long> others) =>
        db.LotsWithIds(orders.SelectMany(order => order.Lines).Select(line => line.LotId).Union(others))
            .Select(lot => new OfferedLot(lot, lot.IsOnHold ? Pounds.Zero : lot.OnHand, bank.Settings.Stock.GoodUntil(lot)).ForPlanning())
            .ToDictionary(lot => lot.Id);
}
