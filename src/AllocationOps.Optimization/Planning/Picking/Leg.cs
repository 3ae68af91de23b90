namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>An amount of one lot that a basket gains, or loses if it is negative.</summary>
internal readonly record struct Leg(Batch Batch, long Amount)
{
    public Leg Reversed => new(Batch, -Amount);
}
