using AllocationOps.Model;
using AllocationOps.Operations.Amending;

namespace AllocationOps.Operations.Counting;

/// <summary>What a count changed, or would change: the lots that differ, and the agencies that lose food.</summary>
internal sealed record CountResult(IReadOnlyList<CountResult.Line> Differences, IReadOnlyList<Shortage.Loss> Losses)
{
    public Pounds Missing => Differences.Total(line => Pounds.Max(Pounds.Zero, -line.Difference));

    public Pounds Found => Differences.Total(line => Pounds.Max(Pounds.Zero, line.Difference));

    /// <param name="Difference">What is posted: above zero for found food, below it for missing food.</param>
    internal sealed record Line(string Lot, string Product, Pounds Expected, Pounds Counted, Pounds Difference);
}
