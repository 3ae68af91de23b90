using AllocationOps.Optimization.Planning.Sharing;

namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Each agency's loose food adds up to whole pounds. Its lines need not, so the crumbs of many lots are pooled and shipped.</summary>
internal static class LooseFood
{
    /// <summary>Brings every basket as near to its target as the loose food allows, following the routes where it can.</summary>
    public static void Pour(Picks picks, Dictionary<int, long>[] routes, ILookup<(Basket, LotGroup), Portion> wishes)
    {
        List<LotGroup> groups = picks.Situation.Groups;
        long[] loose = [.. groups.Select(group => group.IsLoose ? picks.GroupsLeft[group.Index] : 0)];
        if (loose.Sum() < Batch.Pound)
        {
            return;
        }

        IEnumerable<Preference> preferences = picks.Baskets.SelectMany(basket => routes[basket.Who.Index].Where(route => groups[route.Key].IsLoose)
            .Select(route => new Preference(basket, groups[route.Key], (route.Value + Batch.Pound - 1).FloorTo(Batch.Pound), Wish.Mix)));
        Dictionary<int, long>[] poured = Router.Route(picks, WholeTotals(picks, loose), preferences, looseOnly: true);
        foreach (IGrouping<int, (Basket Basket, long Amount)> routed in Portions.ByGroup(picks, poured))
        {
            Dictionary<Shelf, long> shipped = Portions.Shipped(picks, groups[routed.Key], routed.Sum(part => part.Amount));
            foreach (IGrouping<Shelf, Portion> portions in Portions.Of([.. routed], shipped, wishes).GroupBy(portion => portion.Shelf))
            {
                PourOldestFirst(picks, portions.Key, portions);
            }
        }
    }

    /// <summary>Gives out any whole pound that the policy would still ship, to the agencies that are shortest.</summary>
    public static void Sweep(Picks picks)
    {
        for (long before = -1; before != picks.Changes;)
        {
            before = picks.Changes;
            LotGroup[] groups =
            [
                .. picks.Situation.Batches.Where(batch => batch.Group.IsLoose && picks.Left(batch) > 0).Select(batch => batch.Group).Distinct(),
            ];
            Basket[] baskets =
            [
                .. picks.Baskets.Where(basket => groups.Length > 0 && basket.RoomFor(Batch.Pound) > 0).OrderByDescending(basket => basket.Priority),
            ];
            long evenPart = Math.Min(picks.Unshipped, groups.Sum(group => picks.GroupsLeft[group.Index])) / Math.Max(1, baskets.Length);
            int[] storages = [.. groups.Select(group => group.Storage).Distinct()];
            foreach (Basket basket in baskets.TakeWhile(_ => picks.Unshipped >= Batch.Pound)
                .Where(basket => storages.Sum(storage => Math.Max(0, basket.SpaceIn(storage))) >= Batch.Pound))
            {
                long wanted = Math.Max(Math.Max(Batch.Pound, evenPart), (long)basket.Shortfall);
                Gather(picks, basket, groups, Math.Min(Math.Min(wanted, picks.Unshipped), basket.RoomFor(Batch.Pound)));
            }
        }
    }

    /// <summary>Hands back the part of a pound that makes a basket's loose food other than whole, from the newest lots.</summary>
    public static void MakeWhole(Picks picks, Basket basket)
    {
        long odd = basket.Loose % Batch.Pound;
        foreach ((Batch batch, long amount) in basket.Lines.Where(line => line.Key.Group.IsLoose)
            .OrderBy(line => line.Value % Batch.Pound == 0).ThenByDescending(line => line.Key.Index).ToArray())
        {
            picks.Give(basket, batch, -Math.Min(odd, amount));
            odd -= Math.Min(odd, amount);
        }
    }

    private static void PourOldestFirst(Picks picks, Shelf shelf, IEnumerable<Portion> portions)
    {
        int oldest = 0;
        foreach ((Basket basket, _, long amount) in portions)
        {
            for (long rest = amount; rest > 0;)
            {
                long part = Math.Min(rest, picks.Left(shelf.Batches[oldest]));
                picks.Give(basket, shelf.Batches[oldest], part);
                rest -= part;
                oldest += rest > 0 ? 1 : 0;
            }
        }
    }

    /// <summary>Rounds the fairest totals down, and then up again in order of remainder wherever the network can carry the extra pound.</summary>
    private static long[] WholeTotals(Picks picks, long[] loose)
    {
        Claim[] claims =
        [
            .. picks.Baskets.Select(basket => Picks.ClaimOf(basket, basket.RoomFor(Batch.Pound)) with
            {
                StorageRoom = [.. basket.StorageRoom.Select(room => room.FloorTo(Batch.Pound))],
                VisitRoom = basket.VisitRoom(Batch.Pound),
            }),
        ];
        double[] fair = picks.Flow(claims, loose);
        long[] totals = [.. fair.Select(amount => amount.FloorTo(Batch.Pound))];
        int[] turns =
        [
            .. Enumerable.Range(0, totals.Length).Where(i => fair[i] > totals[i] + 1e-3)
                .OrderByDescending(i => Math.Round(picks.Baskets[i].Shortfall - totals[i], 3)),
        ];
        claims = [.. claims.Select((claim, i) => claim with { Least = totals[i], Most = totals[i] })];
        foreach ((int turn, int i) in turns.Index())
        {
            claims[i] = claims[i] with { Tier = turn + 1, Most = totals[i] + Batch.Pound };
        }

        double[] raised = new FairFlow(picks.Network, claims, loose).Amounts;
        int extraPounds = (int)Math.Clamp((picks.Unshipped - totals.Sum()) / Batch.Pound, 0, turns.Length);
        foreach (int i in turns.Where(i => raised[i] >= totals[i] + Batch.Pound - 1e-6).Take(extraPounds))
        {
            totals[i] += Batch.Pound;
        }

        return totals;
    }

    private static void Gather(Picks picks, Basket basket, LotGroup[] groups, long most)
    {
        long[] taken = new long[Recipient.Storages];
        List<(LotGroup Group, long Amount)> found = [];
        long all = 0;
        for (int i = 0; i < groups.Length && all < most; i++)
        {
            LotGroup group = groups[i];
            if (basket.Who.MayHave[group.Index] && basket.StorageRoom[group.Storage] > taken[group.Storage])
            {
                long amount = Math.Clamp(basket.SpaceFor(group, Batch.Pound) - taken[group.Storage], 0, picks.GroupsLeft[group.Index]);
                found.Add((group, amount));
                taken[group.Storage] += amount;
                all += amount;
            }
        }

        long wanted = Math.Min(most, all).FloorTo(Batch.Pound);
        foreach ((LotGroup group, long amount) in found)
        {
            picks.GiveLoose(basket, group, Math.Min(wanted, amount));
            wanted -= Math.Min(wanted, amount);
        }
    }
}
