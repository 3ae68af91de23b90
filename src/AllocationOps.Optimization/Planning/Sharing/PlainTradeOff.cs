using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning.Sharing;

/// <summary>The exact engine's answers, which stand wherever no limit binds.</summary>
internal sealed class PlainTradeOff(Situation situation) : ITradeOff
{
    private const int MostStops = 41;

    private readonly Frontier frontier = Frontier.Of(situation.Problem);

    public Regime Regime => frontier.Regime;

    public double ThetaLower => frontier.ThetaLower;

    public double ThetaUpper => frontier.ThetaUpper;

    public Shares Solve(Policy policy)
    {
        Solution solution = frontier.Solve(policy);
        return SharesOf(solution, new Optimality(solution.Theta, solution.Theta, solution.Theta));
    }

    public IReadOnlyList<Stop> Stops(Action<double>? progress) =>
        [.. frontier.Thin(MostStops).Select(vertex => new Stop(frontier.PolicyAt(vertex), frontier.LandmarksAt(vertex), AtVertex(vertex)))];

    /// <summary>
    /// Whether the network can carry all that this trade-off would report: the policy's shares, the stops and the edge that sets θ^L.
    /// </summary>
    public bool Holds(Network network, Policy policy)
    {
        if (situation.Recipients.Any(who => who.IsPinned || who.Kept > 0))
        {
            return false;
        }

        long[] stored = [.. Enumerable.Range(0, Recipient.Storages)
            .Select(storage => situation.Groups.Where(group => group.Storage == storage).Sum(group => situation.Free[group.Index]))];
        if (situation.Recipients.All(who =>
            !who.MayHave.Contains(false) && who.VisitRoom == Recipient.NoVisitRoom
            && who.StorageRoom.Zip(stored).All(room => room.First >= Math.Min(who.Room, room.Second))))
        {
            return true;
        }

        // Between no-waste and equitable nobody gets more than at no-waste, so those points need no check.
        return frontier.Thin(MostStops).Append(1).Where(vertex => vertex < frontier.NoWasteVertex).Prepend(frontier.NoWasteVertex).Distinct()
            .Select(AtVertex).Append(Solve(policy)).All(shares => Carries(network, shares.Added));
    }

    private static bool Carries(Network network, double[] amounts)
    {
        Shipment shipment = network.Ship(amounts);
        return shipment.Total / shipment.Scale.PerHundredth >= CompensatedSum.Of(amounts) * (1 - 1e-13);
    }

    private static Shares SharesOf(Solution solution, Optimality optimal) =>
        new(Array.ConvertAll(solution.Pounds, pounds => pounds * 100), solution.FavoursSmallAgencies, () => optimal);

    private Shares AtVertex(int vertex)
    {
        Solution solution = frontier.AtVertex(vertex);
        return SharesOf(solution, new Optimality(solution.Theta, frontier.Vertices[vertex].ThetaFrom, frontier.Vertices[vertex].ThetaTo));
    }
}
