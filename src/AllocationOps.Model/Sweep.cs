using System.Runtime.CompilerServices;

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
    public static (Regime Regime, CornerList Corners, int NoWaste) Run(Problem problem)
    {
        int n = problem.Count;
        if (n == 0)
        {
            return (problem.Supply > 0 ? Regime.Abundant : Regime.Utopian, StartingAt(0, 0), 0);
        }

        using Scratch<double> limits = new(n);
        using Scratch<int> order = new(n);
        using Scratch<Agency> byLimit = new(n);
        Ratios.Divide(problem.Capacities, problem.Demands, limits.Span, most: 1);
        Ranking.Of(limits.Span, order.Span);
        Gather(problem, order.Span, byLimit.Span);

        CompensatedSum demand = CompensatedSum.Over(problem.Demands);
        double evenShare = problem.Supply / demand.Value, lowestLimit = byLimit.Span[0].Limit;
        if (evenShare <= lowestLimit * (1 + SupplyNoise))
        {
            return (Regime.Utopian, StartingAt(evenShare, problem.Supply), 0);
        }

        ReadOnlySpan<int> largest = Marginals.InOrder(problem, order.Span);
        using Scratch<Agency> byDemand = new(largest.Length);
        Gather(problem, largest, byDemand.Span);
        CornerList corners = StartingAt(lowestLimit, lowestLimit * demand.Value, room: n + largest.Length);
        int? noWaste = Raise(problem.Supply, demand, byLimit.Span, byDemand.Span, corners);
        return (noWaste is null ? Regime.Abundant : Regime.Constrained, corners, noWaste ?? corners.Count - 1);
    }

    /// <summary>The equitable vertex, with room for so many more.</summary>
    private static CornerList StartingAt(double fillRate, double pounds, int room = 0)
    {
        var corners = new CornerList(1 + room);
        corners.Add(new Corner(fillRate, double.PositiveInfinity, pounds, 0));
        return corners;
    }

    /// <summary>Fetching in a loop of its own lets the cache misses overlap; in the sweep each would wait for the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Gather(Problem problem, ReadOnlySpan<int> order, Span<Agency> agencies)
    {
        ReadOnlySpan<double> demands = problem.Demands, capacities = problem.Capacities;
        for (int i = 0; i < order.Length; i++)
        {
            agencies[i] = new Agency(demands[order[i]], double.MinNative(capacities[order[i]], demands[order[i]]));
        }
    }

    /// <summary>
    /// Of the agencies before the marginal one, some rise with the ceiling and the rest are full. Each turn takes the ceiling to the next
    /// fill limit if the supply lasts that far, and otherwise to where the marginal agencies run dry and the next smaller ones take their place.
    /// Returns the vertex at which the supply first runs out, if it does.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int? Raise(
        double supply, CompensatedSum totalDemand, ReadOnlySpan<Agency> byLimit, ReadOnlySpan<Agency> byDemand, CornerList corners)
    {
        double noise = supply * SupplyNoise;
        double marginalDemand = double.PositiveInfinity, passedLimit = -1, reached = corners[0].Ceiling;
        CompensatedSum risingDemand = totalDemand, fullPounds = default;
        int rising = byLimit.Length, nextByLimit = 0, nextByDemand = byDemand.Length - 1;
        int? noWaste = null;
        while (rising > 0)
        {
            while (byLimit[nextByLimit].Demand >= marginalDemand)
            {
                nextByLimit++;
            }

            double limit = byLimit[nextByLimit].Limit, demand = risingDemand.Value, full = fullPounds.Value;
            bool supplyLasts = full + (limit * demand) <= supply + noise;
            double ceiling = supplyLasts ? limit : (supply - full) / demand;
            if (ceiling > reached * (1 + SameCeiling) && (supplyLasts || supply - full - (reached * demand) > noise))
            {
                corners[^1].Slope = double.MaxNative(0, rising - (demand / marginalDemand));
                corners.Add(new Corner(ceiling, marginalDemand, supplyLasts ? full + (limit * demand) : supply, 0));
                reached = ceiling;
            }

            if (supplyLasts)
            {
                passedLimit = limit;
                for (; nextByLimit < byLimit.Length && byLimit[nextByLimit].Limit == limit; nextByLimit++)
                {
                    Agency agency = byLimit[nextByLimit];
                    if (agency.Demand < marginalDemand)
                    {
                        rising--;
                        risingDemand.Add(-agency.Demand);
                        fullPounds.Add(agency.EffectiveDemand);
                    }
                }
            }
            else
            {
                noWaste ??= corners.Count - 1;
                marginalDemand = byDemand[nextByDemand].Demand;
                for (; nextByDemand >= 0 && byDemand[nextByDemand].Demand == marginalDemand; nextByDemand--)
                {
                    Agency agency = byDemand[nextByDemand];
                    if (agency.Limit > passedLimit)
                    {
                        rising--;
                        risingDemand.Add(-marginalDemand);
                    }
                    else
                    {
                        fullPounds.Add(-agency.EffectiveDemand);
                    }
                }
            }
        }

        return noWaste;
    }

    private readonly record struct Agency(double Demand, double EffectiveDemand)
    {
        public double Limit => EffectiveDemand / Demand;
    }
}
