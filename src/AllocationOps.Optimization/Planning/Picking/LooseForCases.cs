namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>A full agency takes loose food from stock in place of a case, which goes to a short one that could not take that food.</summary>
internal sealed class LooseForCases
{
    private readonly Picks picks;
    private readonly Takers wanting;

    /// <summary>The loose groups in stock, oldest first.</summary>
    private readonly LotGroup[] loose;

    /// <summary>For each size of case, the groups that had so much left when first asked, and their storages.</summary>
    private readonly Dictionary<long, (LotGroup[] Groups, int[] Storages)> stockFor = [];

    private LooseForCases(Picks picks)
    {
        (this.picks, wanting) = (picks, new Takers(picks, basket => basket.IsShort));
        loose = [.. picks.Situation.Batches.Where(batch => batch.Group.IsLoose && picks.Left(batch) > 0).Select(batch => batch.Group).Distinct()];
    }

    public static void Exchange(Picks picks)
    {
        var pass = new LooseForCases(picks);
        if (pass.loose.Length == 0 || !picks.Baskets.Any(basket => basket.IsShort))
        {
            return;
        }

        foreach (List<(Basket Basket, Batch Batch)> lines in picks.UnpinnedLinesByKind())
        {
            picks.Situation.Deadline.Check();
            if (lines[0].Batch is { Group.IsLoose: false, Unit: >= Batch.Pound } sample && picks.Unshipped >= sample.Unit)
            {
                pass.Exchange(lines, sample);
            }
        }
    }

    private void Exchange(List<(Basket Basket, Batch Batch)> lines, Batch sample)
    {
        if (!lines.Exists(line => MayTakeLoose(line.Basket, sample)))
        {
            return;
        }

        var takers = new PriorityQueue<Basket, double>(
            wanting.Among(picks.Neighbors(lines), sample).Select(basket => (basket, -basket.Priority)));
        foreach ((Basket giver, Batch batch) in lines)
        {
            while (picks.Unshipped >= batch.Unit && takers.TryPeek(out Basket? taker, out _) && taker != giver
                && giver.Lines.ContainsKey(batch) && MayTakeLoose(giver, batch) && TryExchange(giver, taker, batch))
            {
                takers.Dequeue();
                if (wanting.Takes(taker, sample))
                {
                    takers.Enqueue(taker, -taker.Priority);
                }
            }
        }
    }

    private (LotGroup[] Groups, int[] Storages) StockFor(Batch batch)
    {
        if (!stockFor.TryGetValue(batch.Unit, out (LotGroup[] Groups, int[] Storages) stock))
        {
            LotGroup[] groups = [.. loose.Where(group => picks.GroupsLeft[group.Index] >= batch.Unit.FloorTo(Batch.Pound))];
            stockFor[batch.Unit] = stock = (groups, [.. groups.Select(group => group.Storage).Distinct()]);
        }

        return stock;
    }

    /// <summary>A quick test of its storages, which most agencies fail.</summary>
    private bool MayTakeLoose(Basket giver, Batch batch) => Array.Exists(StockFor(batch).Storages, storage =>
        storage == batch.Group.Storage || giver.SpaceIn(storage) >= batch.Unit.FloorTo(Batch.Pound));

    private bool TryExchange(Basket giver, Basket taker, Batch batch)
    {
        long amount = batch.Unit.FloorTo(Batch.Pound);
        LotGroup? instead = Array.Find(StockFor(batch).Groups, group => giver.Who.MayHave[group.Index]
            && picks.GroupsLeft[group.Index] >= amount && amount <= giver.SpaceFor(group, Batch.Pound, batch.Group, batch.Unit));
        if (instead is null || taker.RoomFor(batch) == 0)
        {
            return false;
        }

        picks.Pass(giver, taker, batch, batch.Unit);
        picks.GiveLoose(giver, instead, amount);
        return true;
    }
}
