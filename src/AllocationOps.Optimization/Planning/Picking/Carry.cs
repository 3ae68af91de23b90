namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>What rounding owes each agency after this period.</summary>
internal static class Carry
{
    /// <summary>
    /// A debt stops growing at two cases: past that it comes from a limit that no later period can get round, such as a capacity
    /// of a case and a half. The agencies that took that food instead are not charged for it.
    /// </summary>
    public static long[] Over(Picks picks)
    {
        long[] units = [.. picks.Situation.Batches.Select(batch => batch.Unit).Append(Batch.Pound).Distinct().OrderDescending()];
        double[] owed = [.. picks.Baskets.Select(basket => basket.Due - basket.Total)];
        long[] limits = [.. picks.Baskets.Select(basket => Math.Max(
            Math.Abs(basket.Owed), 2 * units.FirstOrDefault(unit => !(unit > basket.Who.Agency.Capacity?.Hundredths), Batch.Pound)))];
        Basket[] unpinned = [.. picks.Baskets.Where(basket => !basket.Who.IsPinned)];
        double forgiven = unpinned.Sum(basket => Math.Max(0, owed[basket.Who.Index] - limits[basket.Who.Index]));
        double ahead = unpinned.Where(basket => !basket.AtCeiling).Sum(basket => Math.Max(0, -owed[basket.Who.Index]));
        double charged = ahead > forgiven ? 1 - (forgiven / ahead) : 0;
        double awaited = unpinned.Sum(basket => Targets.Awaited(basket, units[0]));
        return
        [
            .. picks.Baskets.Select((basket, i) => basket.Who.IsPinned ? basket.Who.Agency.Owed.Hundredths
                : Math.Clamp(owed[i] < 0 && !basket.AtCeiling ? owed[i] * charged : owed[i], -Math.Max(limits[i], (2 * units[0]) + awaited), limits[i]).RoundTo(1)),
        ];
    }
}
