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
        Basket[] unpinned = [.. picks.Baskets.Where(basket => !basket.Who.IsPinned)];
        double forgiven = unpinned.Sum(basket => Math.Max(0, Unpaid(basket) - Limit(basket)));
        double ahead = unpinned.Where(basket => !basket.AtCeiling).Sum(basket => Math.Max(0, -Unpaid(basket)));
        double charged = ahead > forgiven ? 1 - (forgiven / ahead) : 0;

        // Cases that small agencies are saving up for can put one large agency further ahead than two.
        double furthestAhead = (2 * units[0]) + unpinned.Sum(basket => Targets.Awaited(basket, units[0]));
        return [.. picks.Baskets.Select(basket => basket.Who.IsPinned ? basket.Who.Agency.Owed.Hundredths : Carried(basket))];

        static double Unpaid(Basket basket) => basket.Due - basket.Total;

        long Limit(Basket basket) => Math.Max(
            Math.Abs(basket.Owed), 2 * units.FirstOrDefault(unit => unit <= (basket.Who.Agency.Capacity?.Hundredths ?? unit), Batch.Pound));

        long Carried(Basket basket)
        {
            double owed = Unpaid(basket) * (Unpaid(basket) < 0 && !basket.AtCeiling ? charged : 1);
            return Math.Clamp(owed, -Math.Max(Limit(basket), furthestAhead), Limit(basket)).RoundTo(1);
        }
    }
}
