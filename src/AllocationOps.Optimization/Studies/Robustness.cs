using AllocationOps.Model;

namespace AllocationOps.Optimization.Studies;

internal enum Surprise
{
    Demand,
    Capacity,
    Both,
}

/// <param name="OneInTwenty">One draw in twenty is worse than this.</param>
/// <param name="Hindsight">The mean had the true figures been known, and the same policy applied to them.</param>
internal sealed record Holding(double Mean, double OneInTwenty, double Hindsight);

/// <summary>How a fixed allocation does when the figures were wrong. An agency hands out no more than its true demand and capacity allow.</summary>
/// <param name="Error">The standard deviation of each agency's figure, as a share of it.</param>
internal sealed record Robustness(Surprise Surprise, double Error, Holding Efficiency, Holding Equity)
{
    private static readonly double[] Errors = [0.1, 0.2, 0.4];

    public static IReadOnlyList<Robustness> Of(Problem planned, double[] pounds, Policy policy, StudyOptions options) =>
        [.. Enum.GetValues<Surprise>().SelectMany(surprise => Errors.Select(error => Of(planned, pounds, policy, options, surprise, error)))];

    private static Robustness Of(Problem planned, double[] pounds, Policy policy, StudyOptions options, Surprise surprise, double error)
    {
        List<(Metrics Kept, Metrics Hindsight)> draws = [];
        for (int draw = 0; draw < options.Draws; draw++)
        {
            Random random = Draws.Generator(options.Seed, 2 + (int)surprise, draw);
            double[] Vary(double[] figures) => [.. figures.Select(figure => random.NextTruncated(figure, error * figure))];
            var actual = new Problem(
                surprise == Surprise.Capacity ? planned.Demands : Vary(planned.Demands),
                surprise == Surprise.Demand ? planned.Capacities : Vary(planned.Capacities),
                planned.Supply);
            double[] handedOut = [.. pounds.Select((sent, i) => Math.Min(sent, actual.EffectiveDemand(i)))];
            draws.Add((actual.Score(handedOut), actual.Score(Frontier.Of(actual).Solve(policy).Pounds)));
        }

        Holding Hold(Func<Metrics, double> measure) => new(
            draws.Average(draw => measure(draw.Kept)),
            draws.Select(draw => measure(draw.Kept)).Order().ElementAt(draws.Count / 20),
            draws.Average(draw => measure(draw.Hindsight)));
        return new Robustness(surprise, error, Hold(metrics => metrics.Efficiency ?? 0), Hold(metrics => metrics.Equity));
    }
}
