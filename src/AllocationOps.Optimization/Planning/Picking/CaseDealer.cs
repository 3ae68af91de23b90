namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Rounds routed amounts to whole cases. A product's lots are dealt oldest first, each to a run of agencies, so that a lot is not spread
/// over everyone. Rounding errors carry along both the agency and the product, so neither drifts.
/// </summary>
internal sealed class CaseDealer
{
    /// <summary>How many lots down the line an agency may look for a case that it has room for.</summary>
    private const int LookAhead = 32;

    private readonly Picks picks;

    /// <summary>How much of each batch is still to go.</summary>
    private readonly long[] toShip;

    /// <summary>What rounding has so far kept from each basket.</summary>
    private readonly long[] behind;

    private CaseDealer(Picks picks) => (this.picks, toShip, behind) = (picks, new long[picks.Situation.Batches.Count], new long[picks.Baskets.Length]);

    public static void Deal(Picks picks, Dictionary<int, long>[] routes, ILookup<(Basket, LotGroup), Portion> wishes)
    {
        var dealer = new CaseDealer(picks);
        List<LotGroup> groups = picks.Situation.Groups;
        ILookup<int, (Basket Basket, long Amount)> routed = Portions.ByGroup(picks, routes);
        foreach (LotGroup group in groups.Where(group => !group.IsLoose).OrderByDescending(group => group.Batches.Max(batch => batch.Unit)))
        {
            dealer.Deal(group, [.. routed[group.Index]], wishes);
        }

        long[] looseToCome = [.. routes.Select(route => route.Where(part => groups[part.Key].IsLoose).Sum(part => part.Value))];
        foreach (Batch batch in picks.Situation.Batches.Where(batch => dealer.toShip[batch.Index] > 0))
        {
            long amount = dealer.toShip[batch.Index];
            ArraySegment<Basket> asked = picks.Neighbors(batch.Index % Math.Max(1, picks.Baskets.Length), amount / batch.Unit);
            SpareCases.Offer(picks, batch, amount, asked, basket => basket.IsShort, basket =>
                basket.Shortfall < batch.Unit / 2.0 ? (0, basket.Priority) : (1, basket.Priority - looseToCome[basket.Who.Index]));
        }
    }

    private void Deal(LotGroup group, (Basket Basket, long Amount)[] routed, ILookup<(Basket, LotGroup), Portion> wishes)
    {
        // Each basket's total was cut to a whole hundredth, which must not cost the group its last case.
        long planned = routed.Length == 0 ? 0 : routed.Sum(part => part.Amount) + picks.Baskets.Length;
        Dictionary<Shelf, long> shipped = Portions.Shipped(picks, group, planned);
        foreach (IGrouping<Shelf, Portion> portions in Portions.Of(routed, shipped, wishes).GroupBy(portion => portion.Shelf))
        {
            Deal(portions.Key, shipped[portions.Key], portions);
        }
    }

    private void Deal(Shelf shelf, long planned, IEnumerable<Portion> portions)
    {
        foreach (Batch batch in shelf.Batches)
        {
            toShip[batch.Index] = Math.Clamp(planned, 0, picks.Left(batch)).FloorTo(batch.Unit);
            planned -= picks.Left(batch);
        }

        var batches = new LinkedList<Batch>(shelf.Batches.Where(batch => toShip[batch.Index] > 0));
        long shelfBehind = 0;

        // The largest come last, where a case too few does not cost a product.
        foreach ((Basket basket, _, long amount) in portions.OrderBy(portion => portion.Amount))
        {
            long missed = Deal(basket, amount, behind[basket.Who.Index] + shelfBehind, batches);
            behind[basket.Who.Index] += missed;
            shelfBehind += missed;
        }
    }

    /// <param name="lean">Decides whether to round up or down.</param>
    /// <returns>What the basket did not get of the amount.</returns>
    private long Deal(Basket basket, long amount, long lean, LinkedList<Batch> batches)
    {
        int passed = 0;
        for (LinkedListNode<Batch>? node = batches.First, next; node is not null && amount > 0 && passed < LookAhead; node = next)
        {
            (Batch batch, next) = (node.Value, node.Next);
            long unshipped = Math.Max(0, picks.Unshipped).FloorTo(batch.Unit);
            long room = Math.Min(Math.Min(basket.RoomFor(batch), basket.Shortfall.RoundTo(batch.Unit)), unshipped);
            if (room <= 0)
            {
                passed++;
                continue;
            }

            long down = amount.FloorTo(batch.Unit), over = amount - down;
            long rounded = over > 0 && 2 * (over + lean) >= batch.Unit ? down + batch.Unit : down;
            long given = Math.Min(Math.Min(rounded, room), toShip[batch.Index]);
            picks.Give(basket, batch, given);
            toShip[batch.Index] -= given;
            amount -= given;
            if (toShip[batch.Index] > 0)
            {
                break;
            }

            batches.Remove(node);
        }

        return amount;
    }
}
