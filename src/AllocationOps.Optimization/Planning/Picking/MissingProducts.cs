namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Where rounding left a large share of a category with too few products, trades some of what it has for one that it lacks.</summary>
internal sealed class MissingProducts(Picks picks, Holders holders)
{
    private const int MostCasesTraded = 5;

    /// <summary>How many lots an agency tries for one category.</summary>
    private const int MostTried = 12;

    public void Trade()
    {
        ILookup<int, Batch> shipped =
            holders.Open.SelectMany(basket => basket.Lines.Keys).Distinct().ToLookup(batch => batch.Group.Category);
        foreach (IGrouping<int, Batch> category in shipped.Where(batches => batches.DistinctBy(ProductOf).Skip(1).Any()))
        {
            picks.Situation.Deadline.Check();
            foreach (Basket basket in holders.Open.Where(basket => Lacks(basket, category.Key)))
            {
                IEnumerable<Batch> missing = category.Where(batch => basket.Who.MayHave[batch.Group.Index] && HeldOf(basket, batch) == 0);
                foreach (Batch batch in missing.Take(MostTried).TakeWhile(_ => Lacks(basket, category.Key)))
                {
                    TradeFor(basket, batch);
                }
            }
        }
    }

    private int ProductOf(Batch batch) => picks.ShelfOf(batch).Product;

    private long HeldOf(Basket basket, Batch like)
    {
        long held = 0;
        foreach ((Batch batch, long amount) in basket.Lines)
        {
            held += batch.Group.Category == like.Group.Category && ProductOf(batch) == ProductOf(like) ? amount : 0;
        }

        return held;
    }

    private bool Lacks(Basket basket, int category)
    {
        (long pounds, long cases) = (0, 0);
        HashSet<int> products = [];
        foreach ((Batch batch, long amount) in basket.Lines)
        {
            if (batch.Group.Category == category)
            {
                pounds += amount;
                cases += batch.Group.IsLoose ? 0 : amount / batch.Unit;
                products.Add(ProductOf(batch));
            }
        }

        return products.Count > 0 && products.Count < picks.Variety.ProductsFor(category, pounds, cases);
    }

    private void TradeFor(Basket basket, Batch wanted)
    {
        (Batch Offered, long Taken, long Given)[] offers =
        [
            .. from line in basket.Lines
               where line.Key.Group.Category == wanted.Group.Category
               orderby line.Value descending
               from amounts in Amounts(wanted, line.Key)
               where CanTrade(basket, wanted, amounts.Taken, line.Key, amounts.Given)
               select (line.Key, amounts.Taken, amounts.Given),
        ];
        foreach (Basket other in offers.Length == 0 ? [] : holders.Near(basket, wanted))
        {
            foreach ((Batch offered, long taken, long given) in offers)
            {
                if (CanTrade(other, offered, given, wanted, taken)
                    && basket.FitsVisits(wanted, taken, offered, given) && other.FitsVisits(offered, given, wanted, taken))
                {
                    holders.Trade(basket, other, wanted, taken, offered, given);
                    return;
                }
            }
        }
    }

    /// <summary>Nearly equal weights of two lots, in whole cases and pounds, the smallest first.</summary>
    private IEnumerable<(long Taken, long Given)> Amounts(Batch wanted, Batch offered)
    {
        long step = wanted.Group.IsLoose && offered.Group.IsLoose ? Math.Max(25 * Batch.Pound, picks.MinLine) : Math.Max(wanted.Unit, offered.Unit);
        return Enumerable.Range(1, MostCasesTraded).Select(count => (double)count * step)
            .Select(weight => (weight.RoundTo(wanted.Unit), weight.RoundTo(offered.Unit)));
    }

    /// <summary>It must keep some of the product that it gives, and end no further from its target than rounding could leave it.</summary>
    private bool CanTrade(Basket basket, Batch taken, long takenAmount, Batch given, long givenAmount)
    {
        double gap = Math.Abs(basket.Shortfall - takenAmount + givenAmount);
        return basket.CanTrade(taken, takenAmount, given, givenAmount)
            && (gap <= Math.Max(Math.Abs(basket.Shortfall), Batch.Pound) || (2 * gap <= Math.Min(taken.Unit, given.Unit) && basket.Loose == 0))
            && HeldOf(basket, given) - givenAmount >= (given.Group.IsLoose ? Math.Max(1, picks.MinLine) : 1);
    }
}
