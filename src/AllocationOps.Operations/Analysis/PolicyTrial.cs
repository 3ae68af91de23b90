using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Analysis;

/// <summary>One period's food under every policy worth seeing, beside the policy that the request has.</summary>
/// <param name="Points">The preview's, with the request's policy among them at <paramref name="SavedAt"/>.</param>
internal sealed record PolicyTrial(PlanRequest Request, Preview Preview, IReadOnlyList<PreviewPoint> Points, int SavedAt)
{
    public double Supply { get; } = Request.Lots.Total(lot => lot.Pounds).Value;

    public double Demand { get; } = Request.Agencies.Total(agency => agency.Demand).Value;

    public bool HasFood => Preview.TakesPart.Contains(true) && Points.Any(point => point.Allocated >= 1);

    public static PolicyTrial Of(PlanRequest request, IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        Preview preview = Planner.Preview(request, progress, cancellation);
        List<PreviewPoint> points = [.. preview.Points];
        int at = points.FindIndex(point => point.Landmarks.Contains($"{request.Policy}") || point.Policy == $"{request.Policy}");
        if (at >= 0)
        {
            return new PolicyTrial(request, preview, points, at);
        }

        double[] pounds = Planner.Totals(request);
        at = points.FindIndex(point => point.Pounds.Zip(pounds).All(pair => Math.Abs(pair.First - pair.Second) < 0.005));
        if (at < 0)
        {
            int[] counted = [.. Enumerable.Range(0, pounds.Length).Where(index => preview.TakesPart[index])];
            Metrics metrics = PlainProblem.Of([.. counted.Select(index => request.Agencies[index])], request.Lots.Total(lot => lot.Pounds).Value)
                .Score([.. counted.Select(index => pounds[index])]);
            Optimality? optimal = request.Policy is { Kind: PolicyKind.Theta, Value: double theta } ? new Optimality(theta, theta, theta) : null;
            at = points.FindLastIndex(point => point.Metrics.Equity <= metrics.Equity) + 1;
            points.Insert(at, new PreviewPoint($"{request.Policy}", [], optimal, CompensatedSum.Of(pounds), metrics, pounds));
        }

        return new PolicyTrial(request, preview, points, at);
    }

    public int IndexOf(Policy landmark) => Points.Index().First(point => point.Item.Landmarks.Contains($"{landmark}")).Index;

    /// <summary>Where landmarks coincide it is no-waste, since that one stays sensible with other food.</summary>
    public Policy PolicyAt(int at) => Points[at].Landmarks.Contains($"{Policy.NoWaste}") ? Policy.NoWaste : Policy.Parse(Points[at].Policy);

    /// <summary>The agencies that take part.</summary>
    public IReadOnlyList<Share> SharesAt(int at) =>
    [
        .. Request.Agencies.Index().Where(agency => Preview.TakesPart[agency.Index])
            .Select(agency => new Share(agency.Item.Name, agency.Item.Demand.Value, Points[at].Pounds[agency.Index], Points[SavedAt].Pounds[agency.Index])),
    ];

    internal readonly record struct Share(string Name, double Demand, double Pounds, double SavedPounds)
    {
        public double Change => Pounds - SavedPounds;

        public double FillRate => Pounds / Demand;

        public double SavedFillRate => SavedPounds / Demand;
    }
}
