namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Leaves no loose line too small to be worth picking. An even trade with another agency comes first, as it changes no total and
/// nothing in stock. Next is an even trade with the stock. Only where neither exists does the agency give the line up.
/// </summary>
internal sealed class SmallLines(Picks picks, Holders holders)
{
    /// <summary>Each step leaves fewer small lines, or else less loose food in the baskets, so this ends.</summary>
    public void Remove()
    {
        for (long before = -1; before != picks.Changes;)
        {
            before = picks.Changes;
            picks.Situation.Deadline.Check();
            foreach (Basket basket in holders.Open)
            {
                while (SmallestIn(basket) is Batch small)
                {
                    Mend(basket, small);
                }
            }
        }
    }

    private Batch? SmallestIn(Basket basket) => basket.Lines.Where(line => IsSmall(basket, line.Key, line.Value))
        .OrderBy(line => line.Value).Select(line => line.Key).FirstOrDefault();

    private bool IsSmall(Basket basket, Batch batch, long amount) =>
        amount > 0 && amount < picks.MinLine && batch.Group.IsLoose && amount != batch.Free && amount != basket.Who.Kept + basket.Total;

    private void Mend(Basket basket, Batch small)
    {
        if ((WithAnAgency(basket, small) ?? WithTheStock(basket, small)) is Trade trade)
        {
            holders.Trade(basket, trade.Other, trade.Taken, trade.Amount, trade.Given, trade.Amount);
        }
        else
        {
            GiveUp(basket, small);
        }
    }

    /// <summary>The trade that leaves the fewest lines. One within a category keeps the mix too, so it ends the search.</summary>
    private Trade? WithAnAgency(Basket basket, Batch small)
    {
        (Trade? Trade, int Cost) best = (null, int.MaxValue);
        foreach (Basket other in holders.Near(basket, small))
        {
            foreach (Trade trade in Trades(basket, small, other, other.Lines.Keys))
            {
                if (EffectOn(basket, trade.Given, trade.Taken, trade.Amount) is Effect own
                    && EffectOn(other, trade.Taken, trade.Given, trade.Amount) is Effect theirs
                    && own.SmallLines + theirs.SmallLines < 0)
                {
                    int cost = (2 * (own.Lines + theirs.Lines)) + (trade.Given.Group.Category == trade.Taken.Group.Category ? 0 : 1)
                        + (trade.Amount > picks.MinLine ? 5 : 0);
                    best = cost < best.Cost && FitsVisits(basket, trade) ? (trade, cost) : best;
                }
            }

            if (best.Cost <= -2)
            {
                break;
            }
        }

        return best.Trade;
    }

    /// <summary>At most one smallest line of food stays behind in place of food that keeps longer, and as little as can be.</summary>
    private Trade? WithTheStock(Basket basket, Batch small)
    {
        static long DaysLost(Trade trade) => Math.Max(0, trade.Taken.Lot.GoodUntil.DayNumber - trade.Given.Lot.GoodUntil.DayNumber);
        return Trades(basket, small, other: null, basket.Lines.Keys)
            .Where(trade => trade.Amount <= picks.Left(trade.Taken) && (trade.Amount <= picks.MinLine || DaysLost(trade) == 0))
            .Where(trade => EffectOn(basket, trade.Given, trade.Taken, trade.Amount) is { SmallLines: < 0 })
            .OrderBy(trade => (DaysLost(trade) * (double)trade.Amount, trade.Amount))
            .FirstOrDefault(trade => FitsVisits(basket, trade));
    }

    private static bool FitsVisits(Basket basket, Trade trade) =>
        basket.FitsVisits(trade.Taken, trade.Amount, trade.Given, trade.Amount)
        && (trade.Other is null || trade.Other.FitsVisits(trade.Given, trade.Amount, trade.Taken, trade.Amount));

    /// <summary>It either gives the small line for more of another lot, or makes the line larger and pays with another lot.</summary>
    private IEnumerable<Trade> Trades(Basket basket, Batch small, Basket? other, IEnumerable<Batch> onOffer)
    {
        long held = basket.Lines[small], available = other?.Lines[small] ?? picks.Left(small);
        long missing = (picks.MinLine - held + Batch.Pound - 1).FloorTo(Batch.Pound);
        foreach (Batch taken in onOffer.Where(batch => batch != small))
        {
            yield return new Trade(other, small, taken, held);
        }

        foreach ((Batch given, long amount) in basket.Lines.Where(line => line.Key != small))
        {
            long[] amounts = given.Group.IsLoose
                ? [missing, (picks.MinLine + Batch.Pound - 1).FloorTo(Batch.Pound), Math.Min(amount, available)]
                : [(missing + given.Unit - 1).FloorTo(given.Unit), 2 * given.Unit];
            foreach (long part in amounts)
            {
                yield return new Trade(other, given, small, part);
            }
        }
    }

    /// <returns>Null if the basket cannot make that exchange.</returns>
    private Effect? EffectOn(Basket basket, Batch given, Batch taken, long amount)
    {
        if (!basket.CanSwap(taken, given, amount))
        {
            return null;
        }

        long hadGiven = basket.Lines[given], hadTaken = basket.Lines.GetValueOrDefault(taken);
        int Small(Batch batch, long line) => IsSmall(basket, batch, line) ? 1 : 0;
        return new Effect(
            Small(given, hadGiven - amount) + Small(taken, hadTaken + amount) - Small(given, hadGiven) - Small(taken, hadTaken),
            (hadTaken == 0 ? 1 : 0) - (amount == hadGiven ? 1 : 0));
    }

    /// <summary>Its whole pounds go to others that hold the lot, first to those whose own line is small.</summary>
    private void GiveUp(Basket basket, Batch small)
    {
        long freed = basket.Lines[small].FloorTo(Batch.Pound);
        picks.Give(basket, small, -basket.Lines[small]);
        LooseFood.MakeWhole(picks, basket);
        Basket[] takers = [.. holders.Near(basket, small)];
        for (; freed > 0; freed -= Batch.Pound)
        {
            Basket? taker = takers.Where(other => other.RoomFor(small) > 0)
                .MaxBy(other => (IsSmall(other, small, other.Lines[small]), other.Priority));
            if (taker is null)
            {
                return;
            }

            picks.Give(taker, small, Batch.Pound);
        }
    }

    /// <summary>Equal weights of two lots change hands.</summary>
    /// <param name="Other">Null for the stock.</param>
    private sealed record Trade(Basket? Other, Batch Given, Batch Taken, long Amount);

    /// <summary>How many more of each a basket would have.</summary>
    private readonly record struct Effect(int SmallLines, int Lines);
}
