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
    private readonly Claim[] claims;
    private readonly long[][] storageRoom;

    /// <summary>What each claim gets through storage arcs that a cut found full.</summary>
    private readonly long[] settled;

    /// <summary>What each menu owes through those arcs.</summary>
    private readonly long[] promised;

    /// <param name="claims">One for each recipient, in their order.</param>
    /// <param name="groups">What each group has to give.</param>
    public FairFlow(Network network, Claim[] claims, long[] groups)
    {
        (this.network, this.claims) = (network, claims);
        scale = new Scale(groups.Sum());
        storageRoom = [.. claims.Select(claim => scale.Steps(claim.StorageRoom))];
        settled = new long[claims.Length];
        promised = new long[network.PoolsOfMenu.Length];
        Amounts = new double[claims.Length];
        Margins = new double[claims.Length];
        int[] order = [.. Enumerable.Range(0, claims.Length).OrderBy(i => claims[i].Tier)];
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
    private void Share(int[] part, long[] pools, bool[] menus, double earliest, double latest)
    {
        long[] owed = new long[menus.Length];
        for (int menu = 0; menu < menus.Length; menu++)
        {
            menus[menu] = menus[menu] && Array.Exists(network.PoolsOfMenu[menu], pool => pools[pool] > 0);
            owed[menu] = menus[menu] ? promised[menu] : 0;
        }

        long supply = pools.Sum();
        Claim[] open = Array.ConvertAll(part, i => Remainder(i, menus));
        (double[] parts, double tier) = Claim.Serve(open, supply - owed.Sum() - open.Sum(claim => claim.Least));
        tier = Math.Clamp(tier, earliest, latest);
        Order[] orders =
        [
            .. part.Select((i, k) => new Order(claims[i].Who, Math.Min(open[k].Least + (long)parts[k], storageRoom[i].Sum()), storageRoom[i])),
        ];
        Shipment? shipment = orders.Any(order => order.Amount > 0) ? new Shipment(network, scale, pools, orders, owed) : null;
        if (shipment is null || shipment.Total >= Math.Min(supply, owed.Sum() + orders.Sum(order => order.Amount)))
        {
            foreach ((int k, int i) in part.Index())
            {
                Amounts[i] = Math.Min(claims[i].Most, (settled[i] + orders[k].Amount) / scale.PerHundredth);
                Margins[i] = scale.Steps(claims[i].Most) - settled[i] <= storageRoom[i].Sum() ? tier : Claim.First;
            }

            return;
        }

        int[] starved = [.. part.Where((_, k) => !shipment.CouldGetMore(k))];
        foreach (int i in starved)
        {
            SettleFullStorage(i, shipment);
        }

        Share(starved, PoolsWhere(spare: false), MenusWhere(spare: false), earliest, tier);
        Share([.. part.Where((_, k) => shipment.CouldGetMore(k))], PoolsWhere(spare: true), MenusWhere(spare: true), tier, latest);

        long[] PoolsWhere(bool spare) => [.. pools.Select((amount, pool) => shipment.PoolHasSpare(pool) == spare ? amount : 0)];

        bool[] MenusWhere(bool spare) => [.. menus.Select((mine, menu) => mine && shipment.MenuHasSpare(menu) == spare)];
    }

    /// <summary>What is left of a claim within one part, in steps, counted from its least. Its arcs from other parts close.</summary>
    private Claim Remainder(int i, bool[] menus)
    {
        Claim claim = claims[i];
        long room = 0;
        for (int storage = 0; storage < Recipient.Storages; storage++)
        {
            room += storageRoom[i][storage] = menus[claim.Who.Menus[storage]] ? storageRoom[i][storage] : 0;
        }

        long least = Math.Clamp(scale.Steps(claim.Least) - settled[i], 0, room), most = Math.Clamp(scale.Steps(claim.Most) - settled[i], least, room);
        return claim with { Least = least, Held = (claim.Held * scale.PerHundredth) + settled[i] + least, Most = most - least };
    }

    /// <summary>A starved agency's arc from a menu with food to spare is full, and stays full whatever else is decided.</summary>
    private void SettleFullStorage(int i, Shipment shipment)
    {
        foreach ((int storage, int menu) in claims[i].Who.Menus.Index().Where(menu => shipment.MenuHasSpare(menu.Item)))
        {
            settled[i] += storageRoom[i][storage];
            promised[menu] += storageRoom[i][storage];
        }
    }
}
