using AllocationOps.Model;

namespace AllocationOps.Optimization.Planning;

/// <summary>Turns one period's agencies and lots into a plan that the warehouse can pick.</summary>
internal static class Planner
{
    private const int TradeOffPoints = 41;

    public static Plan Plan(PlanRequest request)
    {
        PlanAgency[] agencies = [.. request.Agencies.Where(agency => LeftOut(agency) is null).OrderBy(agency => agency.Id, StringComparer.Ordinal)];
        var problem = new Problem(
            [.. agencies.Select(agency => agency.Demand.Value)],
            [.. agencies.Select(agency => (agency.Capacity ?? agency.Demand).Value)],
            request.Lots.Total(lot => lot.Pounds).Value);
        var frontier = Frontier.Of(problem);
        Solution exact = frontier.Solve(request.Policy);
        long[] whole = WholePounds(problem, exact);
        bool foodLeft = exact.Allocated < problem.Supply - 1e-6;

        var stock = new Queue<PlanLot>(request.Lots.Where(lot => lot.Pounds > Pounds.Zero).OrderBy(lot => lot.GoodUntil).ThenBy(lot => lot.Id));
        Pounds taken = Pounds.Zero;
        Dictionary<string, PlanShare> shares = [];
        for (int i = 0; i < agencies.Length; i++)
        {
            List<PlanLine> lines = [];
            for (Pounds wanted = Pounds.Whole(whole[i]); wanted > Pounds.Zero; wanted -= lines[^1].Pounds)
            {
                lines.Add(new PlanLine(stock.Peek().Id, Pounds.Min(wanted, stock.Peek().Pounds - taken)));
                taken += lines[^1].Pounds;
                taken -= taken == stock.Peek().Pounds ? stock.Dequeue().Pounds : Pounds.Zero;
            }

            ShareReason reason = exact.Pounds[i] >= problem.Demands[i] - 1e-6 ? ShareReason.NeedMet
                : exact.Pounds[i] >= problem.Capacities[i] - 1e-6 ? ShareReason.Capacity
                : foodLeft ? ShareReason.Evenness
                : exact.Pounds[i] < (exact.Ceiling * problem.Demands[i]) - 1e-6 ? ShareReason.SmallerAgenciesFirst
                : ShareReason.Supply;
            shares[agencies[i].Id] = new PlanShare(agencies[i].Id, exact.Pounds[i], Pounds.Whole(whole[i]), Pounds.Zero, reason, lines);
        }

        LeftoverReason why = !foodLeft ? LeftoverReason.Rounding
            : shares.Values.Any(share => share.Reason == ShareReason.Evenness) ? LeftoverReason.Evenness
            : LeftoverReason.AgenciesFull;
        var plan = new Plan
        {
            Regime = frontier.Regime,
            Theta = exact.Theta,
            ThetaLower = frontier.ThetaLower,
            ThetaUpper = frontier.ThetaUpper,
            LimitsBind = false,
            Metrics = problem.Score([.. whole.Select(pounds => (double)pounds)]),
            Shares =
            [
                .. request.Agencies.Select(agency =>
                    LeftOut(agency) is ShareReason reason ? new PlanShare(agency.Id, 0, Pounds.Zero, agency.Owed, reason, []) : shares[agency.Id]),
            ],
            Leftovers = stock.ToDictionary(lot => lot.Id, _ => why),
            TradeOff = [.. frontier.Thin(TradeOffPoints).Select(vertex => Point(frontier, vertex))],
            Warnings = LowTheta.Warning(frontier, exact, [.. agencies.Select(agency => agency.Name)]) is string warning ? [warning] : [],
        };
        PlanCheck.Verify(request, plan);
        return plan;
    }

    private static ShareReason? LeftOut(PlanAgency agency) =>
        agency.Capacity == Pounds.Zero ? ShareReason.Closed : agency.Demand == Pounds.Zero ? ShareReason.NoDemand : null;

    private static long[] WholePounds(Problem problem, Solution exact)
    {
        long[] whole = [.. exact.Pounds.Select((pounds, i) => (long)Math.Min(pounds, problem.EffectiveDemand(i)))];
        long spare = (long)(exact.Allocated + 1e-6) - whole.Sum();
        foreach (int i in Enumerable.Range(0, whole.Length).Where(i => whole[i] + 1 <= problem.EffectiveDemand(i))
            .OrderByDescending(i => exact.Pounds[i] - whole[i]).Take((int)spare))
        {
            whole[i]++;
        }

        return whole;
    }

    private static TradeOffPoint Point(Frontier frontier, int vertex)
    {
        Solution solution = frontier.AtVertex(vertex);
        Metrics metrics = frontier.Problem.Score(solution.Pounds);
        return new TradeOffPoint(
            frontier.PolicyAt(vertex).ToString(), frontier.LandmarksAt(vertex), solution.Allocated, metrics.Efficiency, metrics.Equity, metrics.Utiloquity);
    }
}
