namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>
/// Each agency's fair part of each group, by iterative proportional fitting: scale a table of agencies by groups in turn to the
/// common mix of categories, to what each group ships, and to each agency's total and storage. The last two have the last word.
/// Groups that differ only in their dates are fitted as one column, and then told apart in a few more rounds.
/// </summary>
internal sealed class Mix
{
    private const double Settled = 1e-4;
    private const int RoundsByDate = 4;

    private readonly Picks picks;
    private readonly long[] totals;
    private readonly long[] shipped;
    private readonly int[] categoryOf;
    private readonly int[] storageOf;
    private readonly Basket[] baskets;
    private readonly double[][] table;

    /// <param name="columns">The groups of each column.</param>
    private Mix(Picks picks, long[] totals, long[] shipped, LotGroup[][] columns)
    {
        (this.picks, this.totals) = (picks, totals);
        this.shipped = [.. columns.Select(groups => groups.Sum(group => shipped[group.Index]))];
        categoryOf = [.. columns.Select(groups => groups[0].Category)];
        storageOf = [.. columns.Select(groups => groups[0].Storage)];
        baskets = [.. picks.Baskets.Where(basket => totals[basket.Who.Index] > 0)];
        double all = shipped.Sum();
        table = [.. baskets.Select(basket =>
            Array.ConvertAll(columns, groups => OpenTo(basket, groups, shipped) / all * totals[basket.Who.Index]))];
    }

    /// <summary>A column for each group, starting from a fit of wider columns.</summary>
    private Mix(Mix fitted, long[] shipped, LotGroup[][] columns)
    {
        (picks, totals, baskets, this.shipped) = (fitted.picks, fitted.totals, fitted.baskets, shipped);
        categoryOf = [.. picks.Situation.Groups.Select(group => group.Category)];
        storageOf = [.. picks.Situation.Groups.Select(group => group.Storage)];
        table = [.. baskets.Zip(fitted.table, (basket, amounts) =>
        {
            double[] row = new double[shipped.Length];
            for (int column = 0; column < columns.Length; column++)
            {
                double share = amounts[column] / Math.Max(1, OpenTo(basket, columns[column], shipped));
                foreach (LotGroup group in columns[column])
                {
                    row[group.Index] = basket.Who.MayHave[group.Index] ? share * shipped[group.Index] : 0;
                }
            }

            return row;
        })];
    }

    /// <param name="shipped">What each group gives; the network must be able to carry it.</param>
    /// <returns>Each basket that gets anything, with its amount of each group.</returns>
    public static (Basket Basket, double[] Groups)[] Fit(Picks picks, long[] totals, long[] shipped)
    {
        List<LotGroup> groups = picks.Situation.Groups;
        LotGroup[][] columns = [.. groups.GroupBy(group => (group.Family, group.IsLoose), (_, same) => same.ToArray())];
        var mix = new Mix(picks, totals, shipped, columns);
        double[][] fair = mix.FairCategories();
        int rounds = (int)Math.Clamp(1e7 / (1.0 + ((double)mix.baskets.Length * columns.Length)), 40, 400);
        mix.Scale(rounds, fair);
        mix.Scale(rounds, null);
        if (columns.Length < groups.Count)
        {
            mix = new Mix(mix, shipped, columns);
            mix.Scale((int)Math.Clamp(2e6 / (1.0 + ((double)mix.baskets.Length * groups.Count)), RoundsByDate, 400), null);
        }

        return [.. mix.baskets.Zip(mix.table)];
    }

    private static long OpenTo(Basket basket, LotGroup[] groups, long[] shipped)
    {
        long amount = 0;
        foreach (LotGroup group in groups)
        {
            amount += basket.Who.MayHave[group.Index] ? shipped[group.Index] : 0;
        }

        return basket.StorageRoom[groups[0].Storage] > 0 ? amount : 0;
    }

