namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Starts a revision from the lines of the run that it replaces, so that as few agencies as possible are told of a change.</summary>
internal sealed class Revision
{
    /// <summary>The smallest line costs up to about one agency in this many a few pounds.</summary>
    private const double AgenciesToAGap = 20;

    private readonly Picks picks;

    /// <summary>For each basket, its earlier lines beyond what it keeps, as far as it may still have them.</summary>
    private readonly Dictionary<Batch, long>[] before;

    /// <summary>For each category, the pounds of all earlier lines, and those cut from them so far.</summary>
    private readonly double[] categoryBefore;
    private readonly double[] categoryCut;

    /// <summary>How far the earlier lines leave each basket from its target. Null if they cannot all stay.</summary>
    private double[]? gapsBefore;

    public Revision(Picks picks)
    {
        this.picks = picks;
        Dictionary<long, Batch> batches = picks.Situation.Batches.ToDictionary(batch => batch.Lot.Id);
        before = [.. picks.Baskets.Select(basket => EarlierLines(basket.Who, batches))];
        (categoryBefore, categoryCut) = (new double[picks.Situation.Categories], new double[picks.Situation.Categories]);
        foreach ((Batch batch, long amount) in before.SelectMany(lines => lines))
        {
            categoryBefore[batch.Group.Category] += amount;
        }
    }

    /// <returns>Whether the earlier lines, as far as stock and storage still allow them, pass no agency's limit and no policy.</returns>
    public bool RestoreAll()
    {
        Load(before);
        bool fits = picks.Unshipped >= 0 && picks.Baskets.All(basket => basket.Room >= 0);
        gapsBefore = fits ? [.. picks.Baskets.Select(basket => Math.Abs(basket.Shortfall))] : null;
        return fits;
    }

    public IReadOnlyDictionary<Batch, long> LinesBefore(Basket basket) => before[basket.Who.Index];

    /// <summary>Whether a basket holds exactly its earlier lines.</summary>
    public bool LeavesAlone(Basket basket) => basket.Lines.Count == before[basket.Who.Index].Count
        && basket.Lines.All(line => before[basket.Who.Index].GetValueOrDefault(line.Key) == line.Value);

    /// <summary>Whether the earlier lines could stay, and the new ones are nearer the targets by less than so many smallest lines.</summary>
    public bool GainsLessThan(int lines)
    {
        if (gapsBefore is not double[] gaps || picks.MinLine <= Batch.Pound || !picks.Situation.Groups.Any(group => group.IsLoose))
        {
            return false;
        }

        double Gain(Basket basket) => gaps[basket.Who.Index] - Math.Abs(basket.Shortfall);
        return picks.Baskets.All(basket => Gain(basket) < (basket.Who.IsPinned ? Basket.Margin : lines * picks.MinLine))
            && picks.Baskets.Sum(Gain) < lines * picks.MinLine * (1 + (picks.Baskets.Length / AgenciesToAGap));
    }

    /// <summary>Restores the earlier lines less what others now need, and leaves the rest of each target to be filled.</summary>
    public void RestoreWhatFits()
    {
        Load(before);
        Cut();
        double[] remainders = picks.Remainders();
        double reachable = Math.Min(picks.Unshipped, picks.Baskets.Sum(basket => Math.Max(0, basket.Shortfall)));
        if (remainders.Sum() < reachable - 1 && picks.Baskets.Any(basket => basket.Shortfall - remainders[basket.Who.Index] >= Grain(basket)))
        {
            Reroute();
            Cut();
        }

        foreach ((Basket basket, Dictionary<Batch, long> lines) in picks.Baskets.Zip(before))
        {
            basket.AsBefore = basket.Total == lines.Values.Sum();
        }
    }

    private static Dictionary<Batch, long> EarlierLines(Recipient who, Dictionary<long, Batch> batches) =>
        who.Agency.Previous.Select(line => (line.LotId, Amount: line.Pounds.Hundredths))
            .Concat(who.Agency.Kept.Select(line => (line.LotId, Amount: -line.Pounds.Hundredths)))
            .Where(line => batches.TryGetValue(line.LotId, out Batch? batch) && who.MayHave[batch.Group.Index])
            .GroupBy(line => batches[line.LotId], (batch, parts) => (Batch: batch, Amount: parts.Sum(part => part.Amount)))
            .Where(line => line.Amount > 0).OrderBy(line => line.Batch.Index).ToDictionary();

