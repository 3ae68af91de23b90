namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>
/// g(c): the largest sum of fill rates under a ceiling c, over the network. It is concave and piecewise linear, and an edge of slope m
/// is optimal at θ = m / (n − m). Agencies with a fixed total are served first and take no part. Kept food above the ceiling counts as at it.
/// </summary>
internal sealed class CeilingCurve(Network network)
{
    private const double SameSlope = 1e-10;
    private const int MostSteps = 500;

    private readonly List<Recipient> recipients = network.Situation.Recipients;
    private readonly List<Probe> probes = [];
    private readonly int n = network.Situation.Recipients.Count(who => !who.IsFixed);

    /// <summary>Serves the smallest demands first, which is optimal in a polymatroid. Equal demands are levelled.</summary>
    public (Probe Probe, double[] Added) At(double ceiling)
    {
        Claim[] claims =
        [
            .. recipients.Select(who => new Claim(
                who, who.IsFixed ? Claim.First : who.Demand, who.Demand, who.Kept,
                who.IsFixed ? who.Room : Math.Min(who.Room, who.RoomUnder(ceiling)), who.StorageRoom)),
        ];
        var flow = new FairFlow(network, claims, network.Situation.Free);

        // An agency at the ceiling rises with it, less what the marginal agency loses for those pounds.
        double slope = recipients.Where(who => !who.IsFixed).Sum(who =>
            ceiling < who.FillRate(0) ? 1 : who.RoomUnder(ceiling) < who.Room ? Math.Max(0, 1 - (who.Demand / flow.Margins[who.Index])) : 0);
        probes.Add(new Probe(ceiling, Height(flow.Amounts, ceiling), slope));
        return (probes[^1], flow.Amounts);
    }

    public double Height(double[] added, double ceiling) =>
        recipients.Where(who => !who.IsFixed).Sum(who => Math.Min(ceiling, who.FillRate(added[who.Index])));

    /// <summary>The θ of the edge under a ceiling past the equitable one, where at least one agency has stopped rising.</summary>
    public double ThetaAt(double ceiling)
    {
        double slope = Math.Min(At(ceiling).Probe.Slope, n - 1);
        return slope / (n - slope);
    }

    /// <summary>
    /// The optimum for a θ strictly between two edges already probed. The tangents on its two sides meet at the vertex, or above an
    /// edge not yet seen, which then replaces one of them. A tie goes to the lower ceiling.
    /// </summary>
    public (Probe Probe, double[] Added) Optimum(double theta)
    {
        double price = n / (1 + (1 / (theta * (1 + SameSlope))));
        for (int step = 0; step < MostSteps; step++)
        {
            Probe low = probes.Where(probe => probe.Slope > price).MaxBy(probe => probe.Ceiling);
            Probe high = probes.Where(probe => probe.Slope <= price && probe.Ceiling >= low.Ceiling).MinBy(probe => probe.Ceiling);
            double width = high.Ceiling - low.Ceiling;
            double offset = (high.Height - low.Height - (high.Slope * width)) / (low.Slope - high.Slope);
            (Probe probe, double[] added) = At(low.Ceiling + Math.Clamp(offset, 0, width));
            if (probe.Ceiling <= low.Ceiling || probe.Ceiling >= high.Ceiling
                || Math.Min(low.Slope - probe.Slope, probe.Slope - high.Slope) <= SameSlope)
            {
                return (probe, added);
            }
        }

        throw new PlanningException($"The search for this theta did not settle. Use the policy no-waste, and please report this.");
    }

    /// <param name="Slope">At a vertex, any slope between those of its two edges.</param>
    internal readonly record struct Probe(double Ceiling, double Height, double Slope);
}
