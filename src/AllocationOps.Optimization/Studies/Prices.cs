using AllocationOps.Model;

namespace AllocationOps.Optimization.Studies;

/// <summary>The price of equity of a whole frontier, by each <see cref="PriceReading"/>. It is 0 where there is nothing to trade.</summary>
internal sealed record Prices(double Ends, double NoWaste, double Steps)
{
    public double By(PriceReading reading) => reading switch
    {
        PriceReading.Ends => Ends,
        PriceReading.NoWaste => NoWaste,
        _ => Steps,
    };

    /// <summary>Efficiency given up for each unit of equity gained. Null where no equity is gained.</summary>
    public static double? Between(double efficiencyLost, double equityGained) => equityGained > 1e-12 ? Math.Max(0, efficiencyLost) / equityGained : null;

    public static Prices Of(Frontier frontier)
    {
        Metrics[] steps = ThetaSweep(frontier);
        Metrics noWaste = frontier.Problem.Score(frontier.Solve(Policy.NoWaste).Pounds);
        return new Prices(Between(steps[0], steps[^1]) ?? 0, Between(noWaste, steps[^1]) ?? 0, steps.Zip(steps[1..], Between).Average() ?? 0);
    }

    /// <summary>The paper's 51 points, from θ^L to θ^U in equal steps. Most steps stay on a vertex, which is scored once.</summary>
    public static Metrics[] ThetaSweep(Frontier frontier)
    {
        Dictionary<int, Metrics> scored = [];
        return
        [
            .. Enumerable.Range(0, OrgutModel.Steps + 1)
                .Select(step => step == 0 ? 0 : frontier.VertexAt(double.Lerp(frontier.ThetaLower, frontier.ThetaUpper, (double)step / OrgutModel.Steps)))
                .Select(vertex => scored.TryGetValue(vertex, out Metrics? known) ? known
                    : scored[vertex] = frontier.Problem.Score(frontier.AtVertex(vertex).Pounds)),
        ];
    }

    private static double? Between(Metrics from, Metrics to) => Between((from.Efficiency - to.Efficiency) ?? 0, to.Equity - from.Equity);
}
