namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>
/// The maximum flow that serves claims in their order. The totals that a network can deliver form a polymatroid, so this is its
/// decomposition algorithm: share as if there were no limits; if the network cannot carry that, its minimum cut parts the starved
/// agencies and their food from the rest, and each part is shared again. Every cut parts the pools, so there are fewer flows than
/// twice the pools.
/// </summary>
internal sealed class FairFlow
{
    private readonly Network network;
    private readonly Scale scale;

    /// <summary>What each menu owes through arcs that a cut found full.</summary>
    private readonly long[] promised;

    /// <param name="claims">One for each recipient, in their order.</param>
    /// <param name="groups">What each group has to give.</param>
    public FairFlow(Network network, Claim[] claims, long[] groups)
    {
        this.network = network;
        scale = new Scale(groups.Sum());
        promised = new long[network.PoolMenus.Nodes.Count];
        Amounts = new double[claims.Length];
        Margins = new double[claims.Length];
        Account[] order = [.. claims.Select((claim, i) => new Account(i, claim, scale)).OrderBy(account => account.Claim.Tier)];
        Share(order, scale.Steps(network.Pooled(groups)), [.. Enumerable.Repeat(true, promised.Length)], Claim.First, double.PositiveInfinity);
    }

    public double[] Amounts { get; }

    /// <summary>
    /// For each claim, the tier that would lose a pound if its Most rose by one: infinite when that pound is spare, and
    /// <see cref="Claim.First"/> when its storage could not take it. These are the dual prices of the flow.
    /// </summary>
    public double[] Margins { get; }

    /// <param name="menus">The menus that belong to this part.</param>
    /// <param name="earliest">With <paramref name="latest"/>, the tiers between which earlier cuts showed that this part's food runs out.</param>
    private void Share(Account[] part, long[] pools, bool[] menus, double earliest, double latest)
    {
        bool[] stocked = network.PoolMenus.Offering(pool => pools[pool] > 0);
        long[] owed = new long[menus.Length];
        for (int menu = 0; menu < menus.Length; menu++)
        {
            menus[menu] = menus[menu] && stocked[menu];
            owed[menu] = menus[menu] ? promised[menu] : 0;
        }

        long supply = pools.Sum();
        Claim[] open = Array.ConvertAll(part, account => Remainder(account, menus));
        (double[] parts, double tier) = Claim.Serve(open, supply - owed.Sum() - open.Sum(claim => claim.Least));
        tier = Math.Clamp(tier, earliest, latest);
        Order[] orders = [.. part.Select((account, k) => account.OrderOf(open[k].Least + (long)parts[k]))];
        long ordered = orders.Sum(order => order.Amount), enough = Math.Min(supply, owed.Sum() + ordered);
        Shipment? shipment = ordered > 0 ? new Shipment(network, scale, pools, orders, owed, stocked, enough) : null;
        if (shipment is null || shipment.Total >= enough)
        {
            foreach ((int k, Account account) in part.Index())
            {
                Record(account, orders[k].Amount, tier);
            }

            return;
        }

        List<Account> starved = [], fed = [], promises = [];
        foreach ((int k, Account account) in part.Index())
        {
            (shipment.CouldGetMore(k) ? fed : starved).Add(account);
            if (!shipment.CouldGetMore(k))
            {
                SettleFullStorage(account, k, shipment, promises);
            }
        }

        Share([.. starved], PoolsWhere(spare: false), MenusWhere(spare: false), earliest, tier);
        Share([.. promises, .. fed], PoolsWhere(spare: true), MenusWhere(spare: true), tier, latest);

        long[] PoolsWhere(bool spare) => [.. pools.Select((amount, pool) => shipment.PoolHasSpare(pool) == spare ? amount : 0)];

        bool[] MenusWhere(bool spare) => [.. menus.Select((mine, menu) => mine && shipment.MenuHasSpare(menu) == spare)];
    }

    private void Record(Account account, long steps, double tier)
    {
        if (account.Position is int i)
        {
            Amounts[i] = Math.Min(account.Claim.Most, (account.Settled + steps) / scale.PerHundredth);
            Margins[i] = scale.Steps(account.Claim.Most) - account.Settled <= account.Room ? tier : Claim.First;
        }
    }

