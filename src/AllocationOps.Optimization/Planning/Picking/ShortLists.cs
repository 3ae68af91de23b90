namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Turns the fair mix, which has a little of every group for everyone, into about one group a category for each agency. Groups take
/// turns: each agency draws on the one that has been passed over most.
/// </summary>
internal static class ShortLists
{
    /// <summary>An agency whose lines are being revised gets no new line for less than this part of its total.</summary>
    private const double Negligible = 0.02;

    public static List<Preference> Of(Picks picks, (Basket Basket, double[] Groups)[] mix, long[] shipped)
    {
        List<Preference> preferences = [];
        LotGroup[][] categories =
        [
            .. picks.Situation.Groups.Where(group => shipped[group.Index] > 0).GroupBy(group => group.Category, (_, groups) => groups.ToArray()),
        ];
        double[] passedOver = new double[shipped.Length], left = [.. shipped.Select(amount => (double)amount)];

        // The largest come last, where what is left over from the turns matters least.
        foreach ((Basket basket, double[] fair) in mix.OrderBy(row => row.Groups.Sum()))
        {
            double[] slack = [.. basket.StorageRoom.Select(room => (double)room)];
            picks.Situation.Groups.ForEach(group => slack[group.Storage] -= fair[group.Index]);
            foreach (LotGroup[] groups in categories)
            {
                double wanted = 0, offered = 0;
                foreach (LotGroup group in groups)
                {
                    wanted += fair[group.Index];
                    offered += shipped[group.Index];
                    passedOver[group.Index] += fair[group.Index];
                    slack[group.Storage] += fair[group.Index];
                }

                // A group that the fitting all but ruled out for this agency is needed by others.
                double leastShare = 0.1 * wanted / offered;
                LotGroup[] turns = wanted < Negligible * basket.Total ? []
                    : [.. groups.Where(group => fair[group.Index] > leastShare * shipped[group.Index])
                        .OrderByDescending(group => passedOver[group.Index])];
                foreach (LotGroup group in turns)
                {
                    double amount = Math.Min(wanted, Math.Min(left[group.Index], slack[group.Storage]));
                    if (amount > 0)
                    {
                        preferences.Add(new Preference(basket, group, (long)Math.Ceiling(amount), Wish.Mix));
                        wanted -= amount;
                        left[group.Index] -= amount;
                        passedOver[group.Index] -= amount;
                        slack[group.Storage] -= amount;
                    }
                }
            }
        }

        return preferences;
    }
}
