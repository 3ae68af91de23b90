using AllocationOps.Optimization.Planning.Sharing;

namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>The plan as it is being picked: each agency's basket, and what is left of each batch.</summary>
internal sealed class Picks(Network network, Basket[] baskets)
{
    /// <summary>A food bank with no more agencies than this is always searched whole.</summary>
    private const int LeastNeighbors = 250;

    private const int NeighborsForEach = 16;

    private readonly long[] left = [.. network.Situation.Batches.Select(batch => batch.Free)];

    /// <summary>For each group, a place in its batches before which nothing is left.</summary>
    private readonly int[] oldestLeft = new int[network.Situation.Groups.Count];

    private Shelf[]? shelfOf;

    public Network Network => network;

    public Situation Situation => network.Situation;

    /// <summary>One for each recipient, in their order.</summary>
    public Basket[] Baskets => baskets;

    /// <summary>For each group, its products.</summary>
    public Shelf[][] Shelves { get; } = Shelf.ByGroup(network.Situation);

    public Variety Variety { get; } = new(network.Situation);

    /// <summary>The smallest loose line.</summary>
    public long MinLine { get; } = network.Situation.Request.MinLineAsPlanned;

    /// <summary>What is left of each group.</summary>
    public long[] GroupsLeft { get; } = [.. network.Situation.Free];

    /// <summary>How much more the policy would ship.</summary>
    public long Unshipped { get; set; }

    /// <summary>How many more baskets the searches for chains may look into. A count, not a time, so that the plan is always the same.</summary>
    public long SearchSteps { get; set; }

    /// <summary>Counts every change, so that a pass can tell whether it did anything.</summary>
    public long Changes { get; private set; }

    /// <summary>Each basket that has given food up, once for each time.</summary>
    public List<Basket> Lightened { get; } = [];

    public long Left(Batch batch) => left[batch.Index];

    public Shelf ShelfOf(Batch batch) => (shelfOf ??= ShelvesByBatch())[batch.Index];

    /// <summary>The lines of the agencies that are not pinned, by kind of batch.</summary>
    public IEnumerable<List<(Basket Basket, Batch Batch)>> UnpinnedLinesByKind()
    {
        var ofKind = new List<(Basket, Batch)>?[Situation.Kinds];
        List<List<(Basket, Batch)>> kinds = [];
        foreach (Basket basket in baskets.Where(basket => !basket.Who.IsPinned))
        {
            foreach (Batch batch in basket.Lines.Keys)
            {
                if (ofKind[batch.Kind] is not { } lines)
                {
                    kinds.Add(ofKind[batch.Kind] = lines = []);
                }

                lines.Add((basket, batch));
            }
        }

        return kinds;
    }

    /// <summary>
    /// The baskets around one that are worth asking to take so many lines or cases. Kinds of food grow in number with the
    /// agencies, so asking everyone about every kind would take quadratic time.
    /// </summary>
    public ArraySegment<Basket> Neighbors(int position, long offers)
    {
        int count = (int)Math.Min(baskets.Length, LeastNeighbors + (NeighborsForEach * offers));
        return new ArraySegment<Basket>(baskets, Math.Clamp(position - (count / 2), 0, baskets.Length - count), count);
    }

    /// <summary>The neighbors of the middle one of some lines' holders.</summary>
    public ArraySegment<Basket> Neighbors(List<(Basket Basket, Batch Batch)> lines) =>
        Neighbors(lines[lines.Count / 2].Basket.Who.Index, lines.Count);

    /// <summary>Moves food from stock to a basket, or back if the amount is negative.</summary>
    public void Give(Basket basket, Batch batch, long amount)
    {
        basket.Add(batch, amount);
        left[batch.Index] -= amount;
        GroupsLeft[batch.Group.Index] -= amount;
        Unshipped -= amount;
        Changes += amount == 0 ? 0 : 1;
        if (amount < 0)
        {
            oldestLeft[batch.Group.Index] = 0;
            Lightened.Add(basket);
        }
    }

    public void Pass(Basket from, Basket to, Batch batch, long amount)
    {
        Give(from, batch, -amount);
        Give(to, batch, amount);
    }

    /// <summary>Gives an amount of a loose group, oldest lots first.</summary>
    public void GiveLoose(Basket basket, LotGroup group, long amount)
    {
        for (int i = oldestLeft[group.Index]; amount > 0; i++)
        {
            oldestLeft[group.Index] = i;
            long part = Math.Min(amount, Left(group.Batches[i]));
            if (part > 0)
            {
                Give(basket, group.Batches[i], part);
                amount -= part;
            }
        }
    }

    public void Empty(Basket basket)
    {
        Array.ForEach(basket.VisitSpaces, space => space?.Unplace());
        foreach ((Batch batch, long amount) in basket.Lines.ToArray())
        {
            Give(basket, batch, -amount);
        }
    }

    /// <summary>The fairest flow for some claims that ships no more than the policy would.</summary>
    public double[] Flow(Claim[] claims, long[] groups)
    {
        // Cutting a max-min flow off at a level gives the max-min flow under that level.
        double[] amounts = new FairFlow(network, claims, groups).Amounts;
        Claim[] reached = [.. claims.Select((claim, i) => claim with { Most = amounts[i] }).OrderBy(claim => claim.Tier)];
        foreach ((Claim claim, double part) in reached.Zip(Claim.Serve(reached, Math.Max(0, Unshipped)).Parts))
        {
            amounts[claim.Who.Index] = part;
        }

        return amounts;
    }

    /// <summary>A claim on what is left that serves pinned agencies first, and then levels the shortfalls.</summary>
    public static Claim ClaimOf(Basket basket, double most) =>
        new(basket.Who, basket.Who.IsPinned ? Claim.First : 1, 1, -basket.Shortfall, Math.Max(0, most), basket.StorageRoom)
        {
            VisitRoom = basket.VisitRoom(1),
        };

    /// <summary>What each basket should get of what is left, to come nearest to its target.</summary>
    public double[] Remainders() => Flow([.. baskets.Select(basket => ClaimOf(basket, basket.Shortfall))], GroupsLeft);

    private Shelf[] ShelvesByBatch()
    {
        var shelves = new Shelf[left.Length];
        foreach (Shelf shelf in Shelves.SelectMany(group => group))
        {
            Array.ForEach(shelf.Batches, batch => shelves[batch.Index] = shelf);
        }

        return shelves;
    }
}
