using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Numbers the foods that wishes tell apart: first the categories, then the products within each. The products that nobody
/// marked count as one for each category.
/// </summary>
internal sealed class WishedFoods
{
    private readonly int[] productOf;
    private readonly List<int> categoryOf;
    private readonly Dictionary<string, SortedSet<int>> named = new(NameComparer.Instance);
    private readonly long[] shipped;
    private readonly double[] units;

    public WishedFoods(Picks picks)
    {
        Situation situation = picks.Situation;
        HashSet<string> marked = situation.Recipients.SelectMany(who => who.Agency.More.Concat(who.Agency.Less)).ToHashSet(NameComparer.Instance);
        Categories = situation.Categories;
        categoryOf = [.. Enumerable.Range(0, Categories)];
        productOf = new int[situation.Batches.Count];
        Dictionary<(int Category, string? Name), int> products = [];
        foreach (Batch batch in situation.Batches.Where(batch => picks.Left(batch) < batch.Free))
        {
            marked.TryGetValue(batch.Lot.Product, out string? name);
            if (products.TryAdd((batch.Group.Category, name), Count))
            {
                Name(batch.Lot.Category, batch.Group.Category);
                Name(name, Count);
                categoryOf.Add(batch.Group.Category);
            }

            productOf[batch.Index] = products[(batch.Group.Category, name)];
        }

        (shipped, units) = (new long[Count], new double[Count]);
        foreach (Batch batch in situation.Batches)
        {
            long amount = batch.Free - picks.Left(batch);
            foreach (int food in (ReadOnlySpan<int>)[batch.Group.Category, ProductOf(batch)])
            {
                shipped[food] += amount;
                units[food] += (double)amount / batch.Unit;
            }
        }
    }

    public int Categories { get; }

    public int Count => categoryOf.Count;

    /// <summary>Zero, which is no product, for a batch that stays in stock.</summary>
    public int ProductOf(Batch batch) => productOf[batch.Index];

    public int CategoryOf(int food) => categoryOf[food];

    public bool Holds(int food, Batch batch) => food == batch.Group.Category || food == ProductOf(batch);

    /// <summary>The part of its category's pounds that it makes up.</summary>
    public double PartOfCategory(int food) => (double)shipped[food] / Math.Max(1, shipped[CategoryOf(food)]);

    /// <summary>The mean weight of the cases and pounds in which it goes out.</summary>
    public long UsualUnit(int food) => (long)(shipped[food] / units[food]);

    /// <summary>A product is liked as its category is, unless it has a mark of its own.</summary>
    public Liking[] LikingsOf(PlanAgency agency)
    {
        var marks = new Liking?[Count];
        foreach ((IReadOnlyList<string> names, Liking liking) in new[] { (agency.More, Liking.More), (agency.Less, Liking.Less) })
        {
            foreach (int food in names.SelectMany(name => named.GetValueOrDefault(name) ?? []))
            {
                marks[food] = liking;
            }
        }

        return [.. marks.Select((mark, food) => mark ?? marks[CategoryOf(food)] ?? Liking.Usual)];
    }

    /// <summary>How much of each food a basket holds.</summary>
    public long[] In(Basket basket)
    {
        long[] held = new long[Count];
        foreach ((Batch batch, long amount) in basket.Lines)
        {
            held[batch.Group.Category] += amount;
            held[ProductOf(batch)] += ProductOf(batch) >= Categories ? amount : 0;
        }

        return held;
    }

    private void Name(string? name, int food)
    {
        if (name is not null)
        {
            named.TryAdd(name, []);
            named[name].Add(food);
        }
    }
}
