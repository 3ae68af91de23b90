namespace AllocationOps.Model;

/// <summary>How an allocation performs. Efficiency is null when there was no supply.</summary>
internal sealed record Metrics(double? Efficiency, double Equity, double Utiloquity, double PeopleEquity, Inequity Inequity)
{
    /// <summary>Scores the pounds of the agencies that take part, each of which has a demand and a capacity above 0.</summary>
    public static Metrics Of(ReadOnlySpan<double> pounds, ReadOnlySpan<double> demands, ReadOnlySpan<double> capacities, double supply)
    {
        int n = pounds.Length;
        double[] fillRates = new double[n], utilizations = new double[n];
        CompensatedSum used = default;
        for (int i = 0; i < n; i++)
        {
            fillRates[i] = pounds[i] / demands[i];
            utilizations[i] = pounds[i] / capacities[i];
            used.Add(Math.Min(pounds[i], demands[i]));
        }

        double[] weights = demands.ToArray();
        Array.Sort(fillRates, weights);
        Array.Sort(utilizations);
        Spread fill = Spread.OfSorted(fillRates), utilization = Spread.OfSorted(utilizations);
        return new Metrics(Share(used.Value, supply), 1 - fill.Gini, 1 - utilization.Gini, 1 - WeightedGini(fillRates, weights), new Inequity(fill, utilization));
    }

    /// <summary>All of the supply is exactly 1, though its parts add up a rounding error away.</summary>
    private static double? Share(double used, double supply) => supply <= 0 ? null : Math.Abs(used - supply) <= supply * 1e-13 ? 1 : used / supply;

    /// <summary>Each gap between neighbours counts once for every pair that spans it, so no term is negative and nothing cancels.</summary>
    private static double WeightedGini(ReadOnlySpan<double> sorted, ReadOnlySpan<double> weights)
    {
        double total = CompensatedSum.Of(weights);
        CompensatedSum below = default, mean = default;
        double gaps = 0;
        for (int i = 0; i < sorted.Length; i++)
        {
            double shareBelow = below.Value / total;
            gaps += i == 0 ? 0 : (sorted[i] - sorted[i - 1]) * shareBelow * (1 - shareBelow);
            below.Add(weights[i]);
            mean.Add(sorted[i] * (weights[i] / total));
        }

        return mean.Value > 0 ? gaps / mean.Value : 0;
    }
}

internal sealed record Inequity(Spread FillRates, Spread Utilizations);
