namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>
/// What can be shipped, as a flow: pool → menu → agency. A pool is the groups that no agency tells apart. The arc from a menu to an
/// agency carries its limit for that storage. Where cold space at one visit can bind, each visit has its own menu and arc first.
/// </summary>
internal sealed class Network
{
    private readonly int[] poolOfGroup;

    public Network(Situation situation)
    {
        Situation = situation;
        poolOfGroup = PoolsOf(situation);
        LotGroup[] samples = [.. situation.Groups.DistinctBy(group => poolOfGroup[group.Index])];
        Pools = samples.Length;
        bool[] isSample = new bool[poolOfGroup.Length];
        Array.ForEach(samples, group => isSample[group.Index] = true);
        int[][] menus = [.. situation.Menus.Select(menu => Array.ConvertAll(Array.FindAll(menu, group => isSample[group]), PoolOf))];
        PoolMenus = MenuTree.Of(situation, menus, samples);
    }

    public Situation Situation { get; }

    public int Pools { get; }

    public MenuTree PoolMenus { get; }

    /// <summary>The same menus by group, for deciding which food goes.</summary>
    public MenuTree GroupMenus => field ??= MenuTree.Of(Situation, Situation.Menus, Situation.Groups);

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
        Order[] orders =
        [
            .. Situation.Recipients.Select(who =>
                new Order(who, scale.Steps(amounts[who.Index]), scale.Steps(who.StorageRoom), scale.Steps(who.VisitRoom))),
        ];
        long[] pools = scale.Steps(Pooled(Situation.Free));
        return new Shipment(this, scale, pools, orders, [], PoolMenus.Offering(pool => pools[pool] > 0), long.MaxValue);
    }

    /// <summary>Each menu parts the pools into what is on it and what is not. Pools are numbered in the order of their first groups.</summary>
    private static int[] PoolsOf(Situation situation)
    {
        int[] pools = new int[situation.Groups.Count];
        Dictionary<int, int> renamed = [];
        int next = 1;
        foreach (int[] menu in situation.Menus)
        {
            foreach (int group in menu)
            {
                pools[group] = renamed.TryGetValue(pools[group], out int name) ? name : renamed[pools[group]] = next++;
            }

            renamed.Clear();
        }

        return Array.ConvertAll(pools, pool => renamed.TryGetValue(pool, out int name) ? name : renamed[pool] = renamed.Count);
    }
}

/// <summary>The solver counts in whole numbers, so a hundredth of a pound is cut into as many steps as the supply leaves bits for.</summary>
internal readonly struct Scale(long supply)
{
    public double PerHundredth { get; } = Math.ScaleB(1, Math.Max(0, (int)long.LeadingZeroCount(supply) - 6));

    /// <summary>More than the whole supply, so that an arc this wide is never full.</summary>
    public long Plenty => (supply + 1) * (long)PerHundredth;

    public long Steps(double hundredths) => (long)Math.Min(hundredths * PerHundredth, Plenty);

    public long[][] Steps(long[][] hundredths) =>
        hundredths == Recipient.NoVisitRoom ? hundredths : [Steps(hundredths[0]), Steps(hundredths[1]), Steps(hundredths[2])];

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
