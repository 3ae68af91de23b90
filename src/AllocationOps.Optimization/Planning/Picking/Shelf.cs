using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>The lots of one product within a group. No limit tells a group's shelves apart, so the flows never see them.</summary>
/// <param name="Product">The same for every shelf of that product, whatever its group.</param>
/// <param name="Batches">Oldest first.</param>
internal sealed record Shelf(int Index, LotGroup Group, int Product, Batch[] Batches)
{
    public long Unit { get; } = Batches[0].Unit;

    /// <summary>For each group, its shelves, oldest first.</summary>
    public static Shelf[][] ByGroup(Situation situation)
    {
        Dictionary<string, int> products = new(NameComparer.Instance);
        int count = 0;
        return [.. situation.Groups.Select(group => group.Batches
            .GroupBy(ProductOf, (product, batches) => new Shelf(count++, group, product, [.. batches])).ToArray())];

        int ProductOf(Batch batch)
        {
            products.TryAdd(batch.Lot.Product, products.Count);
            return products[batch.Lot.Product];
        }
    }

    public bool Equals(Shelf? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Index;
}

/// <summary>An amount of one shelf for one basket.</summary>
internal readonly record struct Portion(Basket Basket, Shelf Shelf, long Amount);
