using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;

namespace AllocationOps.Operations.Counting;

/// <summary>Spreads one figure for a product over its lots.</summary>
internal static class ProductCount
{
    /// <summary>
    /// Missing food is first food that nobody is promised, then promised food, each soonest date first. Food on hold goes last,
    /// or what is left of it could be shipped in place of good food. Found food joins the newest lot that can be shared out.
    /// </summary>
    public static List<LotCount> Spread(Installation bank, Building building, IReadOnlyList<Lot> lots, Pounds counted)
    {
        Dictionary<Lot, Pounds> shares = lots.ToDictionary(lot => lot, building.Expected);
        Pounds missing = lots.Total(building.Expected) - counted;
        if (missing < Pounds.Zero)
        {
            Lot newest = lots.OrderBy(lot => lot.IsOnHold).ThenBy(lot => bank.Settings.Stock.GoodUntil(lot) < bank.Today)
                .ThenByDescending(lot => lot.Date).ThenByDescending(lot => lot.Id).First();
            shares[newest] -= missing;
        }

        List<Lot> soonestFirst = [.. lots.OrderBy(bank.Settings.Stock.GoodUntil).ThenBy(lot => lot.Id)];
        void Take(bool onHold, Func<Lot, Pounds> most)
        {
            foreach (Lot lot in soonestFirst.Where(lot => lot.IsOnHold == onHold && missing > Pounds.Zero))
            {
                Pounds taken = Pounds.Min(missing, most(lot));
                (shares[lot], missing) = (shares[lot] - taken, missing - taken);
            }
        }

        Take(onHold: false, lot => lot.OnHand);
        Take(onHold: false, lot => shares[lot]);
        Take(onHold: true, lot => shares[lot]);
        return [.. lots.Select(lot => new LotCount(lot, building.Expected(lot), shares[lot]))];
    }
}
