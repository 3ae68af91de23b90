using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Runs;

internal sealed record OfferedLot(Lot Lot, Pounds Pounds, DateOnly GoodUntil)
{
    /// <summary>What a steady supply keeps of the lot, on top of the pounds on offer.</summary>
    public Pounds Reserved { get; private init; }

    public OfferedLot Reserving(Pounds pounds) => this with { Pounds = Pounds - pounds, Reserved = pounds };

    public PlanLot ForPlanning() => new(Lot.Id, Pounds, GoodUntil)
    {
        Arrives = Lot.Date,
        Storage = Lot.Storage,
        Program = Lot.Program,
        Category = Lot.Category,
        Product = Lot.Product,
        CasePounds = Lot.CasePounds,
    };
}

/// <summary>The food that a period may share out: every lot dated up to its last day that is on hand, still good and not on hold.</summary>
internal static class PeriodSupply
{
    /// <summary>The period's first day, or today while it is under way.</summary>
    public static DateOnly JudgedOn(Installation bank, Period period) =>
        bank.Today > period.FirstDay && !period.IsOver(bank.Today) ? bank.Today : period.FirstDay;

    /// <summary>Food must last until this day, so that there is time to collect it.</summary>
    public static DateOnly MustLastUntil(Installation bank, Period period) => JudgedOn(bank, period).AddDays(bank.Settings.Stock.CollectionDays);

    /// <summary>What the period holds already is offered again. Of a lot that is no longer good, or on hold, only what agencies keep.</summary>
    /// <param name="unsavedLots">Lots to take in place of the stored ones.</param>
    public static List<OfferedLot> Of(Installation bank, FoodBankDb db, Period period, IEnumerable<PlanLine> keptLines, IEnumerable<Lot> unsavedLots)
    {
        DateOnly needed = MustLastUntil(bank, period);
        Dictionary<long, Pounds> held = Holds.Of(db, period);
        ILookup<long, PlanLine> kept = keptLines.ToLookup(line => line.LotId);

        Dictionary<long, Lot> lots = unsavedLots
            .UnionBy(db.Lots.Where(lot => lot.OnHand > Pounds.Zero), lot => lot.Id)
            .UnionBy(db.Lots.Where(lot => lot.ExpiredAfter >= needed), lot => lot.Id)
            .ToDictionary(lot => lot.Id);
        IEnumerable<Lot> heldOnly = db.LotsWithIds(held.Keys.Where(id => !lots.ContainsKey(id)));

        OfferedLot Offer(Lot lot)
        {
            DateOnly goodUntil = bank.Settings.Stock.GoodUntil(lot);
            Pounds pounds = lot.Date <= period.LastDay && goodUntil >= needed && !lot.IsOnHold
                ? lot.OnHand + held.GetValueOrDefault(lot.Id) + (lot.ExpiredAfter >= needed ? lot.Expired : Pounds.Zero)
                : kept[lot.Id].Total(line => line.Pounds);
            return new OfferedLot(lot, pounds, goodUntil);
        }

        return [.. lots.Values.Concat(heldOnly).Select(Offer).Where(offer => offer.Pounds > Pounds.Zero).OrderBy(offer => offer.Lot.Id)];
    }
}
