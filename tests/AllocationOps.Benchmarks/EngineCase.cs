using AllocationOps.Model;
using AllocationOps.Optimization.Solvers;

namespace AllocationOps.Benchmarks;

/// <summary>The work that the engine benchmarks time: lognormal demands, capacities of 10% to 110% of demand, a supply of 60% of effective demand.</summary>
internal sealed class EngineCase
{
    public const double Theta = 0.1;

    private readonly double[] demands;
    private readonly double[] capacities;
    private readonly double supply;

    public EngineCase(int agencies)
    {
        var random = new Random(agencies);
        demands = [.. Enumerable.Range(0, agencies).Select(_ => Math.Exp(8 + random.NextNormal()))];
        capacities = [.. demands.Select(demand => demand * (0.1 + random.NextDouble()))];
        supply = 0.6 * demands.Zip(capacities, Math.Min).Sum();
    }

    public Problem Problem() => new(demands, capacities, supply);

    public (double ThetaLower, double ThetaUpper, double[] Pounds) Exact()
    {
        Frontier frontier = Frontier.Of(Problem());
        return (frontier.ThetaLower, frontier.ThetaUpper, frontier.AtTheta(Theta).Pounds);
    }

    public Metrics ExactWithMetrics() => Metrics.Of(Exact().Pounds, demands, capacities, supply);

    public double[] Glop()
    {
        using var lp = new PaperLp(Problem(), Theta);
        return lp.Solve();
    }

    public int[] SortDemands()
    {
        int[] order = [.. Enumerable.Range(0, demands.Length)];
        Array.Sort((double[])demands.Clone(), order);
        return order;
    }
}
