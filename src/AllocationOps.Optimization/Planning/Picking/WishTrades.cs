namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Moves finished baskets from the fair mix toward their agencies' wishes, by exchanges of equal weights. No total changes, and the
/// same food leaves the warehouse. Each wish is granted in rounds, so that all who share it get the same part of what is scarce.
/// </summary>
internal sealed class WishTrades
{
    /// <summary>How far each round lets a wish go, in parts of what everyone with that wish could have at once.</summary>
    private static readonly double[] Rounds = [0.4, 0.7, 0.9, 1, 1.3, 2, double.MaxValue, double.MaxValue];

    /// <summary>Among more agencies than this, partners are easy to find and time counts for more.</summary>
    private const int MostInFineRounds = 300;

    private static readonly double[] CoarseRounds = [0.7, 1, double.MaxValue];

    private readonly Picks picks;
    private readonly WishedFoods foods;
    private readonly Trader[] traders;
    private readonly Barter barter;

    /// <summary>How long one wish may look for a partner in one round. A large food bank's time stays in step with its agencies.</summary>
    private readonly long patience;

    private WishTrades(Picks picks, Basket[] open, Picks fairMix)
    {
        (this.picks, foods) = (picks, new WishedFoods(picks));
        traders = [.. open.Select(basket => new Trader(foods, basket, fairMix.Baskets[basket.Who.Index]))];
        barter = new Barter(foods, triesThreeLots: open.Length <= MostInFineRounds);
        patience = Math.Max(200, 300_000 / open.Length);
    }

    /// <param name="revision">The baskets that it leaves as they were take no part.</param>
    /// <param name="fairMix">Picks the same totals with no earlier lines and no wishes.</param>
    public static Picks Make(Picks picks, Revision? revision, Func<Picks> fairMix)
    {
        Basket[] open = [.. picks.Baskets.Where(basket => basket.Total > 0 && revision?.LeavesAlone(basket) != true)];
        if (open.Length > 1 && open.Any(basket => basket.Who.Agency.HasWishes))
        {
            // Earlier lines have followed the wishes once already. Bounds taken from them would widen with every revision.
            bool hasEarlierLines = revision is not null && open.Any(basket => revision.LinesBefore(basket).Count > 0);
            new WishTrades(picks, open, hasEarlierLines ? fairMix() : picks).Grant();
        }

        return picks;
    }

    private void Grant()
    {
        Want[] wants = [.. traders.SelectMany(WantsOf)];
        Dictionary<(int Food, int Sign), double> enoughFor = wants.GroupBy(want => (want.Food, want.Sign)).ToDictionary(
            alike => alike.Key,
            alike => Partners(alike.Key).Sum(place => (double)traders[place].Slack(alike.Key.Food, -alike.Key.Sign)) / alike.Sum(want => want.Reach));
        foreach (double round in traders.Length <= MostInFineRounds ? Rounds : CoarseRounds)
        {
            picks.Situation.Deadline.Check();
            foreach (Want want in wants)
            {
                double part = round == double.MaxValue ? 1 : round * Math.Min(1, enoughFor[(want.Food, want.Sign)]);
                long allowed = (long)Math.Min(want.Reach, (part * want.Reach) + (foods.UsualUnit(want.Food) / 2));
                traders[want.Place].Bound(want.Food, want.Sign, want.Start + (want.Sign * allowed));
            }

            Dictionary<(int, int), List<int>> partners = enoughFor.Keys.ToDictionary(wish => wish, Partners);
            foreach (Want want in wants.OrderBy(Granted).ThenBy(want => (double)traders[want.Place].Gain / traders[want.Place].Basket.Total))
            {
                Pursue(want, partners[(want.Food, want.Sign)]);
            }
        }
    }

    private double Granted(Want want) => (double)Math.Abs(traders[want.Place].Held[want.Food] - want.Start) / want.Reach;

    /// <summary>A product that is liked as its category is needs no wish of its own.</summary>
    private IEnumerable<Want> WantsOf(Trader trader, int place)
    {
        for (int food = 0; food < foods.Count; food++)
        {
            int sign = trader.Likings[food] - Liking.Usual;
            bool isOwnMark = food < foods.Categories || trader.Likings[food] != trader.Likings[foods.CategoryOf(food)];
            if (sign != 0 && isOwnMark && trader.Slack(food, sign) > 0)
            {
                yield return new Want(place, food, sign, trader.Held[food], trader.Slack(food, sign));
            }
        }
    }

    /// <summary>The places of the traders that could take the other side of a wish, in order.</summary>
    private List<int> Partners((int Food, int Sign) wish) =>
        [.. Enumerable.Range(0, traders.Length).Where(place => CanOblige(traders[place], wish.Food, wish.Sign))];

    private bool CanOblige(Trader other, int food, int sign) =>
        other.Likings[food] != Liking.Usual + sign && other.Slack(food, -sign) >= Least(food);

    private long Least(int food) => Math.Max(Batch.Pound, foods.UsualUnit(food) / 3);

    /// <summary>Asks the nearest partners first. Lots go to runs of agencies, so a trade with a neighbor seldom adds a line.</summary>
    private void Pursue(Want want, List<int> partners)
    {
        Trader wisher = traders[want.Place];
        int up = partners.BinarySearch(want.Place) is int found && found < 0 ? ~found : found, down = up - 1;
        long giveUpAt = barter.Steps + patience;
        while (wisher.Slack(want.Food, want.Sign) >= Least(want.Food) && barter.Steps < giveUpAt && (down >= 0 || up < partners.Count))
        {
            bool goesUp = down < 0 || (up < partners.Count && partners[up] - want.Place <= want.Place - partners[down]);
            Trader other = traders[partners[goesUp ? up : down]];
            if (!CanOblige(other, want.Food, want.Sign))
            {
                partners.RemoveAt(goesUp ? up : down);
                (up, down) = goesUp ? (up, down) : (up - 1, down - 1);
            }
            else if (barter.Find(wisher, other, want.Food, want.Sign) is Leg[] legs)
            {
                wisher.Trade(picks, legs);
                other.Trade(picks, Array.ConvertAll(legs, leg => leg.Reversed));
                giveUpAt = barter.Steps + patience;
            }
            else
            {
                (up, down) = goesUp ? (up + 1, down) : (up, down - 1);
            }
        }
    }

    /// <summary>One trader's wish for more of a food, with a sign of 1, or for less, with -1.</summary>
    /// <param name="Start">What it held before any trade.</param>
    /// <param name="Reach">How far its bounds let that move.</param>
    private sealed record Want(int Place, int Food, int Sign, long Start, long Reach);
}
