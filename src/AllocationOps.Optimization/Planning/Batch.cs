namespace AllocationOps.Optimization.Planning;

/// <summary>The part of a lot that is free to allocate: not kept by anyone, and not a broken case. Weights are in hundredths of a pound.</summary>
/// <param name="Index">Its place among all batches, oldest first.</param>
/// <param name="Kind">Numbers the pairs of group and unit. Batches of one kind can stand in for each other, except in age.</param>
internal sealed record Batch(int Index, PlanLot Lot, long Free, LotGroup Group, int Kind)
{
    public const long Pound = 100;

    /// <summary>The step in which it is handed out: a case, or a pound.</summary>
    public long Unit { get; } = Lot.CasePounds?.Hundredths ?? Pound;

    public bool Equals(Batch? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => Index;
}

/// <summary>Lots that every limit, and the mix, treat alike.</summary>
/// <param name="sample">Any one of its lots.</param>
/// <param name="family">Groups of one family differ only in their dates, or in being loose.</param>
internal sealed class LotGroup(int index, PlanLot sample, int category, int family)
{
    public int Index => index;

    public PlanLot Sample => sample;

    public int Category => category;

    public int Family => family;

    public int Storage { get; } = (int)sample.Storage;

    public bool IsLoose { get; } = sample.CasePounds is null;

    /// <summary>Oldest first.</summary>
    public List<Batch> Batches { get; } = [];
}
