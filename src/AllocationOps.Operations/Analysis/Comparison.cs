using AllocationOps.Documents.Charts;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Studies;

namespace AllocationOps.Operations.Analysis;

/// <summary>The frontier beside the benchmark model and beside pro-rata.</summary>
/// <param name="KUpperExists">False where the supply exceeds all capacity. KUpper is then the least K that fills every agency.</param>
internal sealed record Comparison(
    Regime Regime,
    double ThetaLower,
    double ThetaUpper,
    double KUpper,
    bool KUpperExists,
    double Supply,
    InequityMeasure Measure,
    IReadOnlyList<Comparison.Point> Benchmark,
    IReadOnlyList<TradeOff.Point> Points,
    Comparison.Outcome ProRata,
    Metrics? Run,
    Lead LeadOverPick,
    Lead LeadOverNarrowest,
    IReadOnlyList<Message> Findings,
    IReadOnlyList<Message> Warnings)
{
    public static Comparison Of(Network network, InequityMeasure measure = InequityMeasure.Gini)
    {
        List<Message> warnings = [.. network.WarningsForPlainModel()];
        Problem problem = network.Problem;
        var frontier = Frontier.Of(problem);
        var ours = TradeOff.OfPlainModel(network, measure);
        var model = new OrgutModel(problem);
        Point[] benchmark = [.. model.Sweep().Select(optimum => PointOf(optimum.K, OutcomeOf(problem, optimum.Pick), OutcomeOf(problem, optimum.Narrowest)))];
        if (!model.CanShipAll)
        {
            warnings.Add(
                $"The supply is more than all capacity ({Pounds.Of(problem.Capacities.Sum()):N0}), "
                + $"so no K ships all of it and the paper's upper bound on K does not exist. "
                + $"The sweep ends at the least K that fills every agency.");
        }

        var comparison = new Comparison(
            ours.Regime, ours.ThetaLower, ours.ThetaUpper, model.KUpper, model.CanShipAll, problem.Supply, measure, benchmark, ours.Points,
            OutcomeOf(problem, Optimization.Studies.ProRata.Pounds(problem)), ours.Run,
            Lead.Of(frontier, benchmark.Select(point => point.Metrics)), Lead.Of(frontier, benchmark.Select(point => point.Narrowest.Metrics)),
            [], [.. warnings.Union(ours.Warnings)]);
        return comparison with { Points = TradeOff.Priced(ours.Points, comparison.Scale()), Findings = [.. comparison.Sentences()] };
    }

    public IReadOnlyList<Chart> Charts() => TradeOffCharts.Of(Curves(), Measure);

    public EquityScale Scale() => new(Measure, [.. Curves().SelectMany(curve => curve.Points)]);

    private Curve[] Curves() =>
    [
        new(LegendEntry.Pick, [.. Benchmark.Select(point => point.Metrics)]),
        new(LegendEntry.Narrowest, [.. Benchmark.Select(point => point.Narrowest.Metrics)]),
        .. TradeOff.Curves(Points, Run),
        new(LegendEntry.ProRata, [ProRata.Metrics]),
    ];

    private static Point PointOf(double k, Outcome pick, Outcome narrowest) => new(k, pick.Allocated, pick.AgencyWaste, pick.Metrics, narrowest);

    private static Outcome OutcomeOf(Problem problem, double[] pounds) => new(
        Math.Min(problem.Supply, CompensatedSum.Of(pounds)),
        pounds.Zip(problem.Demands, (sent, demand) => sent > demand * (1 + 1e-9) ? sent - demand : 0).Sum(),
        problem.Score(pounds));

    private IEnumerable<Message> Sentences()
    {
        (Metrics noWaste, Metrics equitable, Point last) = (TradeOff.At(Points, Policy.NoWaste), TradeOff.At(Points, Policy.Equitable), Benchmark[^1]);
        yield return $"With the same share of need met everywhere, the equitable policy puts {Formatter.Percent(equitable.Efficiency)} of the food to use, "
            + $"and the benchmark (K = 0) {Formatter.Percent(Benchmark[0].Metrics.Efficiency)}.";
        yield return $"No-waste puts {Formatter.Percent(noWaste.Efficiency)} to use with equity {noWaste.Equity:0.000}. Shipping all that it can, the benchmark has "
            + $"equity {last.Metrics.Equity:0.000} as the solver picks, and {last.Narrowest.Metrics.Equity:0.000} with the narrowest range of fill rates.";
        yield return Message.Plain(Verdicts.Lead("the solver's pick", LeadOverPick));
        yield return Message.Plain(Verdicts.Lead("the narrowest range", LeadOverNarrowest));
        if (Benchmark.Max(point => point.AgencyWaste) is double waste and >= 0.5)
        {
            yield return $"The benchmark's pick sends agencies up to {Pounds.Of(waste):N0} more than they need. The frontier never does.";
        }

        double lost = ((noWaste.Efficiency - ProRata.Metrics.Efficiency) ?? 0) * Supply;
        Message gain = lost >= 0.5
            ? $"No-waste gets {Pounds.Of(lost):N0} more to people."
            : Message.Plain("No-waste gets no more food to people than that.");
        yield return $"Pro-rata, as a spreadsheet does it, puts {Formatter.Percent(ProRata.Metrics.Efficiency)} to use "
            + $"with equity {ProRata.Metrics.Equity:0.000}. {gain}";
    }

    /// <param name="AgencyWaste">Pounds sent to agencies beyond their demand.</param>
    internal sealed record Outcome(double Allocated, double AgencyWaste, Metrics Metrics);

    /// <summary>The optimum that the solver picks at one K, and the one with the narrowest range of fill rates.</summary>
    internal sealed record Point(double K, double Allocated, double AgencyWaste, Metrics Metrics, Outcome Narrowest);
}