    /// <summary>What is left of a claim within one part, in steps, counted from its least. Its arcs from other parts close.</summary>
    private Claim Remainder(Account account, bool[] menus)
    {
        account.CloseAllBut(menus);
        (Claim claim, long settled, long room) = (account.Claim, account.Settled, account.Room);
        long least = Math.Clamp(scale.Steps(claim.Least) - settled, 0, room), most = Math.Clamp(scale.Steps(claim.Most) - settled, least, room);
        return claim with { Least = least, Held = (claim.Held * scale.PerHundredth) + settled + least, Most = most - least };
    }

    /// <summary>A starved agency's arc from a menu with food to spare is full, and stays full whatever else is decided.</summary>
    /// <param name="promises">Takes a claim for a storage that is full for the period, since any of its visits may deliver that.</param>
    private void SettleFullStorage(Account account, int order, Shipment shipment, List<Account> promises)
    {
        Recipient who = account.Claim.Who;
        for (int storage = 0; storage < Recipient.Storages; storage++)
        {
            long[] atVisits = account.VisitRoom[storage];
            if (shipment.VisitsHaveSpare(order, storage))
            {
                promises.Add(account.PromiseOf(storage, scale));
                account.Settle(storage, account.StorageRoom[storage]);
            }
            else if (atVisits.Length == 0 && shipment.MenuHasSpare(who.Menus[storage]))
            {
                promised[who.Menus[storage]] += account.Settle(storage, account.StorageRoom[storage]);
            }

            for (int visit = 0; visit < atVisits.Length && account.StorageRoom[storage] > 0; visit++)
            {
                if (shipment.MenuHasSpare(who.VisitMenus[storage][visit]))
                {
                    promised[who.VisitMenus[storage][visit]] += account.Settle(storage, atVisits[visit]);
                    atVisits[visit] = 0;
                }
            }
        }
    }

    /// <summary>A claim as the cuts have left it, in steps.</summary>
    /// <param name="position">Its place among the claims. Null for a promise, which is part of another's amount.</param>
    private sealed class Account(int? position, Claim claim, Scale scale)
    {
        public int? Position => position;

        public Claim Claim { get; } = claim;

        public long[] StorageRoom { get; private init; } = scale.Steps(claim.StorageRoom);

        public long[][] VisitRoom { get; private init; } = scale.Steps(claim.VisitRoom);

        /// <summary>What it gets through arcs that a cut found full.</summary>
        public long Settled { get; private set; }

        public long Room => StorageRoom[0] + StorageRoom[1] + StorageRoom[2];

        public Order OrderOf(long amount) => new(Claim.Who, Math.Min(amount, Room), StorageRoom, VisitRoom);

        public long Settle(int storage, long amount)
        {
            Settled += amount;
            StorageRoom[storage] -= amount;
            return amount;
        }

        public void CloseAllBut(bool[] menus)
        {
            for (int storage = 0; storage < Recipient.Storages; storage++)
            {
                long[] atVisits = VisitRoom[storage];
                long open = atVisits.Length == 0 && menus[Claim.Who.Menus[storage]] ? StorageRoom[storage] : 0;
                for (int visit = 0; visit < atVisits.Length; visit++)
                {
                    atVisits[visit] = menus[Claim.Who.VisitMenus[storage][visit]] ? atVisits[visit] : 0;
                    open = Math.Min(StorageRoom[storage], open + atVisits[visit]);
                }

                StorageRoom[storage] = open;
            }
        }

        /// <summary>A claim to exactly the room that is left in one storage.</summary>
        public Account PromiseOf(int storage, Scale scale)
        {
            long amount = StorageRoom[storage] / (long)scale.PerHundredth;
            return new Account(null, Claim with { Tier = Claim.First, Weight = 1, Held = -amount, Least = amount, Most = amount }, scale)
            {
                StorageRoom = [.. StorageRoom.Select((room, other) => other == storage ? room : 0)],
                VisitRoom = Array.ConvertAll(VisitRoom, room => room.ToArray()),
            };
        }
    }
}
