using System.Numerics;

namespace AllocationOps.Model;

/// <summary>The paper's Algorithm 1 under a ceiling: smallest demand first, equal demands levelled.</summary>
internal static class Filling
{
    public static double[] Pounds(Problem problem, Corner corner)
    {
        ReadOnlySpan<double> demands = problem.Demands, capacities = problem.Capacities;
        double[] pounds = GC.AllocateUninitializedArray<double>(demands.Length);

        // A hair above the ceiling, so that an agency whose limit it is gets its capacity to the last digit.
        double ceiling = corner.Ceiling, reach = ceiling * (1 + 4e-16), marginalDemand = corner.MarginalDemand;
        int i = 0;
        for (; i <= pounds.Length - Vector<double>.Count; i += Vector<double>.Count)
        {
            Vector<double> demand = Vector.Create(demands[i..]), most = Vector.MinNative(Vector.Create(capacities[i..]), demand);
            Vector<double> share = Vector.ConditionalSelect(Vector.LessThanOrEqual(most, reach * demand), most, ceiling * demand);
            Vector.ConditionalSelect(Vector.LessThanOrEqual(demand, Vector.Create(marginalDemand)), share, Vector<double>.Zero).CopyTo(pounds, i);
        }

        for (; i < pounds.Length; i++)
        {
            double most = problem.EffectiveDemand(i);
            pounds[i] = demands[i] > marginalDemand ? 0 : most <= reach * demands[i] ? most : ceiling * demands[i];
        }

        List<int> marginal = [];
        for (int agency = 0; agency < demands.Length; agency++)
        {
            if (demands[agency] == marginalDemand)
            {
                marginal.Add(agency);
            }
        }

        double rest = problem.Supply - corner.Served;
        Level(pounds, marginal, rest > problem.Supply * Sweep.SupplyNoise ? rest : 0);
        return pounds;
    }

    /// <summary>Shares out again, as evenly as their capacities allow, the pounds of each set of agencies with one demand.</summary>
    public static void LevelEqualDemands(Problem problem, double[] pounds)
    {
        foreach (List<int> equals in Enumerable.Range(0, problem.Count).GroupBy(i => problem.Demands[i]).Select(group => group.ToList()))
        {
            double total = equals.Sum(agency => pounds[agency]);
            equals.ForEach(agency => pounds[agency] = problem.EffectiveDemand(agency));
            Level(pounds, equals, total);
        }
    }

    /// <summary>Lowers the highest of some agencies' pounds to one level, so that together they take only the rest.</summary>
    private static void Level(double[] pounds, List<int> agencies, double rest)
    {
        double[] most = [.. agencies.Select(agency => pounds[agency])];
        Array.Sort(most);
        int full = 0;
        for (; full < most.Length && most[full] * (most.Length - full) <= rest; full++)
        {
            rest -= most[full];
        }

        double level = full < most.Length ? rest / (most.Length - full) : double.PositiveInfinity;
        foreach (int agency in agencies)
        {
            pounds[agency] = Math.Min(pounds[agency], level);
        }
    }
}
