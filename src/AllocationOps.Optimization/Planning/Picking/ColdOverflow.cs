namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Cases that fit an agency's cold space in pounds may still not pack into its visits. They go back to stock, and are offered to others.
/// </summary>
internal static class ColdOverflow
{
    private const int MostRounds = 6;

    public static void Return(Picks picks, Action<Picks> shipTheRest)
    {
        for (int round = 0; TakeBack(picks) && round < MostRounds; round++)
        {
            shipTheRest(picks);
        }
    }

    /// <summary>Settles the visits of the cold food that stays.</summary>
    /// <returns>Whether anything went back.</returns>
    public static bool TakeBack(Picks picks)
    {
        long before = picks.Changes;
        foreach (Basket basket in picks.Baskets.Where(basket => Array.Exists(basket.VisitSpaces, space => space?.IsSettled == false)))
        {
            while (VisitSplit.Overflow(basket) is { Length: > 0 } overflow)
            {
                foreach ((Batch batch, long amount) in overflow)
                {
                    picks.Give(basket, batch, -amount);
                }

                LooseFood.MakeWhole(picks, basket);
            }

            VisitSplit.PlaceCold(basket);
        }

        return picks.Changes != before;
    }
}
