namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Finds a place for each case that the policy would still ship, oldest first.</summary>
internal static class SpareCases
{
    private static readonly Comparer<(int, double)> HighestFirst = Comparer<(int, double)>.Create((a, b) => b.CompareTo(a));

    public static void Place(Picks picks)
    {
        Place(picks, basket => basket.IsShort);
        Place(picks, _ => true);
    }

    /// <summary>Gives up to an amount of a batch, case by case, to whichever of some agencies wants it, has room and ranks highest.</summary>
    public static void Offer(
        Picks picks, Batch batch, long amount, IEnumerable<Basket> asked, Func<Basket, bool> wants, Func<Basket, (int, double)> rank)
    {
        var takers = new PriorityQueue<Basket, (int, double)>(asked.Where(Takes).Select(basket => (basket, rank(basket))), HighestFirst);
        for (long left = Math.Min(amount, picks.Unshipped); left >= batch.Unit && takers.TryDequeue(out Basket? basket, out _);)
        {
            // Very many small cases go a few at a time, but far fewer than an even part of them.
            long given = Math.Min(basket.RoomFor(batch), Math.Max(batch.Unit, (left / (8 * (takers.Count + 1))).FloorTo(batch.Unit)));
            picks.Give(basket, batch, given);
            left -= given;
            if (Takes(basket))
            {
                takers.Enqueue(basket, rank(basket));
            }
        }

        bool Takes(Basket basket) => basket.RoomFor(batch) > 0 && wants(basket);
    }

    private static void Place(Picks picks, Func<Basket, bool> wants)
    {
        var takers = new Takers(picks, wants);
        var chains = new CaseChains(picks, takers, sameSize: false);
        HashSet<int> unwanted = [];
        foreach (Batch batch in picks.Situation.Batches.Where(batch => !batch.Group.IsLoose && Remains(batch) && !unwanted.Contains(batch.Kind)))
        {
            Offer(picks, batch, picks.Left(batch), takers.Of(batch), wants, basket => (0, basket.Priority));
            while (Remains(batch) && !unwanted.Contains(batch.Kind))
            {
                if (!chains.PassAlong(batch, null))
                {
                    unwanted.Add(batch.Kind);
                }
            }
        }

        bool Remains(Batch batch) => Math.Min(picks.Left(batch), picks.Unshipped) >= batch.Unit;
    }
}
