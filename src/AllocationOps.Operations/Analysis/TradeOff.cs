using AllocationOps.Data.Records;
using AllocationOps.Documents.Charts;
using AllocationOps.Model;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Optimization;
using AllocationOps.Optimization.Studies;

namespace AllocationOps.Operations.Analysis;

/// <summary>A network's frontier, scored, from efficient to equitable.</summary>
/// <param name="Vertices">How many the frontier has. There are fewer points when it was thinned. Null where limits bind.</param>
/// <param name="Run">The stored run's own, rounded allocation.</param>
internal sealed record TradeOff(
    Regime Regime,
    double ThetaLower,
    double ThetaUpper,
    double Supply,
    InequityMeasure Measure,
    int? Vertices,
    bool LimitsBind,
    IReadOnlyList<TradeOff.Point> Points,
    Metrics? Run,
    IReadOnlyList<RunView.Absence> LeftOut,
    IReadOnlyList<Message> Warnings)
{
    public const int MostPoints = 500;

    /// <summary>Under the network's limits where they bind, and otherwise the paper's model.</summary>
    public static TradeOff Of(
        Network network, InequityMeasure measure = InequityMeasure.Gini, int mostPoints = MostPoints, CancellationToken cancellation = default)
    {
        if (!network.HasLimits || Planner.Preview(network.Request, cancellation: cancellation) is not { LimitsBind: true } preview)
        {
            return OfPlainModel(network, measure, mostPoints);
        }

        Point[] points =
        [
            .. preview.Points.Select(point => new Point(point.Optimal?.From, point.Optimal?.To, point.Landmarks, point.Policy, point.Allocated, point.Metrics)),
        ];
        Message sampled = $"Cold storage, programs, excluded food or pins shape this trade-off, "
            + $"so these are points along it and not all of its vertices.";
        return new TradeOff(
            preview.Regime, preview.ThetaLower, preview.ThetaUpper, network.Problem.Supply, measure, Vertices: null, LimitsBind: true,
            Priced(points, ScaleOf(points, network.RunMetrics, measure)), network.RunMetrics, network.LeftOut, [.. network.Warnings, sampled]);
    }

    public static TradeOff OfPlainModel(Network network, InequityMeasure measure, int mostPoints = MostPoints)
    {
        var frontier = Frontier.Of(network.Problem);
        Point[] points = [.. frontier.Thin(mostPoints).Select(vertex => PointAt(frontier, vertex))];
        int vertices = frontier.Vertices.Count;
        Message[] thinned = points.Length == vertices ? [] :
        [
            $"The frontier has {vertices:N0} vertices. {points.Length:N0} of them are scored, the landmarks among them, "
            + $"and each price is that of the step to the next one shown. {new AnalysisRemedy.AskForMorePoints()}",
        ];
        return new TradeOff(
            frontier.Regime, frontier.ThetaLower, frontier.ThetaUpper, network.Problem.Supply, measure, vertices, LimitsBind: false,
            Priced(points, ScaleOf(points, network.RunMetrics, measure)), network.RunMetrics, network.LeftOut, [.. network.Warnings, .. thinned]);
    }

    public static Metrics At(IReadOnlyList<Point> points, Policy landmark) => points.First(point => point.Landmarks.Contains(landmark.ToString())).Metrics;

    public static IReadOnlyList<Curve> Curves(IReadOnlyList<Point> points, Metrics? run) =>
    [
        new(LegendEntry.Frontier, [.. points.Select(point => point.Metrics)]),
        new(LegendEntry.Efficient, [At(points, Policy.Efficient)]),
        new(LegendEntry.NoWaste, [At(points, Policy.NoWaste)]),
        new(LegendEntry.Equitable, [At(points, Policy.Equitable)]),
        .. run is null ? [] : new Curve[] { new(LegendEntry.Run, [run]) },
    ];

    public IReadOnlyList<Chart> Charts() => TradeOffCharts.Of(Curves(Points, Run), Measure);

    private static EquityScale ScaleOf(IReadOnlyList<Point> points, Metrics? run, InequityMeasure measure) =>
        new(measure, [.. Curves(points, run).SelectMany(curve => curve.Points)]);

    private static Point PointAt(Frontier frontier, int position)
    {
        Vertex vertex = frontier.Vertices[position];
        Metrics metrics = frontier.Problem.Score(frontier.AtVertex(position).Pounds);
        return new Point(vertex.ThetaFrom, vertex.ThetaTo, frontier.LandmarksAt(position), frontier.PolicyAt(position).ToString(), vertex.Allocated, metrics);
    }

    public static Point[] Priced(IReadOnlyList<Point> points, EquityScale scale)
    {
        double? Price(Metrics from, Metrics to) => Prices.Between((from.Efficiency - to.Efficiency) ?? 0, scale.Equity(to) - scale.Equity(from));
        return
        [
            .. points.Select((point, i) => point with
            {
                ScaledEquity = scale.Equity(point.Metrics),
                ScaledUtiloquity = scale.Utiloquity(point.Metrics),
                PriceOfEquity = i + 1 < points.Count ? Price(point.Metrics, points[i + 1].Metrics) : null,
            }),
        ];
    }

    /// <param name="ThetaFrom">Null where limits bind and the point is optimal at no θ.</param>
    /// <param name="Policy">A policy that gives this point.</param>
    internal sealed record Point(double? ThetaFrom, double? ThetaTo, IReadOnlyList<string> Landmarks, string Policy, double Allocated, Metrics Metrics)
    {
        /// <summary>By the chosen measure. The metrics' own equity is always by the Gini.</summary>
        public double ScaledEquity { get; init; }

        public double ScaledUtiloquity { get; init; }

        /// <summary>Efficiency given up for a unit of equity, on the edge to the next point. Null at the end, and where the edge gains no equity.</summary>
        public double? PriceOfEquity { get; init; }
    }
}
