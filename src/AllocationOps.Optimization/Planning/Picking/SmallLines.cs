namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Leaves no loose line too small to be worth picking. An even trade with another agency comes first, as it changes no total and
/// nothing in stock. Next is an even trade with the stock. Only where neither exists does the agency give the line up.
/// </summary>
internal sealed class SmallLines(Picks picks, Holders holders)
{
    private const int HoldersCompared = 4;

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

    private Batch? SmallestIn(Basket basket)
    {
        (Batch? Batch, long Amount) smallest = (null, picks.MinLine);
        foreach ((Batch batch, long amount) in basket.Lines)
        {
            smallest = amount < smallest.Amount && IsSmall(basket, batch, amount) ? (batch, amount) : smallest;
        }

        return smallest.Batch;
    }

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

    /// <summary>The trade with the nearest few holders that leaves the fewest lines, within a category if it can be.</summary>
    private Trade? WithAnAgency(Basket basket, Batch small) => holders.Near(basket, small).Chunk(HoldersCompared)
        .Select(others => FirstThatFits(basket, BestFirst(basket, small, others))).FirstOrDefault(trade => trade is not null);

    private IEnumerable<Trade> BestFirst(Basket basket, Batch small, Basket[] others)
    {
        List<(Trade Trade, int Cost)> trades = [];
        foreach (Basket other in others)
        {
            foreach (Trade trade in Trades(basket, small, other))
            {
                if (CostOf(basket, other, trade) is int cost)
                {
                    trades.Add((trade, cost));
                }
            }
        }

        return trades.OrderBy(one => one.Cost).Select(one => one.Trade);
    }

    /// <returns>Null unless both can make the trade, and it leaves fewer small lines.</returns>
    private int? CostOf(Basket basket, Basket other, Trade trade) =>
        EffectOn(other, trade.Taken, trade.Given, trade.Amount) is Effect theirs
        && EffectOn(basket, trade.Given, trade.Taken, trade.Amount) is Effect own
        && own.SmallLines + theirs.SmallLines < 0
            ? (2 * (own.Lines + theirs.Lines)) + (trade.Given.Group.Category == trade.Taken.Group.Category ? 0 : 1)
                + (trade.Amount > picks.MinLine ? 5 : 0)
            : null;

    /// <summary>At most one smallest line of food stays behind in place of food that keeps longer, and as little as can be.</summary>
    private Trade? WithTheStock(Basket basket, Batch small)
    {
        static long DaysLost(Trade trade) => Math.Max(0, trade.Taken.Lot.GoodUntil.DayNumber - trade.Given.Lot.GoodUntil.DayNumber);
        return FirstThatFits(basket, Trades(basket, small, other: null)
            .Where(trade => trade.Amount <= picks.Left(trade.Taken) && (trade.Amount <= picks.MinLine || DaysLost(trade) == 0))
            .Where(trade => EffectOn(basket, trade.Given, trade.Taken, trade.Amount) is { SmallLines: < 0 })
            .OrderBy(trade => (DaysLost(trade) * (double)trade.Amount, trade.Amount)));
    }

    private static Trade? FirstThatFits(Basket basket, IEnumerable<Trade> trades) =>
        trades.Where(trade => FitsVisits(basket, trade)).Cast<Trade?>().FirstOrDefault();

    private static bool FitsVisits(Basket basket, Trade trade) =>
        basket.FitsVisits(trade.Taken, trade.Amount, trade.Given, trade.Amount)
        && (trade.Other is null || trade.Other.FitsVisits(trade.Given, trade.Amount, trade.Taken, trade.Amount));

    /// <summary>It either gives the small line for more of another lot, or makes the line larger and pays with another lot.</summary>
    private IEnumerable<Trade> Trades(Basket basket, Batch small, Basket? other)
    {
        long held = basket.Lines[small], available = other?.Lines[small] ?? picks.Left(small);
        long missing = (picks.MinLine - held + Batch.Pound - 1).FloorTo(Batch.Pound);
        foreach (Batch taken in (other ?? basket).Lines.Keys)
        {
            if (taken != small && (taken.Group.IsLoose || taken.Unit <= held))
            {
                yield return new Trade(other, small, taken, held);
            }
        }

        foreach ((Batch given, long amount) in basket.Lines)
        {
            if (given == small || given.Unit > Math.Max(Batch.Pound, available))
            {
                continue;
            }

            if (given.Group.IsLoose)
            {
                yield return new Trade(other, given, small, missing);
                yield return new Trade(other, given, small, (picks.MinLine + Batch.Pound - 1).FloorTo(Batch.Pound));
                yield return new Trade(other, given, small, Math.Min(amount, available));
            }
            else
            {
                yield return new Trade(other, given, small, (missing + given.Unit - 1).FloorTo(given.Unit));
                yield return new Trade(other, given, small, 2 * given.Unit);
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
    private readonly record struct Trade(Basket? Other, Batch Given, Batch Taken, long Amount);

    /// <summary>How many more of each a basket would have.</summary>
    private readonly record struct Effect(int SmallLines, int Lines);
}
