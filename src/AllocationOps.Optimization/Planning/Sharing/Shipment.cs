namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>An amount to ship to one agency, and its room in each storage and at each visit, in steps of the <see cref="Scale"/>.</summary>
internal readonly record struct Order(Recipient Who, long Amount, long[] StorageRoom, long[][] VisitRoom);

/// <summary>The most of some orders that the network can carry, and where it jams.</summary>
internal sealed class Shipment
{
    private const int None = -1;

    private readonly List<MenuTree.Node> menus;
    private readonly FlowGraph graph;
    private readonly int[] poolNodes;
    private readonly int[] menuNodes;
    private readonly int[] orderNodes;
    private readonly int[] storageArcs;

    /// <summary>For each menu, the first of the arcs into it. They follow its items and then its parts, skipping those with no node.</summary>
    private readonly int[] firstArcs;

    /// <summary>For each storage that is filled visit by visit, the node where those visits meet, and the arc of each.</summary>
    private readonly Dictionary<(int Order, int Storage), (int Node, int[] Arcs)> byVisit = [];

    /// <param name="promised">For each menu, what it must also deliver to agencies that are not among the orders. May be empty.</param>
    /// <param name="stocked">For each menu, whether it has any of these pools.</param>
    /// <param name="enough">If it carries this much, only its <see cref="Total"/> may be read.</param>
    public Shipment(Network network, Scale scale, long[] pools, Order[] orders, long[] promised, bool[] stocked, long enough)
    {
        (menus, Scale, Stocked) = (network.PoolMenus.Nodes, scale, stocked);
        graph = new FlowGraph(network.Situation.Deadline);
        poolNodes = [.. pools.Select(amount => amount > 0 ? graph.AddNode() : None)];
        foreach (int pool in Enumerable.Range(0, pools.Length).Where(pool => pools[pool] > 0))
        {
            graph.AddArc(FlowGraph.Source, poolNodes[pool], pools[pool]);
        }

        menuNodes = [.. Enumerable.Repeat(None, menus.Count)];
        firstArcs = new int[menus.Count];
        foreach (int menu in Enumerable.Range(0, promised.Length).Where(menu => promised[menu] > 0))
        {
            graph.AddArc(MenuNode(menu), FlowGraph.Sink, promised[menu]);
        }

        orderNodes = new int[orders.Length];
        storageArcs = new int[orders.Length * Recipient.Storages];
        for (int i = 0; i < orders.Length; i++)
        {
            Order order = orders[i];
            orderNodes[i] = graph.AddNode();
            graph.AddArc(orderNodes[i], FlowGraph.Sink, order.Amount);
            for (int storage = 0; storage < Recipient.Storages; storage++)
            {
                long room = order.StorageRoom[storage];
                storageArcs[(i * Recipient.Storages) + storage] =
                    room > 0 ? graph.AddArc(FeedingNode(i, order, storage), orderNodes[i], room) : None;
            }
        }

        Total = graph.Solve(enough);
    }

    public Scale Scale { get; }

    public long Total { get; }

    private bool[] Stocked { get; }

    private bool[] Reached => field ??= graph.Reachable();

    /// <summary>Whether some of a pool is left over, or could be.</summary>
    public bool PoolHasSpare(int pool) => poolNodes[pool] != None && Reached[poolNodes[pool]];

    public bool MenuHasSpare(int menu) => menuNodes[menu] != None && Reached[menuNodes[menu]];

    /// <summary>Whether more could reach one of an order's visits, were it not for its limit for the whole period.</summary>
    public bool VisitsHaveSpare(int order, int storage) => byVisit.TryGetValue((order, storage), out (int Node, int[]) visits) && Reached[visits.Node];

    public bool CouldGetMore(int order) => Reached[orderNodes[order]];

    public long Delivered(int order, int storage) => FlowOf(storageArcs[(order * Recipient.Storages) + storage]);

    public long Delivered(int order, int storage, int visit) =>
        byVisit.TryGetValue((order, storage), out (int, int[] Arcs) visits) ? FlowOf(visits.Arcs[visit]) : 0;

    /// <summary>What a menu draws on directly: pools, and the menus that are its parts.</summary>
    public IEnumerable<(int From, bool IsPool, long Amount)> Draws(int menu) => menuNodes[menu] == None ? []
        : menus[menu].Items.Where(pool => poolNodes[pool] != None).Select(pool => (From: pool, IsPool: true))
            .Concat(menus[menu].Parts.Where(part => Stocked[part]).Select(part => (From: part, IsPool: false)))
            .Select((draw, i) => (draw.From, draw.IsPool, graph.Flow(firstArcs[menu] + i)));

    private long FlowOf(int arc) => arc == None ? 0 : graph.Flow(arc);

    private int FeedingNode(int i, Order order, int storage)
    {
        long[] room = order.VisitRoom[storage];
        if (room.Length == 0)
        {
            return MenuNode(order.Who.Menus[storage]);
        }

        int node = graph.AddNode();
        int[] arcs = new int[room.Length];
        for (int visit = 0; visit < room.Length; visit++)
        {
            arcs[visit] = room[visit] > 0 ? graph.AddArc(MenuNode(order.Who.VisitMenus[storage][visit]), node, room[visit]) : None;
        }

        byVisit[(i, storage)] = (node, arcs);
        return node;
    }

    private int MenuNode(int menu)
    {
        if (menuNodes[menu] != None)
        {
            return menuNodes[menu];
        }

        (int[] pools, int[] parts) = menus[menu];
        foreach (int part in parts)
        {
            if (Stocked[part])
            {
                MenuNode(part);
            }
        }

        (menuNodes[menu], firstArcs[menu]) = (graph.AddNode(), graph.Arcs);
        foreach (int pool in pools)
        {
            Join(poolNodes[pool], menu);
        }

        foreach (int part in parts)
        {
            Join(menuNodes[part], menu);
        }

        return menuNodes[menu];
    }

    private void Join(int node, int menu)
    {
        if (node != None)
        {
            graph.AddArc(node, menuNodes[menu], Scale.Plenty);
        }
    }
}