    /// <summary>A total that is this near its target has not changed, but for rounding.</summary>
    private long Grain(Basket basket) => before[basket.Who.Index].Keys.Select(batch => batch.Unit).Append(Batch.Pound).Max();

    private bool IsUnchanged(Basket basket) => basket.AsBefore && Math.Abs(basket.Shortfall) < Grain(basket);

    private void Load(Dictionary<Batch, long>[] lines)
    {
        Array.ForEach(picks.Baskets, picks.Empty);
        foreach (Basket basket in picks.Baskets.OrderByDescending(basket => basket.Who.IsPinned))
        {
            foreach ((Batch batch, long amount) in lines[basket.Who.Index])
            {
                long possible = Math.Min(amount, Math.Min(picks.Left(batch), basket.SpaceFor(batch.Group, batch.Unit)));
                picks.Give(basket, batch, batch.Group.IsLoose ? possible : possible.FloorTo(batch.Unit));
            }

            LooseFood.MakeWhole(picks, basket);
            basket.AsBefore = true;
        }
    }

    /// <summary>Takes back what is clearly too much, and then from the best-served until those who are clearly short can be served.</summary>
    private void Cut()
    {
        foreach (Basket basket in picks.Baskets)
        {
            while (basket.Room < 0 || -basket.Shortfall >= Grain(basket))
            {
                CutOnce(basket);
            }
        }

        double needed = picks.Baskets.Where(basket => basket.Shortfall >= Grain(basket)).Sum(basket => basket.Shortfall);
        var over = new PriorityQueue<Basket, double>(picks.Baskets.Where(basket => basket.Shortfall < 0).Select(basket => (basket, basket.Shortfall)));
        while (picks.Unshipped < Math.Max(0, needed - 1) && over.TryDequeue(out Basket? basket, out _))
        {
            CutOnce(basket);
            if (basket.Shortfall < 0)
            {
                over.Enqueue(basket, basket.Shortfall);
            }
        }
    }

    /// <summary>Cuts up to half of one line. Lines and categories take turns, so that the basket and the food set free both keep the mix.</summary>
    private void CutOnce(Basket basket)
    {
        (Batch batch, long held) = basket.Lines.MinBy(line =>
            (categoryCut[line.Key.Group.Category] / categoryBefore[line.Key.Group.Category]) - ((double)line.Value / before[basket.Who.Index][line.Key]));
        long amount = Math.Min(held, Math.Max(batch.Unit, Math.Min((long)-basket.Shortfall, held / 2).FloorTo(batch.Unit)));
        picks.Give(basket, batch, -amount);
        categoryCut[batch.Group.Category] += amount;
        LooseFood.MakeWhole(picks, basket);
    }

    /// <summary>The freed food cannot reach those who need it, so others must trade lines. A flow finds the fewest pounds to trade.</summary>
    private void Reroute()
    {
        Preference[] wishes =
        [
            .. picks.Baskets.SelectMany(basket => WishesFor(basket, before[basket.Who.Index], Wish.HadBefore)
                .Concat(WishesFor(basket, basket.Lines, IsUnchanged(basket) ? Wish.KeepsUnchanged : Wish.Keeps))),
        ];
        Array.ForEach(picks.Baskets, picks.Empty);
        Dictionary<int, long>[] routes = Router.Route(picks, [.. picks.Baskets.Select(basket => basket.Target.FloorTo(1))], wishes);
        Load([.. picks.Baskets.Select(basket => Within(basket, routes[basket.Who.Index]))]);
    }

    private static IEnumerable<Preference> WishesFor(Basket basket, Dictionary<Batch, long> lines, Wish wish) =>
        lines.GroupBy(line => line.Key.Group, (group, parts) => new Preference(basket, group, parts.Sum(part => part.Value), wish));

    /// <summary>A basket's earlier lines, cut to its route unless they pass it only by rounding.</summary>
    private Dictionary<Batch, long> Within(Basket basket, Dictionary<int, long> route)
    {
        Dictionary<Batch, long> earlier = before[basket.Who.Index], lines = [];
        foreach ((Batch batch, long amount) in earlier)
        {
            long routed = route.GetValueOrDefault(batch.Group.Index);
            lines[batch] = Math.Min(amount, routed);
            route[batch.Group.Index] = routed - lines[batch];
        }

        return earlier.Values.Sum() - lines.Values.Sum() < Grain(basket) ? earlier : lines;
    }
}
