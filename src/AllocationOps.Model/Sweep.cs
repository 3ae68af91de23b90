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
    public static (Regime Regime, ArraySegment<Corner> Corners, int NoWaste) Run(Problem problem)
    {
        int n = problem.Count;
        double[] demands = problem.Demands;
        double supply = problem.Supply;
        double noise = supply * SupplyNoise;
        if (n == 0)
        {
            return (supply > 0 ? Regime.Abundant : Regime.Utopian, new[] { new Corner(0, double.PositiveInfinity, 0, 0) }, 0);
        }

        double[] limits = new double[n];
        double lowestLimit = 1;

        // Among the agencies before the marginal one: the demand of those that rise with the ceiling, and the pounds of those that are full.
        CompensatedSum risingDemand = default;
        CompensatedSum fullPounds = default;
        for (int i = 0; i < n; i++)
        {
            limits[i] = problem.FillLimit(i);
            lowestLimit = double.MinNative(lowestLimit, limits[i]);
            risingDemand.Add(demands[i]);
        }

        double evenShare = supply / risingDemand.Value;
        if (evenShare <= lowestLimit * (1 + SupplyNoise))
        {
            return (Regime.Utopian, new[] { new Corner(evenShare, double.PositiveInfinity, supply, 0) }, 0);
        }

        int[] byLimit = Ranking.Of(limits);
        int[] byDemand = Ranking.Of(demands);
        Corner[] corners = GC.AllocateUninitializedArray<Corner>((2 * n) + 1);
        corners[0] = new Corner(lowestLimit, double.PositiveInfinity, lowestLimit * risingDemand.Value, 0);
        int last = 0, noWaste = -1, rising = n, nextByLimit = 0, marginal = n;
        double marginalDemand = double.PositiveInfinity, passedLimit = -1;
        while (rising > 0)
        {
            while (demands[byLimit[nextByLimit]] >= marginalDemand)
            {
                nextByLimit++;
            }

            double limit = limits[byLimit[nextByLimit]];
            double demand = risingDemand.Value, full = fullPounds.Value;
            bool supplyLasts = full + (limit * demand) <= supply + noise;
            double ceiling = supplyLasts ? limit : (supply - full) / demand;
            if (ceiling > corners[last].Ceiling * (1 + SameCeiling) && (supplyLasts || supply - full - (corners[last].Ceiling * demand) > noise))
            {
                corners[last].Slope = Math.Max(0, rising - (demand / marginalDemand));
                corners[++last] = new Corner(ceiling, marginalDemand, supplyLasts ? full + (limit * demand) : supply, 0);
            }

            if (supplyLasts)
            {
                passedLimit = limit;
                for (; nextByLimit < n && limits[byLimit[nextByLimit]] == limit; nextByLimit++)
                {
                    int agency = byLimit[nextByLimit];
                    if (demands[agency] < marginalDemand)
                    {
                        rising--;
                        risingDemand.Add(-demands[agency]);
                        fullPounds.Add(problem.EffectiveDemand(agency));
                    }
                }
            }
            else
            {
                noWaste = noWaste < 0 ? last : noWaste;
                marginalDemand = demands[byDemand[marginal - 1]];
                for (; marginal > 0 && demands[byDemand[marginal - 1]] == marginalDemand; marginal--)
                {
                    int agency = byDemand[marginal - 1];
                    if (limits[agency] > passedLimit)
                    {
                        rising--;
                        risingDemand.Add(-marginalDemand);
                    }
                    else
                    {
                        fullPounds.Add(-problem.EffectiveDemand(agency));
                    }
                }
            }
        }

        return (noWaste < 0 ? Regime.Abundant : Regime.Constrained, new ArraySegment<Corner>(corners, 0, last + 1), noWaste < 0 ? last : noWaste);
    }
}
