namespace AllocationOps.Model;

/// <summary>The paper's Algorithm 1 under a ceiling: smallest demand first, equal demands levelled.</summary>
internal static class Filling
{
    public static double[] Pounds(Problem problem, Corner corner)
    {
        double[] demands = problem.Demands;
        double[] pounds = new double[demands.Length];
        List<int> marginal = [];
        for (int i = 0; i < pounds.Length; i++)
        {
            if (demands[i] <= corner.MarginalDemand)
            {
                double most = problem.EffectiveDemand(i);

                // Compared as a ratio so that a full agency gets its capacity to the last digit.
                pounds[i] = most / demands[i] <= corner.Ceiling ? most : double.MinNative(most, corner.Ceiling * demands[i]);
                if (demands[i] == corner.MarginalDemand)
                {
                    marginal.Add(i);
                }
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
