using AllocationOps.Optimization.Planning.Sharing;
using Google.OrTools.Graph;

namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>Why an agency should have some of a group. Each outweighs those before it, and the age of the food ranks just above the mix.</summary>
internal enum Wish
{
    Mix,
    HadBefore,
    Keeps,
    KeepsUnchanged,
}

internal readonly record struct Preference(Basket Basket, LotGroup Group, long Amount, Wish Wish);

/// <summary>
/// Decides which groups fill each agency's total, as a minimum-cost flow by OR-Tools: the oldest food goes, and wishes are met where
/// they can be.
/// </summary>
internal sealed class Router
{
    private const int Source = 0;
    private const int Sink = 1;

    private readonly Picks picks;
    private readonly Situation situation;
    private readonly MinCostFlow solver;
    private readonly bool looseOnly;
    private readonly List<MenuTree.Node> menus;

    /// <summary>For each menu in use, the arcs into it from groups and from the menus that are its parts.</summary>
    private readonly Queue<Inflow>?[] intoMenu;
    private readonly List<(Basket Basket, int Arc)>[] outOfMenu;

    /// <summary>For each storage that is filled visit by visit, the node of its first visit. The others follow.</summary>
    private readonly Dictionary<(Basket, int Storage), int> visitNodes = [];
    private int nextNode;

    private Router(Picks picks, MinCostFlow solver, bool looseOnly)
    {
        (this.picks, this.solver, this.looseOnly, situation) = (picks, solver, looseOnly, picks.Situation);
        menus = picks.Network.GroupMenus.Nodes;
        intoMenu = new Queue<Inflow>?[menus.Count];
        outOfMenu = [.. situation.Menus.Select(_ => new List<(Basket, int)>())];
        nextNode = MenuNode(menus.Count) + (picks.Baskets.Length * (Recipient.Storages + 1));
    }

    private long[]? Shipped { get; init; }

    private bool WeighsWishes { get; init; } = true;

    /// <summary>A later date must cost more than the mix can gain along any one path. The solver is quicker with small costs.</summary>
    private long DayCost => WeighsWishes ? situation.Groups.Count + 1 : 1;

    /// <summary>The oldest food that fills the totals, in any mix.</summary>
    public static Dictionary<int, long>[] Oldest(Picks picks, long[] totals)
    {
        picks.Situation.Deadline.Check();
        using var solver = new MinCostFlow();
        return new Router(picks, solver, looseOnly: false) { WeighsWishes = false }.Solve(totals, []);
    }

    /// <returns>For each basket, its amount of each group that it draws on.</returns>
    public static Dictionary<int, long>[] Route(Picks picks, long[] totals, IEnumerable<Preference> preferences, bool looseOnly = false)
    {
        picks.Situation.Deadline.Check();
        using var solver = new MinCostFlow();
        return new Router(picks, solver, looseOnly).Solve(totals, preferences);
    }

    /// <summary>The same, when it is known already how much of each group goes. Age then costs nothing, which is far quicker.</summary>
    public static Dictionary<int, long>[] Route(Picks picks, long[] totals, IEnumerable<Preference> preferences, long[] shipped)
    {
        picks.Situation.Deadline.Check();
        using var solver = new MinCostFlow();
        return new Router(picks, solver, looseOnly: false) { Shipped = shipped }.Solve(totals, preferences);
    }

    private Dictionary<int, long>[] Solve(long[] totals, IEnumerable<Preference> preferences)
    {
        Dictionary<int, long>[] routes = [.. totals.Select(_ => new Dictionary<int, long>())];
        long total = totals.Sum();
        if (total == 0)
        {
            return routes;
        }

        long dearest = AddStock();
        foreach (Basket basket in picks.Baskets.Where(basket => totals[basket.Who.Index] > 0))
        {
            AddBasket(basket, totals[basket.Who.Index]);
        }

        AddMenus(total);
        List<(Basket Basket, int Group, int Arc)> wishes = [];
        foreach ((Basket basket, LotGroup group, long amount, Wish wish) in preferences.Where(one => totals[one.Basket.Who.Index] > 0))
        {
            long cost = -1 - ((int)wish * dearest);
            wishes.Add((basket, group.Index, AddArc(GroupNode(group.Index), WishNode(basket, group, amount), amount, cost)));
        }

        solver.SetNodeSupply(Source, total);
        solver.SetNodeSupply(Sink, -total);
        MinCostFlowBase.Status status = solver.SolveMaxFlowWithMinCost();
        if (status != MinCostFlowBase.Status.OPTIMAL)
        {
            throw new PlanningException($"The routing solver failed ({status}). Check the agencies and donations for a figure that is far too large.");
        }

        IEnumerable<(Basket Basket, int Group, long Amount)> flows = wishes.Select(wish => (wish.Basket, wish.Group, solver.Flow(wish.Arc)))
            .Concat(Enumerable.Range(0, outOfMenu.Length).SelectMany(ThroughMenu));
        foreach ((Basket basket, int group, long amount) in flows.Where(flow => flow.Amount > 0))
        {
            routes[basket.Who.Index][group] = routes[basket.Who.Index].GetValueOrDefault(group) + amount;
        }

        return routes;
    }

