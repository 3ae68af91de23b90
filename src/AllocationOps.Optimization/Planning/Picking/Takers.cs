namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Finds every agency that wants a case and has room for it. Food stays in stock because few have room, so those few are listed once
/// for each storage and size of case.
/// </summary>
/// <param name="wants">It may turn true for a basket only when that basket gives food up.</param>
internal sealed class Takers(Picks picks, Func<Basket, bool> wants)
{
    /// <summary>The baskets that may have room, in their order, and how much of <see cref="Picks.Lightened"/> that takes in.</summary>
    private readonly Dictionary<(int Storage, long Unit), (List<Basket> Baskets, int Lightened)> lists = [];

    public bool Takes(Basket basket, Batch batch) => basket.RoomFor(batch) > 0 && wants(basket);

    public List<Basket> Of(Batch batch) => Candidates(batch).FindAll(basket => Takes(basket, batch));

    /// <summary>Only those within a run of baskets.</summary>
    public List<Basket> Among(ArraySegment<Basket> run, Batch batch)
    {
        List<Basket> candidates = Candidates(batch);
        int first = candidates.BinarySearch(run[0], Basket.InOrder), last = candidates.BinarySearch(run[^1], Basket.InOrder);
        return candidates[(first < 0 ? ~first : first)..(last < 0 ? ~last : last + 1)].FindAll(basket => Takes(basket, batch));
    }

    private List<Basket> Candidates(Batch batch)
    {
        (int storage, long unit) = (batch.Group.Storage, batch.Unit);
        bool MayTake(Basket basket) => basket.SpaceIn(storage) >= unit && basket.RoomFor(unit) > 0 && wants(basket);
        if (!lists.TryGetValue((storage, unit), out (List<Basket> Baskets, int Lightened) known))
        {
            known = ([.. picks.Baskets.Where(MayTake)], picks.Lightened.Count);
        }

        foreach (Basket basket in picks.Lightened.Skip(known.Lightened).Where(MayTake))
        {
            if (known.Baskets.BinarySearch(basket, Basket.InOrder) is < 0 and int place)
            {
                known.Baskets.Insert(~place, basket);
            }
        }

        lists[(storage, unit)] = (known.Baskets, picks.Lightened.Count);
        return known.Baskets;
    }
}
