using AllocationOps.Model;
using AllocationOps.Model.Text;

namespace AllocationOps.Optimization.Planning.Picking;

/// <summary>How many products of a category an agency gets, and which of them it has had too much of lately.</summary>
internal sealed class Variety
{
    public const int MostProducts = 3;

    private const int EnoughCases = 6;
    private const long EnoughPounds = 150 * Batch.Pound;

    /// <summary>The lines that variety may add for each line without it. Under one, since rounding adds a few more.</summary>
    private const double AddedLines = 0.9;

    private readonly PlanRequest request;
    private readonly double enoughWeight;

    /// <summary>For each category, the products that a large share of it gets.</summary>
    private readonly int[] products;

    public Variety(Situation situation)
    {
        request = situation.Request;
        enoughWeight = (double)(request.Unit == WeightUnit.Kg ? EnoughPounds / Formatter.PoundsPerKilogram : EnoughPounds);
        products = [.. Enumerable.Repeat(MostProducts, situation.Categories)];
    }

    /// <param name="cases">How many cases are among the amount.</param>
    public int ProductsFor(int category, double amount, double cases) =>
        amount >= enoughWeight - Basket.Margin || cases >= EnoughCases - 1e-3 ? products[category] : 1;

    /// <summary>What an agency has had of each product lately.</summary>
    public Func<Shelf, double> HadLately(Basket basket)
    {
        IReadOnlyDictionary<string, Pounds>? had = request.RecentProducts.GetValueOrDefault(basket.Who.Agency.Id);
        return shelf => had?.GetValueOrDefault(shelf.Batches[0].Lot.Product).Hundredths ?? 0;
    }

    /// <summary>
    /// Where three products of everything would double the lines, the categories that keep longest get two, and then one.
    /// The most perishable category always gets three.
    /// </summary>
    /// <param name="unitsIn">For each group, the cases or pounds in a hundredth of what it ships.</param>
    public void KeepListsShort(Shelf[][] categories, (Basket Basket, double[] Groups)[] mix, double[] unitsIn, int lots)
    {
        double plainLines = lots, addedLines = 0;
        List<(int Category, DateOnly Oldest, int Large)> varied = [];
        foreach (Shelf[] shelves in categories)
        {
            (int category, int kinds, int large) = (shelves[0].Group.Category, shelves.DistinctBy(shelf => shelf.Product).Count(), 0);
            LotGroup[] groups = [.. shelves.Select(shelf => shelf.Group).Distinct()];
            foreach ((_, double[] fair) in mix)
            {
                (double amount, double cases, double units) = (0, 0, 0);
                foreach (LotGroup group in groups)
                {
                    amount += fair[group.Index];
                    cases += group.IsLoose ? 0 : fair[group.Index] * unitsIn[group.Index];
                    units += fair[group.Index] * unitsIn[group.Index];
                }

                plainLines += Math.Min(1, units);
                large += ProductsFor(category, amount, cases) > 1 ? 1 : 0;
            }

            addedLines += large * (Math.Min(kinds, MostProducts) - 1);
            if (kinds > 1)
            {
                products[category] = Math.Min(kinds, MostProducts);
                varied.Add((category, shelves.Min(shelf => shelf.Batches[0].Lot.GoodUntil), large));
            }
        }

        for (int most = MostProducts - 1; most >= 1; most--)
        {
            foreach ((int category, _, int large) in varied.OrderBy(one => one.Oldest).Skip(1).Reverse())
            {
                if (products[category] > most && addedLines > AddedLines * plainLines)
                {
                    products[category] = most;
                    addedLines -= large;
                }
            }
        }
    }
}
