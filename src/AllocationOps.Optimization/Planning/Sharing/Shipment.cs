namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>An amount to ship to one agency, and its room in each storage, in steps of the <see cref="Scale"/>.</summary>
internal readonly record struct Order(Recipient Who, long Amount, long[] StorageRoom);

/// <summary>The most of some orders that the network can carry, and where it jams.</summary>
internal sealed class Shipment
{
    private const int None = -1;

    private readonly Network network;
    private readonly FlowGraph graph;
    private readonly int[] poolNodes;
    private readonly int[] menuNodes;
    private readonly int[] orderNodes;
    private readonly int[] storageArcs;
    private readonly List<(int Pool, int Menu, int Arc)> menuArcs = [];

    /// <param name="promised">For each menu, what it must also deliver to agencies that are not among the orders. May be empty.</param>
    public Shipment(Network network, Scale scale, long[] pools, Order[] orders, long[] promised)
    {
        (this.network, Scale) = (network, scale);
        graph = new FlowGraph(network.Situation.Deadline);
        poolNodes = [.. pools.Select(amount => amount > 0 ? graph.AddNode() : None)];
        foreach (int pool in Enumerable.Range(0, pools.Length).Where(pool => pools[pool] > 0))
        {
            graph.AddArc(FlowGraph.Source, poolNodes[pool], pools[pool]);
        }

        menuNodes = [.. Enumerable.Repeat(None, network.PoolsOfMenu.Length)];
        foreach (int menu in Enumerable.Range(0, promised.Length).Where(menu => promised[menu] > 0))
        {
            graph.AddArc(MenuNode(menu), FlowGraph.Sink, promised[menu]);
        }

        orderNodes = new int[orders.Length];
        storageArcs = new int[orders.Length * Recipient.Storages];
        for (int i = 0; i < orders.Length; i++)
        {
            (Recipient who, long amount, long[] room) = orders[i];
            orderNodes[i] = graph.AddNode();
            graph.AddArc(orderNodes[i], FlowGraph.Sink, amount);
            for (int storage = 0; storage < Recipient.Storages; storage++)
            {
                storageArcs[(i * Recipient.Storages) + storage] =
                    room[storage] > 0 ? graph.AddArc(MenuNode(who.Menus[storage]), orderNodes[i], room[storage]) : None;
            }
        }

        Total = graph.Solve();
    }

    public Scale Scale { get; }

    public long Total { get; }

    private bool[] Reached => field ??= graph.Reachable();

    /// <summary>Whether some of a pool is left over, or could be.</summary>
    public bool PoolHasSpare(int pool) => poolNodes[pool] != None && Reached[poolNodes[pool]];

    public bool MenuHasSpare(int menu) => menuNodes[menu] != None && Reached[menuNodes[menu]];

    public bool CouldGetMore(int order) => Reached[orderNodes[order]];

    public long Delivered(int order, int storage) => storageArcs[(order * Recipient.Storages) + storage] is int arc and not None ? graph.Flow(arc) : 0;

    public IEnumerable<(int Pool, int Menu, long Amount)> Draws() => menuArcs.Select(draw => (draw.Pool, draw.Menu, graph.Flow(draw.Arc)));

    private int MenuNode(int menu)
    {
        if (menuNodes[menu] == None)
        {
            menuNodes[menu] = graph.AddNode();
            foreach (int pool in network.PoolsOfMenu[menu])
            {
                if (poolNodes[pool] != None)
                {
                    menuArcs.Add((pool, menu, graph.AddArc(poolNodes[pool], menuNodes[menu], Scale.Plenty)));
                }
            }
        }

        return menuNodes[menu];
    }
}
