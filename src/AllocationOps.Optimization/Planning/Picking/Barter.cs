namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Finds an exchange of equal weights between two agencies that serves one's wish and costs the other nothing. It has two lots,
/// or three where cases of different sizes need a third to make up the difference.
/// </summary>
/// <param name="triesThreeLots">The search for three lots wins a little more, and takes far longer.</param>
internal sealed class Barter(WishedFoods foods, bool triesThreeLots)
{
    private const int MostCasesOfThree = 4;
    private const int MostPackingsTried = 3;

    /// <summary>Each is as much of one lot as could move. The leads are those that serve the wish.</summary>
    private readonly List<Leg> leads = [];
    private readonly List<Leg> offers = [];
    private readonly List<(Leg[] Legs, double Score)> found = [];

    /// <summary>Counts the lines and combinations looked at, as a measure of time that is the same on every machine.</summary>
    public long Steps { get; private set; }

    /// <param name="sign">1 if it wants more of the food, and -1 if less.</param>
    /// <returns>The legs as the wisher sees them, or null if there is no such trade.</returns>
    public Leg[]? Find(Trader wisher, Trader other, int food, int sign)
    {
        leads.Clear();
        offers.Clear();
        found.Clear();
        List(leads, wisher, other, sign, food);
        leads.RemoveAll(lead => wisher.ValueOf(lead.Batch) != 1 + sign);
        if (leads.Count == 0)
        {
            return null;
        }

        List(offers, wisher, other, -sign, food: null);
        for (int i = 0; i < leads.Count && found.Count == 0; i++)
        {
            TryPairs(wisher, other, leads[i]);
        }

        if (triesThreeLots && found.Count == 0 && offers.Count > 0)
        {
            int payments = offers.Count;
            List(offers, wisher, other, sign, food: null);
            for (int i = 0; i < leads.Count && found.Count == 0; i++)
            {
                TryTriples(wisher, other, leads[i], payments);
            }
        }

        return found.Count == 0 ? null : found.OrderByDescending(trade => trade.Score).Take(MostPackingsTried).Select(trade => trade.Legs)
            .FirstOrDefault(legs => wisher.Basket.FitsVisits(legs) && other.Basket.FitsVisits(Array.ConvertAll(legs, leg => leg.Reversed)));
    }

    /// <summary>Cuts an amount so that what stays of a loose line is nothing, or enough to pick.</summary>
    private static long Sparing(Basket giver, Batch batch, long amount) =>
        batch.Group.IsLoose && giver.Lines[batch] is long line && amount < line ? Math.Min(amount, line - giver.MinLine) : amount;

    private static long CommonDivisor(long a, long b) => b == 0 ? a : CommonDivisor(b, a % b);

    private static int LinesAdded(Basket basket, Batch batch, long amount) =>
        basket.Lines.TryGetValue(batch, out long line) ? (line + amount == 0 ? -1 : 0) : 1;

    private void List(List<Leg> legs, Trader wisher, Trader other, int sign, int? food)
    {
        (Trader giver, Trader taker) = sign > 0 ? (other, wisher) : (wisher, other);
        Steps += giver.Basket.Lines.Count;
        foreach ((Batch batch, long line) in giver.Basket.Lines)
        {
            if ((food is null || foods.Holds(food.Value, batch)) && taker.Basket.Who.MayHave[batch.Group.Index])
            {
                int product = foods.ProductOf(batch);
                long most = Math.Min(line, Math.Min(giver.Slack(product, -1), taker.Slack(product, 1)));
                most = Math.Min(most, taker.Basket.Who.StorageRoom[batch.Group.Storage]);
                most = food is int wished ? Math.Min(most, Math.Min(giver.Slack(wished, -1), taker.Slack(wished, 1))) : most;
                if (most >= batch.Unit)
                {
                    legs.Add(new Leg(batch, sign * most));
                }
            }
        }
    }