    /// <returns>A cost above that of any batch.</returns>
    private long AddStock()
    {
        if (Shipped is not null)
        {
            situation.Groups.ForEach(group => AddArc(Source, GroupNode(group.Index), Shipped[group.Index], 0));
            return DayCost;
        }

        long cost = 0;
        foreach (IGrouping<DateOnly, Batch> day in situation.Batches.Where(batch => picks.Left(batch) > 0 && Offers(batch.Group))
            .GroupBy(batch => batch.Lot.GoodUntil))
        {
            foreach (IGrouping<int, Batch> group in day.GroupBy(batch => batch.Group.Index))
            {
                AddArc(Source, GroupNode(group.Key), group.Sum(picks.Left), cost);
            }

            cost += DayCost;
        }

        return cost + DayCost;
    }

    private void AddBasket(Basket basket, long total)
    {
        int node = StorageNode(basket, Recipient.Storages);
        AddArc(node, Sink, total, 0);
        long unit = looseOnly ? Batch.Pound : 1;
        long[][] visitRoom = basket.VisitRoom(unit);
        foreach ((int storage, int menu) in basket.Who.Menus.Index())
        {
            long room = Math.Min(total, basket.StorageRoom[storage].FloorTo(unit));
            if (room <= 0 || situation.Menus[menu].Length == 0)
            {
                continue;
            }

            if (visitRoom[storage].Length == 0)
            {
                outOfMenu[menu].Add((basket, AddArc(MenuNode(menu), StorageNode(basket, storage), room, 0)));
            }
            else
            {
                AddVisits(basket, storage, visitRoom[storage]);
            }

            AddArc(StorageNode(basket, storage), node, room, 0);
        }
    }

    private void AddVisits(Basket basket, int storage, long[] room)
    {
        visitNodes[(basket, storage)] = nextNode;
        foreach ((int visit, int menu) in basket.Who.VisitMenus[storage].Index())
        {
            outOfMenu[menu].Add((basket, AddArc(MenuNode(menu), nextNode, room[visit], 0)));
            AddArc(nextNode++, StorageNode(basket, storage), room[visit], 0);
        }
    }

    /// <summary>Where a wish delivers: to the storage, or to the visits on which the group is in date.</summary>
    private int WishNode(Basket basket, LotGroup group, long amount)
    {
        if (!visitNodes.TryGetValue((basket, group.Storage), out int firstNode))
        {
            return StorageNode(basket, group.Storage);
        }

        VisitWindow window = VisitWindow.Of(group.Sample, basket.Who.Agency.Visits!);
        for (int visit = window.First; visit <= window.Last; visit++)
        {
            AddArc(nextNode, firstNode + visit, amount, 0);
        }

        return nextNode++;
    }

    private void AddMenus(long total)
    {
        bool[] stocked = picks.Network.GroupMenus.Offering(IsStocked);
        foreach (int menu in Enumerable.Range(0, outOfMenu.Length).Where(menu => outOfMenu[menu].Count > 0))
        {
            Add(menu);
        }

        bool IsStocked(int group) => picks.GroupsLeft[group] > 0 && Offers(situation.Groups[group]);

        void Add(int menu)
        {
            Queue<Inflow> inflows = intoMenu[menu] = [];
            foreach (int group in menus[menu].Items.Where(IsStocked))
            {
                inflows.Enqueue(new Inflow(group, isGroup: true, AddArc(GroupNode(group), MenuNode(menu), picks.GroupsLeft[group], 0)));
            }

            foreach (int part in menus[menu].Parts.Where(part => stocked[part]))
            {
                inflows.Enqueue(new Inflow(part, isGroup: false, AddArc(MenuNode(part), MenuNode(menu), total, 0)));
                if (intoMenu[part] is null)
                {
                    Add(part);
                }
            }
        }
    }

    /// <summary>Pairs what enters a menu with what leaves it, in order, so that each agency draws on few groups.</summary>
    private IEnumerable<(Basket Basket, int Group, long Amount)> ThroughMenu(int menu)
    {
        foreach ((Basket basket, int arc) in outOfMenu[menu])
        {
            for (long leaving = solver.Flow(arc); leaving > 0;)
            {
                (int group, long amount) = Draw(menu, leaving);
                leaving -= amount;
                yield return (basket, group, amount);
            }
        }
    }

    /// <summary>Takes up to an amount from the next group that flows into a menu.</summary>
    private (int Group, long Amount) Draw(int menu, long most)
    {
        Queue<Inflow> inflows = intoMenu[menu]!;
        while ((inflows.Peek().Left ??= solver.Flow(inflows.Peek().Arc)) == 0)
        {
            inflows.Dequeue();
        }

        Inflow next = inflows.Peek();
        most = Math.Min(most, next.Left.GetValueOrDefault());
        (int group, long amount) = next.IsGroup ? (next.From, most) : Draw(next.From, most);
        next.Left -= amount;
        return (group, amount);
    }

    private int AddArc(int from, int to, long capacity, long cost) => solver.AddArcWithCapacityAndUnitCost(from, to, capacity, cost);

    private bool Offers(LotGroup group) => (group.IsLoose || !looseOnly) && Shipped?[group.Index] != 0;

    private static int GroupNode(int group) => 2 + group;

    private int MenuNode(int menu) => GroupNode(situation.Groups.Count) + menu;

    /// <summary>The basket's own node comes after those of its storages.</summary>
    private int StorageNode(Basket basket, int storage) => MenuNode(intoMenu.Length) + (basket.Who.Index * (Recipient.Storages + 1)) + storage;

    private sealed class Inflow(int from, bool isGroup, int arc)
    {
        public int From => from;

        public bool IsGroup => isGroup;

        public int Arc => arc;

        /// <summary>What no basket has drawn yet of its flow. Null until it is first asked for.</summary>
        public long? Left { get; set; }
    }
}
