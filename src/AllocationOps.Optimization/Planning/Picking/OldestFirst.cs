namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Where rounding left older food in stock, puts it in place of food that keeps longer.</summary>
internal static class OldestFirst
{
    public static void Exchange(Picks picks)
    {
        (Basket Basket, DateOnly[] Newest)[] open =
            [.. picks.Baskets.Where(basket => basket.Lines.Count > 0 && !basket.AsBefore).Select(basket => (basket, NewestByStorage(basket)))];
        Dictionary<(int Storage, long Unit), (Basket Basket, DateOnly Newest)[]> holdersFor = [];
        HashSet<int> stuck = [];
        foreach (Batch old in picks.Situation.Batches.Where(batch => picks.Left(batch) >= batch.Unit && !stuck.Contains(batch.Kind)))
        {
            picks.Situation.Deadline.Check();
            (int storage, long unit) = (old.Group.Storage, old.Unit);
            if (!holdersFor.TryGetValue((storage, unit), out (Basket Basket, DateOnly Newest)[]? holders))
            {
                holdersFor[(storage, unit)] = holders = NewestFirst(open, storage, unit);
            }

            foreach ((Basket basket, _) in holders.TakeWhile(holder => holder.Newest > old.Lot.GoodUntil && picks.Left(old) >= old.Unit))
            {
                bool mayTakeMore = basket.Who.MayHave[old.Group.Index];
                while (mayTakeMore && picks.Left(old) >= old.Unit)
                {
                    mayTakeMore = ExchangeOne(picks, basket, old);
                }
            }

            if (picks.Left(old) >= old.Unit)
            {
                stuck.Add(old.Kind);
            }
        }
    }

    private static DateOnly[] NewestByStorage(Basket basket)
    {
        var newest = new DateOnly[Recipient.Storages];
        foreach (Batch batch in basket.Lines.Keys)
        {
            if (batch.Lot.GoodUntil > newest[batch.Group.Storage])
            {
                newest[batch.Group.Storage] = batch.Lot.GoodUntil;
            }
        }

        return newest;
    }

    /// <summary>
    /// Each basket with the newest food that it could give for a unit, so that a search can stop at the first with nothing newer.
    /// A full storage takes a unit only in place of its own food.
    /// </summary>
    private static (Basket Basket, DateOnly Newest)[] NewestFirst((Basket Basket, DateOnly[] Newest)[] open, int storage, long unit) =>
    [
        .. open.Select(one => (one.Basket, Newest: one.Basket.SpaceIn(storage) >= unit ? one.Newest.Max() : one.Newest[storage]))
            .OrderByDescending(holder => holder.Newest),
    ];

    private static bool ExchangeOne(Picks picks, Basket basket, Batch old)
    {
        (Batch? Newer, long Given, long Returned) best = default;
        bool isFull = basket.SpaceFor(old.Group, old.Unit) < old.Unit;
        foreach ((Batch newer, long held) in basket.Lines)
        {
            if ((!isFull || newer.Group.Storage == old.Group.Storage) && newer.Lot.GoodUntil > (best.Newer ?? old).Lot.GoodUntil)
            {
                long space = Math.Min(held, basket.SpaceFor(old.Group, old.Unit, newer.Group, held));
                long given = Math.Max(old.Unit, Math.Min(space, picks.Left(old)).FloorTo(old.Unit));
                long returned = Math.Max(newer.Unit, ((double)given).RoundTo(newer.Unit));
                best = Works(newer, held, given, returned) ? (newer, given, returned)
                    : Works(newer, held, given, returned + newer.Unit) ? (newer, given, returned + newer.Unit)
                    : best;
            }
        }

        if (best.Newer is not null)
        {
            picks.Give(basket, best.Newer, -best.Returned);
            picks.Give(basket, old, best.Given);
        }

        return best.Newer is not null;

        bool Works(Batch newer, long held, long given, long returned) =>
            returned <= held && given - returned <= picks.Unshipped && basket.CanExchange(old, given, newer, returned)
            && Math.Abs(basket.Shortfall - given + returned) <= Math.Max(Math.Abs(basket.Shortfall), Math.Max(old.Unit, newer.Unit) / 2.0);
    }
}