    private void TryPairs(Trader wisher, Trader other, Leg lead)
    {
        int sign = Math.Sign(lead.Amount);
        (Trader giver, Trader taker) = sign > 0 ? (other, wisher) : (wisher, other);
        foreach (Leg offer in offers)
        {
            Steps++;
            bool suitsBoth = sign * (wisher.ValueOf(lead.Batch) - wisher.ValueOf(offer.Batch)) > 0
                && sign * (other.ValueOf(offer.Batch) - other.ValueOf(lead.Batch)) >= 0;
            if (!suitsBoth)
            {
                continue;
            }

            (LotGroup sent, LotGroup returned) = (lead.Batch.Group, offer.Batch.Group);
            long most = Math.Min(Math.Abs(lead.Amount), Math.Abs(offer.Amount));
            if (sent.Category != returned.Category)
            {
                most = Math.Min(most, Math.Min(giver.Slack(sent.Category, -1), taker.Slack(sent.Category, 1)));
                most = Math.Min(most, Math.Min(taker.Slack(returned.Category, -1), giver.Slack(returned.Category, 1)));
            }

            if (most < Math.Max(lead.Batch.Unit, offer.Batch.Unit))
            {
                continue;
            }

            if (sent.Storage != returned.Storage)
            {
                most = Math.Min(most, taker.Basket.SpaceFor(sent, lead.Batch.Unit));
                most = Math.Min(most, giver.Basket.SpaceFor(returned, offer.Batch.Unit));
            }

            long step = lead.Batch.Unit / CommonDivisor(lead.Batch.Unit, offer.Batch.Unit) * offer.Batch.Unit;
            bool endsLooseLine = sent.IsLoose && returned.IsLoose && (most == giver.Basket.Lines[lead.Batch] || most == taker.Basket.Lines[offer.Batch]);
            long amount = endsLooseLine ? most : most.FloorTo(step);
            long spared = Sparing(taker.Basket, offer.Batch, Sparing(giver.Basket, lead.Batch, amount));
            amount = spared == amount ? amount : spared.FloorTo(step);
            if (amount > 0)
            {
                Consider(wisher, other, [new Leg(lead.Batch, sign * amount), new Leg(offer.Batch, -sign * amount)]);
            }
        }
    }

    /// <param name="payments">How many of the offers, which come first, go the other way from the lead.</param>
    private void TryTriples(Trader wisher, Trader other, Leg lead, int payments)
    {
        static long Cases(Leg leg) => Math.Min(MostCasesOfThree, Math.Abs(leg.Amount) / leg.Batch.Unit);

        int sign = Math.Sign(lead.Amount);
        for (long sent = Cases(lead); sent > 0 && found.Count == 0; sent--)
        {
            var first = new Leg(lead.Batch, sign * sent * lead.Batch.Unit);
            for (int i = 0; i < payments; i++)
            {
                for (long returned = offers[i].Batch.Group.IsLoose ? 0 : Cases(offers[i]); returned > 0; returned--)
                {
                    var second = new Leg(offers[i].Batch, -sign * returned * offers[i].Batch.Unit);
                    MakeUp(wisher, other, first, second);
                }
            }
        }
    }

    private void MakeUp(Trader wisher, Trader other, Leg first, Leg second)
    {
        long difference = -first.Amount - second.Amount;
        Steps += 1 + (offers.Count / 8);
        foreach ((Batch batch, long most) in offers)
        {
            bool covers = difference > 0 ? difference <= most : difference < 0 && difference >= most;
            if (covers && difference % batch.Unit == 0 && !ReferenceEquals(batch, first.Batch) && !ReferenceEquals(batch, second.Batch))
            {
                Consider(wisher, other, [first, second, new Leg(batch, difference)]);
            }
        }
    }

    /// <summary>The best trade wins the most for both, with the fewest new lines to pick.</summary>
    private void Consider(Trader wisher, Trader other, ReadOnlySpan<Leg> legs)
    {
        (long own, long theirs, int lines) = (0, 0, 0);
        foreach ((Batch batch, long amount) in legs)
        {
            own += amount * wisher.ValueOf(batch);
            theirs -= amount * other.ValueOf(batch);
        }

        Steps += legs.Length;
        if (own > 0 && theirs >= 0 && wisher.Accepts(legs, 1) && other.Accepts(legs, -1))
        {
            foreach ((Batch batch, long amount) in legs)
            {
                lines += LinesAdded(wisher.Basket, batch, amount) + LinesAdded(other.Basket, batch, -amount);
            }

            found.Add(([.. legs], Math.ScaleB(own + theirs, -2 * lines)));
        }
    }
}
