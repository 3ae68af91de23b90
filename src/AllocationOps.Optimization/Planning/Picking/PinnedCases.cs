namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Brings a pinned total nearer to its pin by trading cases of one size for another: 100 lb is four cases of 25, not three of 30.</summary>
internal static class PinnedCases
{
    private const int MostReturned = 40;

    public static void Fit(Picks picks)
    {
        foreach (Basket pinned in picks.Baskets.Where(basket => basket.Who.IsPinned && basket.Room >= Batch.Pound))
        {
            picks.Situation.Deadline.Check();
            long[] available = [.. picks.Situation.Batches.Select(picks.Left)];
            Basket[] others = [.. picks.Baskets.Where(basket => !basket.Who.IsPinned).OrderBy(basket => basket.Shortfall)];
            foreach ((Batch batch, long amount) in others.SelectMany(basket => basket.Lines))
            {
                available[batch.Index] += amount.FloorTo(batch.Unit);
            }

            Batch[] choices = [.. picks.Situation.Batches.OrderByDescending(batch => available[batch.Index]).DistinctBy(batch => batch.Kind)];
            Trade? best = pinned.Lines
                .SelectMany(line => choices.SelectMany(batch => Trades(pinned, line.Key, line.Value, batch, available[batch.Index])))
                .MaxBy(trade => (trade.Amount - trade.ReturnedAmount, -trade.ReturnedAmount));
            if (best is not null)
            {
                Apply(picks, pinned, best, others);
            }
        }
    }

    private static IEnumerable<Trade> Trades(Basket pinned, Batch held, long heldAmount, Batch batch, long available)
    {
        for (long returned = held.Unit; batch.Unit != held.Unit && returned <= Math.Min(heldAmount, MostReturned * held.Unit); returned += held.Unit)
        {
            long amount = Math.Min(available, pinned.Room + returned).FloorTo(batch.Unit);
            if (amount > returned && pinned.CanExchange(batch, amount, held, returned))
            {
                yield return new Trade(batch, amount, held, returned);
            }
        }
    }

    private static void Apply(Picks picks, Basket pinned, Trade trade, Basket[] others)
    {
        picks.Give(pinned, trade.Returned, -trade.ReturnedAmount);
        long missing = trade.Amount - picks.Left(trade.Given).FloorTo(trade.Given.Unit);
        foreach (Basket other in others.TakeWhile(_ => missing > 0))
        {
            long taken = Math.Min(missing, other.Lines.GetValueOrDefault(trade.Given).FloorTo(trade.Given.Unit));
            picks.Give(other, trade.Given, -taken);
            missing -= taken;
        }

        picks.Give(pinned, trade.Given, trade.Amount);
    }

    private sealed record Trade(Batch Given, long Amount, Batch Returned, long ReturnedAmount);
}
