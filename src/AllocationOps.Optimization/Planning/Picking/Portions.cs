namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Divides what the flows send from each group among its products, so that the oldest lots still go.</summary>
internal static class Portions
{
    /// <summary>What each shelf of a group gives when the group gives an amount.</summary>
    public static Dictionary<Shelf, long> Shipped(Picks picks, LotGroup group, long amount)
    {
        Dictionary<Shelf, long> shipped = picks.Shelves[group.Index].ToDictionary(shelf => shelf, _ => 0L);
        IEnumerable<IGrouping<DateOnly, Batch>> days =
            group.Batches.Where(batch => picks.Left(batch) > 0).GroupBy(batch => batch.Lot.GoodUntil);
        foreach (IGrouping<DateOnly, Batch> day in days.TakeWhile(_ => amount > 0))
        {
            (Shelf Shelf, long Left)[] stock = [.. day.GroupBy(picks.ShelfOf, (shelf, batches) => (shelf, batches.Sum(picks.Left)))];
            foreach (((Shelf shelf, _), long part) in stock.Zip(Divide(amount, stock)))
            {
                shipped[shelf] += part;
                amount -= part;
            }
        }

        return shipped;
    }

    /// <summary>Each basket's routed amount of a group, by shelf: as it wished where the shelves last, and then from what remains.</summary>
    /// <param name="shipped">What each shelf gives. Together they cover the routed amounts.</param>
    public static List<Portion> Of(
        (Basket Basket, long Amount)[] routed, Dictionary<Shelf, long> shipped, ILookup<(Basket, LotGroup), Portion> wishes)
    {
        Dictionary<Shelf, long> left = new(shipped);
        Dictionary<(Basket Basket, Shelf Shelf), long> given = [];
        Dictionary<Basket, long> unmet = routed.ToDictionary();
        LotGroup group = left.Keys.First().Group;

        // The largest come last, where a shelf that runs out costs the least variety.
        Basket[] turns = [.. routed.OrderBy(part => part.Amount).Select(part => part.Basket)];
        foreach (Basket basket in turns)
        {
            double wished = wishes[(basket, group)].Sum(wish => wish.Amount);
            foreach (Portion wish in wishes[(basket, group)])
            {
                double inProportion = unmet[basket] * (wish.Amount / wished);
                Give(basket, wish.Shelf, Math.Min(wish.Amount + Batch.Pound, inProportion).RoundTo(group.IsLoose ? Batch.Pound : 1));
                wished -= wish.Amount;
            }
        }

        foreach (Basket basket in turns.Where(basket => unmet[basket] > 0))
        {
            IEnumerable<Shelf> own = wishes[(basket, group)].Select(wish => wish.Shelf);
            foreach (Shelf shelf in own.Concat(shipped.Keys).TakeWhile(_ => unmet[basket] > 0))
            {
                Give(basket, shelf, unmet[basket]);
            }
        }

        return [.. given.Select(part => new Portion(part.Key.Basket, part.Key.Shelf, part.Value)).OrderBy(part => part.Basket.Who.Index)];

        void Give(Basket basket, Shelf shelf, long most)
        {
            long amount = Math.Min(most, Math.Min(unmet[basket], left[shelf]));
            if (amount > 0)
            {
                given[(basket, shelf)] = given.GetValueOrDefault((basket, shelf)) + amount;
                unmet[basket] -= amount;
                left[shelf] -= amount;
            }
        }
    }

    /// <summary>For each group, the baskets that draw on it.</summary>
    public static ILookup<int, (Basket Basket, long Amount)> ByGroup(Picks picks, Dictionary<int, long>[] routes) => picks.Baskets
        .SelectMany(basket => routes[basket.Who.Index].Select(route => (Group: route.Key, Part: (basket, route.Value))))
        .ToLookup(route => route.Group, route => route.Part);

    /// <summary>Where only part of one date's food goes, it comes from a few products in proportion, not from the first alone.</summary>
    private static long[] Divide(long amount, (Shelf Shelf, long Left)[] stock)
    {
        long[] parts = new long[stock.Length];
        (int opened, long offered) = (0, 0);
        while (opened < stock.Length && (opened < Variety.MostProducts || offered < amount))
        {
            offered += stock[opened++].Left;
        }

        for (int i = 0; i < opened; offered -= stock[i++].Left)
        {
            parts[i] = Math.Min(stock[i].Left, (long)((Int128)amount * stock[i].Left / offered)).FloorTo(stock[i].Shelf.Unit);
            amount -= parts[i];
        }

        for (int i = opened - 1; i >= 0; i--)
        {
            long rest = Math.Min(amount, stock[i].Left - parts[i]);
            (parts[i], amount) = (parts[i] + rest, amount - rest);
        }

        return parts;
    }
}
