namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>A full agency takes loose food from stock in place of a case, which goes to a short one that could not take that food.</summary>
internal static class LooseForCases
{
    public static void Exchange(Picks picks)
    {
        LotGroup[] loose =
            [.. picks.Situation.Batches.Where(batch => batch.Group.IsLoose && picks.Left(batch) > 0).Select(batch => batch.Group).Distinct()];
        Basket[] wanting = [.. picks.Baskets.Where(basket => basket.IsShort)];
        if (loose.Length == 0 || wanting.Length == 0)
        {
            return;
        }

        // Most of those who are short have no room for a case of this size, so they are asked once for all such kinds.
        Dictionary<(int Storage, long Unit), Basket[]> withRoom = [];
        long changes = picks.Changes;
        Basket[] WithRoomFor(Batch batch)
        {
            (int storage, long unit) = (batch.Group.Storage, batch.Unit);
            if (changes != picks.Changes)
            {
                withRoom.Clear();
                changes = picks.Changes;
            }

            return withRoom.TryGetValue((storage, unit), out Basket[]? known) ? known
                : withRoom[(storage, unit)] = Array.FindAll(wanting, basket => basket.RoomFor(unit) > 0 && basket.StorageRoom[storage] >= unit);
        }

        foreach ((Basket Basket, Batch Batch)[] lines in picks.Baskets.Where(basket => !basket.Who.IsPinned)
            .SelectMany(basket => basket.Lines.Keys.Where(batch => !batch.Group.IsLoose && batch.Unit >= Batch.Pound).Select(batch => (basket, batch)))
            .GroupBy(line => line.batch.Kind, (_, kind) => kind.ToArray()).ToArray())
        {
            picks.Situation.Deadline.Check();
            Batch sample = lines[0].Batch;
            if (picks.Unshipped < sample.Unit)
            {
                continue;
            }

            bool Takes(Basket basket) => basket.IsShort && basket.RoomFor(sample) > 0;
            var takers = new PriorityQueue<Basket, double>(WithRoomFor(sample).Where(Takes).Select(basket => (basket, -basket.Priority)));
            foreach ((Basket giver, Batch batch) in lines)
            {
                while (picks.Unshipped >= batch.Unit && giver.Lines.ContainsKey(batch) && takers.TryPeek(out Basket? taker, out _) && taker != giver
                    && TryExchange(picks, giver, taker, batch, loose))
                {
                    takers.Dequeue();
                    if (Takes(taker))
                    {
                        takers.Enqueue(taker, -taker.Priority);
                    }
                }
            }
        }
    }

    private static bool TryExchange(Picks picks, Basket giver, Basket taker, Batch batch, LotGroup[] loose)
    {
        long amount = batch.Unit.FloorTo(Batch.Pound);
        LotGroup? instead = Array.Find(loose, group => giver.Who.MayHave[group.Index] && picks.GroupsLeft[group.Index] >= amount
            && amount <= giver.SpaceFor(group, Batch.Pound, batch.Group, batch.Unit));
        if (instead is null || taker.RoomFor(batch) == 0)
        {
            return false;
        }

        picks.Pass(giver, taker, batch, batch.Unit);
        picks.GiveLoose(giver, instead, amount);
        return true;
    }
}
