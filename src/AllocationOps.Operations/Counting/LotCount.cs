using AllocationOps.Data.Records;
using AllocationOps.Model;

namespace AllocationOps.Operations.Counting;

/// <summary>What a count says of one lot.</summary>
internal sealed record LotCount(Lot Lot, Pounds Expected, Pounds Counted)
{
    public Pounds Missing => Pounds.Max(Pounds.Zero, Expected - Counted);

    public Pounds Found => Pounds.Max(Pounds.Zero, Counted - Expected);
}
