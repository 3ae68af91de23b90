namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Finds the agencies to trade with. Those that a revision leaves as they were are not among them.</summary>
internal sealed class Holders
{
    /// <summary>How many holders of a lot are asked, which keeps the time in step with the number of agencies.</summary>
    private const int MostAsked = 24;

    private readonly Picks picks;

    /// <summary>For each batch, the baskets that hold it or once did, in their order.</summary>
    private readonly List<Basket>[] ofBatch;

    public Holders(Picks picks, Basket[] open)
    {
        (this.picks, Open) = (picks, open);
        ofBatch = [.. picks.Situation.Batches.Select(_ => new List<Basket>())];
        foreach (Basket basket in open)
        {
            foreach (Batch batch in basket.Lines.Keys)
            {
                ofBatch[batch.Index].Add(basket);
            }
        }
    }

    /// <summary>The baskets that may change.</summary>
    public Basket[] Open { get; }

    /// <summary>Others that hold a batch, nearest first. Lots go to runs of agencies, so neighbors have most lots in common.</summary>
    public IEnumerable<Basket> Near(Basket basket, Batch batch) =>
        Outward(ofBatch[batch.Index], basket).Where(other => other != basket && other.Lines.ContainsKey(batch)).Take(MostAsked);

    /// <summary>Both give before either takes, so that each has the room.</summary>
    /// <param name="other">Null for the stock.</param>
    public void Trade(Basket basket, Basket? other, Batch taken, long takenAmount, Batch given, long givenAmount)
    {
        picks.Give(basket, given, -givenAmount);
        if (other is not null)
        {
            picks.Give(other, taken, -takenAmount);
            Give(other, given, givenAmount);
        }

        Give(basket, taken, takenAmount);
    }

    private void Give(Basket basket, Batch batch, long amount)
    {
        picks.Give(basket, batch, amount);
        if (ofBatch[batch.Index].BinarySearch(basket, Basket.InOrder) is < 0 and int place)
        {
            ofBatch[batch.Index].Insert(~place, basket);
        }
    }

    private static IEnumerable<Basket> Outward(List<Basket> baskets, Basket from)
    {
        int found = baskets.BinarySearch(from, Basket.InOrder);
        for (int up = found < 0 ? ~found : found, down = up - 1; up < baskets.Count || down >= 0; up++, down--)
        {
            if (up < baskets.Count)
            {
                yield return baskets[up];
            }

            if (down >= 0)
            {
                yield return baskets[down];
            }
        }
    }
}
