namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>A basket as wishes see it: how its agency likes each food, and how far each may move from the fair mix.</summary>
internal sealed class Trader
{
    private readonly WishedFoods foods;
    private readonly long[] least;
    private readonly long[] most;

    /// <param name="fairMix">What it would hold if nobody had wishes.</param>
    public Trader(WishedFoods foods, Basket basket, Basket fairMix)
    {
        (this.foods, Basket) = (foods, basket);
        Likings = foods.LikingsOf(basket.Who.Agency);
        (Held, least, most) = (foods.In(basket), new long[foods.Count], new long[foods.Count]);
        long[] fair = foods.In(fairMix);
        bool hasWishes = Array.Exists(Likings, liking => liking != Liking.Usual);
        for (int food = 0; food < foods.Count; food++)
        {
            (double down, double up) = Likings[food] switch
            {
                Liking.More => (0, 1),
                Liking.Less => (1, 0),
                _ => hasWishes ? (0.5, 1) : (0.1, 0.1),
            };

            // A short list leaves out most products, and a wish for one of those should still count.
            double basis = fair[food] > 0 ? fair[food] : fair[foods.CategoryOf(food)] * foods.PartOfCategory(food);
            least[food] = Math.Min(Held[food], fair[food] - (down * fair[food]).FloorTo(1));
            most[food] = Math.Max(Held[food], fair[food] + (up * basis).FloorTo(1));
        }
    }

    public Basket Basket { get; }

    public Liking[] Likings { get; }

    public long[] Held { get; }

    /// <summary>What the trades so far have added to its own count.</summary>
    public long Gain { get; private set; }

    public int ValueOf(Batch batch) => (int)Likings[foods.ProductOf(batch)];

    /// <summary>How far its amount of a food may still rise, for a sign of 1, or fall, for -1.</summary>
    public long Slack(int food, int sign) => sign > 0 ? most[food] - Held[food] : Held[food] - least[food];

    /// <summary>Moves the bound on one side of a food.</summary>
    public void Bound(int food, int sign, long amount) => (sign > 0 ? most : least)[food] = amount;

    /// <summary>Whether the trade keeps its bounds and its storage, leaves no small line, and leaves it no worse off.</summary>
    /// <param name="sign">-1 if the legs are written from the other side.</param>
    public bool Accepts(ReadOnlySpan<Leg> legs, int sign)
    {
        long gain = 0;
        foreach ((Batch batch, long amount) in legs)
        {
            (long category, long product, long storage) = (0, 0, 0);
            foreach (Leg leg in legs)
            {
                category += leg.Batch.Group.Category == batch.Group.Category ? sign * leg.Amount : 0;
                product += foods.ProductOf(leg.Batch) == foods.ProductOf(batch) ? sign * leg.Amount : 0;
                storage += leg.Batch.Group.Storage == batch.Group.Storage ? sign * leg.Amount : 0;
            }

            if (!Allows(batch.Group.Category, category) || !Allows(foods.ProductOf(batch), product)
                || storage > Basket.StorageRoom[batch.Group.Storage] || (batch.Group.IsLoose && LeavesSmallLine(batch, sign * amount)))
            {
                return false;
            }

            gain += sign * amount * ValueOf(batch);
        }

        return gain >= 0;
    }

    /// <summary>It gives before it takes, so that it has the room.</summary>
    public void Trade(Picks picks, Leg[] legs)
    {
        foreach ((Batch batch, long amount) in legs.OrderBy(leg => leg.Amount))
        {
            picks.Give(Basket, batch, amount);
            Held[batch.Group.Category] += amount;
            Held[foods.ProductOf(batch)] += amount;
            Gain += amount * ValueOf(batch);
        }
    }

    private bool Allows(int food, long change) => Math.Abs(change) <= Slack(food, Math.Sign(change));

    private bool LeavesSmallLine(Batch batch, long change) =>
        Basket.Lines.GetValueOrDefault(batch) + change is > 0 and long line && line < Basket.MinLine;
}
