namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Lets an agency that is owed food, and has no room for another case, trade a case up for a larger one. Otherwise one that is always
/// at its capacity would fall a little short night after night and could never catch up.
/// </summary>
internal static class CaseSizes
{
    /// <summary>How many of the best-served agencies are asked to trade.</summary>
    private const int MostGivers = 16;

    public static void TradeUp(Picks picks)
    {
        Basket[] takers =
        [
            .. picks.Baskets.Where(basket => basket.Owed > 0 && basket.IsShort && basket.Room > 0).OrderByDescending(basket => basket.Priority),
        ];
        Basket[] givers = [.. picks.Baskets.Where(basket => !basket.Who.IsPinned && basket.Lines.Count > 0).OrderBy(basket => basket.Priority)];
        Batch[] stock = [.. picks.Situation.Batches.Where(batch => !batch.Group.IsLoose && picks.Left(batch) > 0).DistinctBy(batch => batch.Kind)];
        foreach ((int turn, Basket taker) in takers.Index())
        {
            picks.Situation.Deadline.Check();
            IEnumerable<(Batch Batch, Basket? Giver)> offers = stock.Where(batch => picks.Left(batch) > 0).Select(batch => (batch, (Basket?)null))
                .Concat(givers.Skip(turn / MostGivers * MostGivers).Take(MostGivers)
                    .SelectMany(giver => giver.Lines.Keys.Select(batch => (batch, (Basket?)giver))));
            (Batch? larger, Basket? from, Batch? smaller) = offers
                .SelectMany(offer => taker.Lines.Keys.Where(held => Helps(picks, taker, held, offer.Batch, offer.Giver))
                    .Select(held => (offer.Batch, offer.Giver, held)))
                .FirstOrDefault();
            if (larger is null || smaller is null)
            {
                continue;
            }

            picks.Give(taker, smaller, -smaller.Unit);
            if (from is not null)
            {
                picks.Give(from, larger, -larger.Unit);
                picks.Give(from, smaller, smaller.Unit);
            }

            picks.Give(taker, larger, larger.Unit);
        }
    }

    /// <param name="giver">Null for stock, which takes back only food that keeps at least as long.</param>
    private static bool Helps(Picks picks, Basket taker, Batch smaller, Batch larger, Basket? giver)
    {
        long gain = larger.Unit - smaller.Unit;
        return gain > 0 && gain <= taker.Shortfall + Basket.Margin && !smaller.Group.IsLoose && !larger.Group.IsLoose
            && taker.CanExchange(larger, larger.Unit, smaller, smaller.Unit)
            && (giver is null
                ? gain <= picks.Unshipped && smaller.Lot.GoodUntil >= larger.Lot.GoodUntil
                : taker.Priority - giver.Priority > gain + Basket.Margin && giver.CanExchange(smaller, smaller.Unit, larger, larger.Unit));
    }
}
