using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Allocating;
using AllocationOps.Optimization.Planning;
using AllocationOps.Optimization.Solvers;

namespace AllocationOps.Operations.Analysis;

internal enum Engine
{
    Exact,
    Lp,
}

/// <summary>One allocation of the paper's model, unrounded.</summary>
internal sealed record SolveResult(
    Regime Regime,
    string Policy,
    Engine Engine,
    double Theta,
    double ThetaLower,
    double ThetaUpper,
    double Objective,
    double Supply,
    double Allocated,
    double LeftOver,
    Metrics Metrics,
    IReadOnlyList<SolveResult.Share> Allocations,
    IReadOnlyList<RunView.Absence> LeftOut,
    IReadOnlyList<Message> Warnings)
{
    /// <summary>The allocations come in the order of the file's rows.</summary>
    public static SolveResult Of(Network network, Engine engine)
    {
        (Problem problem, Policy policy) = (network.Problem, network.Request.Policy);
        var frontier = Frontier.Of(problem);
        Solution solution = engine == Engine.Lp ? PaperLp.Solve(frontier, policy) : frontier.Solve(policy);
        Dictionary<string, Share> shares = network.Agencies
            .Select((agency, i) => ShareOf(agency, problem.Demands[i], problem.Capacities[i], solution.Pounds[i]))
            .ToDictionary(share => share.Agency);
        List<Message> warnings = [.. network.Warnings];
        if (LowTheta.Warning(frontier, solution, [.. network.Agencies.Select(agency => agency.Name)]) is { } lowTheta)
        {
            warnings.Add($"{lowTheta}");
        }

        if (problem.Count == 0)
        {
            warnings.Add($"No agency takes part, so nothing is allocated. An agency needs a demand and a capacity above 0.");
        }

        // Past θ^U all fill rates are equal, and a huge θ would only magnify their rounding.
        double objective = problem.Objective(solution.Pounds, Math.Min(solution.Theta, frontier.ThetaUpper));
        return new SolveResult(
            frontier.Regime, policy.ToString(), engine, solution.Theta, frontier.ThetaLower, frontier.ThetaUpper, objective,
            problem.Supply, solution.Allocated, problem.Supply - solution.Allocated, problem.Score(solution.Pounds),
            [.. network.Request.Agencies.Select(agency => shares[agency.Id])], network.LeftOut, warnings);
    }

    private static Share ShareOf(PlanAgency agency, double demand, double capacity, double pounds) =>
        new(agency.Id, agency.Name, demand, capacity, pounds, pounds / demand, pounds / capacity);

    internal sealed record Share(string Agency, string Name, double Demand, double Capacity, double Pounds, double FillRate, double Utilization);
}
