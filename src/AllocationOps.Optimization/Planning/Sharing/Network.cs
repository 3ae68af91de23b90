namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>
/// What can be shipped, as a flow: pool → menu → agency. A pool is the groups that no agency tells apart. The arc from a menu to an
/// agency carries its limit for that storage.
/// </summary>
internal sealed class Network
{
    private readonly int[] poolOfGroup;

    public Network(Situation situation)
    {
        Situation = situation;
        ILookup<int, int> menusOfGroup = situation.Menus.Index()
            .SelectMany(menu => menu.Item.Select(group => (Group: group, Menu: menu.Index))).ToLookup(pair => pair.Group, pair => pair.Menu);
        Dictionary<string, int> pools = [];
        poolOfGroup = new int[situation.Groups.Count];
        for (int group = 0; group < poolOfGroup.Length; group++)
        {
            string key = string.Join(',', menusOfGroup[group]);
            pools.TryAdd(key, pools.Count);
            poolOfGroup[group] = pools[key];
        }

        Pools = pools.Count;
        PoolsOfMenu = [.. situation.Menus.Select(menu => menu.Select(PoolOf).Distinct().ToArray())];
    }

    public Situation Situation { get; }

    public int Pools { get; }

    public int[][] PoolsOfMenu { get; }

    public int PoolOf(int group) => poolOfGroup[group];

    public long[] Pooled(long[] groups)
    {
        long[] pools = new long[Pools];
        for (int group = 0; group < groups.Length; group++)
        {
            pools[poolOfGroup[group]] += groups[group];
        }

        return pools;
    }

    /// <summary>Ships as much as it can of an amount for each recipient, out of all the free food.</summary>
    public Shipment Ship(double[] amounts)
    {
        var scale = new Scale(Situation.Free.Sum());
        Order[] orders = [.. Situation.Recipients.Select(who => new Order(who, scale.Steps(amounts[who.Index]), scale.Steps(who.StorageRoom)))];
        return new Shipment(this, scale, scale.Steps(Pooled(Situation.Free)), orders, []);
    }
}

/// <summary>The solver counts in whole numbers, so a hundredth of a pound is cut into as many steps as the supply leaves bits for.</summary>
internal readonly struct Scale(long supply)
{
    public double PerHundredth { get; } = Math.ScaleB(1, Math.Max(0, (int)long.LeadingZeroCount(supply) - 6));

    /// <summary>More than the whole supply, so that an arc this wide is never full.</summary>
    public long Plenty => (supply + 1) * (long)PerHundredth;

    public long Steps(double hundredths) => (long)Math.Min(hundredths * PerHundredth, Plenty);

    public long[] Steps(long[] hundredths)
    {
        long[] steps = new long[hundredths.Length];
        for (int i = 0; i < steps.Length; i++)
        {
            steps[i] = Math.Min(hundredths[i], supply + 1) * (long)PerHundredth;
        }

        return steps;
    }
}
