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
    private readonly List<(int Group, int Arc)>[] intoMenu;
    private readonly List<(Basket Basket, int Arc)>[] outOfMenu;

    private Router(Picks picks, MinCostFlow solver, bool looseOnly)
    {
        (this.picks, this.solver, this.looseOnly, situation) = (picks, solver, looseOnly, picks.Situation);
        intoMenu = [.. situation.Menus.Select(_ => new List<(int, int)>())];
        outOfMenu = [.. situation.Menus.Select(_ => new List<(Basket, int)>())];
    }

    /// <summary>A later date must cost more than the mix can gain along any one path.</summary>
    private long DayCost => situation.Groups.Count + 1;

    /// <returns>For each basket, its amount of each group that it draws on.</returns>
    public static Dictionary<int, long>[] Route(Picks picks, long[] totals, IEnumerable<Preference> preferences, bool looseOnly = false)
    {
        picks.Situation.Deadline.Check();
        using var solver = new MinCostFlow();
        return new Router(picks, solver, looseOnly).Solve(totals, preferences);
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

        AddMenus();
        List<(Basket Basket, int Group, int Arc)> wishes = [];
        foreach ((Basket basket, LotGroup group, long amount, Wish wish) in preferences.Where(one => totals[one.Basket.Who.Index] > 0))
        {
            long cost = -1 - ((int)wish * dearest);
            wishes.Add((basket, group.Index, AddArc(GroupNode(group.Index), StorageNode(basket, group.Storage), amount, cost)));
        }

        solver.SetNodeSupply(Source, total);
        solver.SetNodeSupply(Sink, -total);
        MinCostFlowBase.Status status = solver.SolveMaxFlowWithMinCost();
        if (status != MinCostFlowBase.Status.OPTIMAL)
        {
            throw new PlanningException($"The routing solver failed ({status}). Check the agencies and donations for a figure that is far too large.");
        }

        IEnumerable<(Basket Basket, int Group, long Amount)> flows = wishes.Select(wish => (wish.Basket, wish.Group, solver.Flow(wish.Arc)))
            .Concat(Enumerable.Range(0, intoMenu.Length).SelectMany(ThroughMenu));
        foreach ((Basket basket, int group, long amount) in flows.Where(flow => flow.Amount > 0))
        {
            routes[basket.Who.Index][group] = routes[basket.Who.Index].GetValueOrDefault(group) + amount;
        }

        return routes;
    }

    /// <returns>A cost above that of any batch.</returns>
    private long AddStock()
    {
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
        foreach ((int storage, int menu) in basket.Who.Menus.Index())
        {
            long room = Math.Min(total, basket.StorageRoom[storage].FloorTo(looseOnly ? Batch.Pound : 1));
            if (room > 0 && situation.Menus[menu].Length > 0)
            {
                outOfMenu[menu].Add((basket, AddArc(MenuNode(menu), StorageNode(basket, storage), room, 0)));
                AddArc(StorageNode(basket, storage), node, room, 0);
            }
        }
    }

    private void AddMenus()
    {
        foreach (int menu in Enumerable.Range(0, intoMenu.Length).Where(menu => outOfMenu[menu].Count > 0))
        {
            foreach (int group in situation.Menus[menu].Where(group => picks.GroupsLeft[group] > 0 && Offers(situation.Groups[group])))
            {
                intoMenu[menu].Add((group, AddArc(GroupNode(group), MenuNode(menu), picks.GroupsLeft[group], 0)));
            }
        }
    }

    /// <summary>Pairs what enters a menu with what leaves it, in order, so that each agency draws on few groups.</summary>
    private IEnumerable<(Basket Basket, int Group, long Amount)> ThroughMenu(int menu)
    {
        int next = 0;
        long entering = 0;
        foreach ((Basket basket, int arc) in outOfMenu[menu])
        {
            for (long leaving = solver.Flow(arc); leaving > 0;)
            {
                entering = entering > 0 ? entering : solver.Flow(intoMenu[menu][next++].Arc);
                long amount = Math.Min(entering, leaving);
                (entering, leaving) = (entering - amount, leaving - amount);
                yield return (basket, intoMenu[menu][next - 1].Group, amount);
            }
        }
    }

    private int AddArc(int from, int to, long capacity, long cost) => solver.AddArcWithCapacityAndUnitCost(from, to, capacity, cost);

    private bool Offers(LotGroup group) => group.IsLoose || !looseOnly;

    private static int GroupNode(int group) => 2 + group;

    private int MenuNode(int menu) => GroupNode(situation.Groups.Count) + menu;

    /// <summary>The basket's own node comes after those of its storages.</summary>
    private int StorageNode(Basket basket, int storage) => MenuNode(intoMenu.Length) + (basket.Who.Index * (Recipient.Storages + 1)) + storage;
}
