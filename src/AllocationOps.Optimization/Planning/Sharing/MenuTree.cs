namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>
/// Menus built from shared parts. Dates multiply both the menus and the items on them, but most menus agree about any one category,
/// so a part that they have in common is a menu of its own, with one arc to each. A menu's parts come after the given menus.
/// </summary>
internal sealed class MenuTree
{
    private readonly Dictionary<int[], int> shared = new(SequenceComparer.Instance);
    private readonly int[][] levels;
    private readonly int given;

    /// <param name="levels">For each level from the top, a key for each item. A menu's items with the same key make a part.</param>
    public MenuTree(IReadOnlyList<int[]> menus, int[][] levels)
    {
        (this.levels, given) = (levels, menus.Count);
        Nodes = [.. menus.Select(items => new Node(items, []))];
        for (int menu = 0; menu < menus.Count; menu++)
        {
            Node divided = Divide(menus[menu], 0);
            Nodes[menu] = divided;
        }
    }

    public List<Node> Nodes { get; }

    /// <param name="samples">For each item, a group that stands for it.</param>
    public static MenuTree Of(Situation situation, IReadOnlyList<int[]> menus, IReadOnlyList<LotGroup> samples) => new(
        menus, situation.HasDates ? [[.. samples.Select(group => group.Category)], [.. samples.Select(group => group.Family)]] : []);

    /// <summary>For each menu, whether any item on it passes a test.</summary>
    public bool[] Offering(Predicate<int> test)
    {
        // A part is added after its own parts, so only the given menus have to wait for later ones.
        bool[] offers = new bool[Nodes.Count];
        for (int step = 0; step < offers.Length; step++)
        {
            int menu = (given + step) % offers.Length;
            (int[] items, int[] parts) = Nodes[menu];
            offers[menu] = Array.Exists(items, test);
            for (int i = 0; i < parts.Length && !offers[menu]; i++)
            {
                offers[menu] = offers[parts[i]];
            }
        }

        return offers;
    }

    private Node Divide(int[] items, int level)
    {
        if (level == levels.Length)
        {
            return new Node(items, []);
        }

        int[][] sets = [.. items.GroupBy(item => levels[level][item], (_, same) => same.ToArray())];
        return sets.Length == 1 ? Divide(items, level + 1) : new Node(
            [.. sets.Where(set => set.Length == 1).Select(set => set[0])],
            [.. sets.Where(set => set.Length > 1).Select(set => Part(set, level + 1))]);
    }

    private int Part(int[] items, int level)
    {
        if (!shared.TryGetValue(items, out int position))
        {
            Node node = Divide(items, level);
            shared[items] = position = Nodes.Count;
            Nodes.Add(node);
        }

        return position;
    }

    /// <summary>What a menu draws on directly: some items, and some other menus.</summary>
    internal readonly record struct Node(int[] Items, int[] Parts);
}