    /// <summary>What each agency lacks of each category to have the common mix, counting what it holds already.</summary>
    private double[][] FairCategories()
    {
        Situation situation = picks.Situation;
        double[][] held = [.. baskets.Select(basket => ByCategory(basket.Lines.Select(line => (line.Key.Group.Category, line.Value))
            .Concat(basket.Who.Agency.Kept.Select(line => (situation.CategoryOf(line.LotId), line.Pounds.Hundredths)))))];
        double[] fresh = ByCategory(categoryOf.Zip(shipped));
        double[] all = [.. fresh.Select((amount, category) => amount + held.Sum(holding => holding[category]))];
        double allPounds = all.Sum(), freshPounds = fresh.Sum();
        return [.. baskets.Zip(held, (basket, holding) =>
        {
            // A little of everything stays possible, since limits may leave it nothing else.
            double total = totals[basket.Who.Index], share = (total + holding.Sum()) / allPounds;
            return all.Select((amount, category) => Math.Max((amount * share) - holding[category], 0.01 * total * fresh[category] / freshPounds))
                .ToArray();
        })];

        double[] ByCategory(IEnumerable<(int Category, long Amount)> parts)
        {
            double[] sums = new double[situation.Categories];
            foreach ((int category, long amount) in parts)
            {
                sums[category] += amount;
            }

            return sums;
        }
    }

    private void Scale(int rounds, double[][]? fair)
    {
        double[] factors = [.. shipped.Select(_ => 1.0)], columns = new double[shipped.Length], categories = new double[picks.Situation.Categories];
        for (int round = 0; round < rounds; round++)
        {
            picks.Situation.Deadline.Check();
            Array.Clear(columns);
            for (int i = 0; i < table.Length; i++)
            {
                if (fair is not null)
                {
                    ScaleToCategories(table[i], factors, fair[i], categories);
                }

                ScaleToTotal(table[i], fair is null ? factors : null, baskets[i], columns);
            }

            factors = [.. columns.Select((sum, group) => Ratio(shipped[group], sum))];
            if (factors.All(factor => Math.Abs(factor - 1) < Settled))
            {
                return;
            }
        }
    }

    private void ScaleToCategories(double[] row, double[] factors, double[] fair, double[] sums)
    {
        Array.Clear(sums);
        for (int group = 0; group < row.Length; group++)
        {
            sums[categoryOf[group]] += row[group] *= factors[group];
        }

        for (int category = 0; category < sums.Length; category++)
        {
            sums[category] = Math.Sqrt(Ratio(fair[category], sums[category]));
        }

        for (int group = 0; group < row.Length; group++)
        {
            row[group] *= sums[categoryOf[group]];
        }
    }

    private void ScaleToTotal(double[] row, double[]? factors, Basket basket, double[] columns)
    {
        Span<double> stored = stackalloc double[Recipient.Storages], scales = stackalloc double[Recipient.Storages];
        for (int group = 0; group < row.Length; group++)
        {
            stored[storageOf[group]] += row[group] *= factors?[group] ?? 1;
        }

        // Storages that would overflow stop at their limit, and the others make up the total.
        double scale = 0;
        for (int pass = 0; pass < Recipient.Storages; pass++)
        {
            double rest = totals[basket.Who.Index], open = 0;
            for (int storage = 0; storage < Recipient.Storages; storage++)
            {
                bool full = stored[storage] * scale > basket.StorageRoom[storage];
                (rest, open) = full ? (rest - basket.StorageRoom[storage], open) : (rest, open + stored[storage]);
            }

            scale = open > 0 ? Math.Max(scale, rest / open) : scale;
        }

        for (int storage = 0; storage < Recipient.Storages; storage++)
        {
            scales[storage] = stored[storage] > 0 ? Math.Min(scale, basket.StorageRoom[storage] / stored[storage]) : 0;
        }

        for (int group = 0; group < row.Length; group++)
        {
            double amount = row[group] * scales[storageOf[group]];
            columns[group] += row[group] = amount > 1e-30 ? amount : 0;
        }
    }

    private static double Ratio(double wanted, double actual) => actual > 0 ? Math.Clamp(wanted / actual, 1e-3, 1e3) : 1;
}
