namespace AllocationOps.Model;

/// <summary>How an allocation performs. Efficiency is null when there was no supply.</summary>
internal sealed record Metrics(double? Efficiency, double Equity, double Utiloquity, double PeopleEquity, Inequity Inequity)
{
    /// <summary>Scores the pounds of the agencies that take part, each of which has a demand and a capacity above 0.</summary>
    public static Metrics Of(ReadOnlySpan<double> pounds, ReadOnlySpan<double> demands, ReadOnlySpan<double> capacities, double supply)
    {
        using Scratch<double> sorted = new(pounds.Length);
        using Scratch<int> order = new(pounds.Length);
        SortRatios(pounds, capacities, sorted.Span, order.Span);
        Spread utilizations = Spread.OfSorted(sorted.Span);
        SortRatios(pounds, demands, sorted.Span, order.Span);
        Spread fillRates = Spread.OfSorted(sorted.Span);
        double peopleGini = fillRates.Range == 0 ? 0 : WeightedGini(sorted.Span, order.Span, pounds, demands);

        CompensatedSum used = default;
        for (int i = 0; i < pounds.Length; i++)
        {
            used.Add(double.MinNative(pounds[i], demands[i]));
        }

        return new Metrics(Share(used.Value, supply), 1 - fillRates.Gini, 1 - utilizations.Gini, 1 - peopleGini, new Inequity(fillRates, utilizations));
    }

    /// <summary>The share of the whole network's need that was met. Null when it needed nothing.</summary>
    public static double? NeedMet(double shipped, double demand) => demand > 0 ? Math.Min(1, shipped / demand) : null;

    private static void SortRatios(ReadOnlySpan<double> pounds, ReadOnlySpan<double> wholes, Span<double> sorted, Span<int> order)
    {
        using Scratch<double> scratch = new(pounds.Length);
        Span<double> ratios = scratch.Span;
        Ratios.Divide(pounds, wholes, ratios);
        Ranking.Of(ratios, order);
        for (int i = 0; i < order.Length; i++)
        {
            sorted[i] = ratios[order[i]];
        }
    }

    /// <summary>All of the supply is exactly 1, though its parts add up a rounding error away.</summary>
    private static double? Share(double used, double supply) => supply <= 0 ? null : Math.Abs(used - supply) <= supply * 1e-13 ? 1 : used / supply;

    /// <summary>Each gap between neighbours counts once for every pair that spans it, so no term is negative and nothing cancels.</summary>
    private static double WeightedGini(ReadOnlySpan<double> fillRates, ReadOnlySpan<int> order, ReadOnlySpan<double> pounds, ReadOnlySpan<double> demands)
    {
        double perPound = 1 / CompensatedSum.Of(demands), gaps = 0;
        CompensatedSum demandBelow = default;
        for (int i = 1; i < order.Length; i++)
        {
            demandBelow.Add(demands[order[i - 1]]);
            double below = demandBelow.Value * perPound;
            gaps += (fillRates[i] - fillRates[i - 1]) * below * (1 - below);
        }

        return gaps / (CompensatedSum.Of(pounds) * perPound);
    }
}

internal sealed record Inequity(Spread FillRates, Spread Utilizations);
