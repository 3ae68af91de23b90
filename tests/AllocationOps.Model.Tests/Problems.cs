namespace AllocationOps.Model.Tests;

/// <summary>Seeded random problems of every regime. Two in three come from a few round figures, so demands, ratios and supplies tie often.</summary>
internal static class Problems
{
    public static IEnumerable<Problem> Seeded(int seed, int count, int mostAgencies = 12)
    {
        var random = new Random(seed);
        for (int made = 0; made < count; made++)
        {
            int n = random.Next(1, mostAgencies + 1), kind = random.Next(3);
            double[] demands = [.. Enumerable.Range(0, n).Select(_ => kind < 2 ? 40.0 * random.Next(1, 6) : 10 + (random.NextDouble() * 5000))];
            double[] capacities =
            [
                .. demands.Select(demand => kind switch
                {
                    0 => 20.0 * random.Next(1, 9),
                    1 => demand * random.Next(1, 6) / 4,
                    _ => demand * (0.05 + (random.NextDouble() * 1.2)),
                }),
            ];
            double supply = demands.Zip(capacities, Math.Min).Sum() * (0.3 + (random.NextDouble() * 0.8));
            yield return new Problem(demands, capacities, kind < 2 ? Math.Ceiling(supply / 10) * 10 : supply);
        }
    }

    public static IEnumerable<Policy> Policies =>
        "no-waste efficient equitable 0 0.1 0.5 1 2.5 position=0.3 max-waste=5% max-waste=100% min-equity=0.95 min-equity=0".Split(' ').Select(Policy.Parse);
}
