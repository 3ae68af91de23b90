namespace AllocationOps.Model;

/// <summary>A vertex as the sweep finds it.</summary>
/// <param name="Ceiling">The highest fill rate.</param>
/// <param name="MarginalDemand">Agencies with this demand share what the smaller ones leave. Infinite while the supply lasts.</param>
/// <param name="Served">Pounds that go to the agencies with less than the marginal demand.</param>
/// <param name="Slope">How fast Σ β_i grows as the ceiling rises from here. 0 at the last vertex.</param>
internal record struct Corner(double Ceiling, double MarginalDemand, double Served, double Slope);

/// <summary>
/// Raises a ceiling on every fill rate from 0, serving the smallest demands first. The slope of Σ β_i changes only when the ceiling
/// passes an agency's fill limit or the marginal agencies run dry, so two sorts give every vertex.
/// </summary>
internal static class Sweep
{
    /// <summary>Ceilings this close, relatively, are one: 0.1/0.3 and 1/3 differ in binary.</summary>
    public const double SameCeiling = 1e-12;

    /// <summary>The share of the supply that rounding alone can leave over or overdraw.</summary>
    public const double SupplyNoise = 1e-15;

    /// <summary>The vertices from equitable to efficient, and the position of no-waste among them.</summary>
    public static (Regime Regime, Corner[] Corners, int NoWaste) Run(Problem problem)
    {
        int n = problem.Count;
        if (n == 0)
        {
            return (problem.Supply > 0 ? Regime.Abundant : Regime.Utopian, [new Corner(0, double.PositiveInfinity, 0, 0)], 0);
        }

        using Scratch<double> limits = new(n);
        using Scratch<int> byLimit = new(n), byDemand = new(n);
        Ratios.Divide(problem.Capacities, problem.Demands, limits.Span, most: 1);
        Ranking.Of(limits.Span, byLimit.Span);

        CompensatedSum demand = CompensatedSum.Over(problem.Demands);
        double evenShare = problem.Supply / demand.Value, lowestLimit = limits.Span[byLimit.Span[0]];
        if (evenShare <= lowestLimit * (1 + SupplyNoise))
        {
            return (Regime.Utopian, [new Corner(evenShare, double.PositiveInfinity, problem.Supply, 0)], 0);
        }

        ReadOnlySpan<int> largest = Marginals.InOrder(problem, byDemand.Span);
        using Scratch<Corner> corners = new(n + largest.Length + 1);
        corners.Span[0] = new Corner(lowestLimit, double.PositiveInfinity, lowestLimit * demand.Value, 0);
        (int last, int? noWaste) = Raise(problem, demand, limits.Span, byLimit.Span, largest, corners.Span);
        return (noWaste is null ? Regime.Abundant : Regime.Constrained, corners.Span[..(last + 1)].ToArray(), noWaste ?? last);
    }

    /// <summary>
    /// Of the agencies before the marginal one, some rise with the ceiling and the rest are full. Each turn takes the ceiling to the next
    /// fill limit if the supply lasts that far, and otherwise to where the marginal agencies run dry and the next smaller ones take their place.
    /// </summary>
    private static (int Last, int? NoWaste) Raise(
        Problem problem, CompensatedSum totalDemand, ReadOnlySpan<double> limits, ReadOnlySpan<int> byLimit, ReadOnlySpan<int> byDemand, Span<Corner> corners)
    {
        ReadOnlySpan<double> demands = problem.Demands, capacities = problem.Capacities;
        double supply = problem.Supply, noise = supply * SupplyNoise;
        double marginalDemand = double.PositiveInfinity, passedLimit = -1, reached = corners[0].Ceiling;
        CompensatedSum risingDemand = totalDemand, fullPounds = default;
        int rising = demands.Length, nextByLimit = 0, nextByDemand = byDemand.Length - 1, last = 0;
        int? noWaste = null;
        while (rising > 0)
        {
            while (demands[byLimit[nextByLimit]] >= marginalDemand)
            {
                nextByLimit++;
            }

            double limit = limits[byLimit[nextByLimit]], demand = risingDemand.Value, full = fullPounds.Value;
            bool supplyLasts = full + (limit * demand) <= supply + noise;
            double ceiling = supplyLasts ? limit : (supply - full) / demand;
            if (ceiling > reached * (1 + SameCeiling) && (supplyLasts || supply - full - (reached * demand) > noise))
            {
                corners[last].Slope = double.MaxNative(0, rising - (demand / marginalDemand));
                corners[++last] = new Corner(ceiling, marginalDemand, supplyLasts ? full + (limit * demand) : supply, 0);
                reached = ceiling;
            }

            if (supplyLasts)
            {
                passedLimit = limit;
                for (; nextByLimit < byLimit.Length && limits[byLimit[nextByLimit]] == limit; nextByLimit++)
                {
                    int agency = byLimit[nextByLimit];
                    if (demands[agency] < marginalDemand)
                    {
                        rising--;
                        risingDemand.Add(-demands[agency]);
                        fullPounds.Add(double.MinNative(capacities[agency], demands[agency]));
                    }
                }
            }
            else
            {
                noWaste ??= last;
                marginalDemand = demands[byDemand[nextByDemand]];
                for (; nextByDemand >= 0 && demands[byDemand[nextByDemand]] == marginalDemand; nextByDemand--)
                {
                    int agency = byDemand[nextByDemand];
                    if (limits[agency] > passedLimit)
                    {
                        rising--;
                        risingDemand.Add(-marginalDemand);
                    }
                    else
                    {
                        fullPounds.Add(-double.MinNative(capacities[agency], marginalDemand));
                    }
                }
            }
        }

        return (last, noWaste);
    }
}
