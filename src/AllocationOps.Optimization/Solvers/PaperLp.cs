using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using Google.OrTools.LinearSolver;

namespace AllocationOps.Optimization.Solvers;

/// <summary>The paper's linear programme on GLOP: the independent check of the exact engine.</summary>
internal sealed class PaperLp : IDisposable
{
    /// <summary>GLOP works to about 1e-7.</summary>
    private const double Tolerance = 1e-6;

    private readonly Solver solver = Glop.Create();
    private readonly Problem problem;
    private readonly Variable[] fillRates;
    private readonly Variable highest;

    /// <summary>Maximise Σ β_i − θ Σ (β − β_i), divided by 1 + θ so that any θ gives coefficients of a modest size.</summary>
    public PaperLp(Problem problem, double theta)
    {
        this.problem = problem;
        highest = solver.MakeNumVar(0, 1, "");
        fillRates = [.. Enumerable.Range(0, problem.Count).Select(i => solver.MakeNumVar(0, problem.FillLimit(i), ""))];
        Objective objective = solver.Objective();
        objective.SetMaximization();
        objective.SetCoefficient(highest, -problem.Count * (theta / (1 + theta)));

        double unit = problem.Demands.DefaultIfEmpty(1).Average();
        Constraint withinSupply = solver.AddRow(double.NegativeInfinity, Math.Min(problem.Supply / unit, 2.0 * problem.Count));
        for (int i = 0; i < fillRates.Length; i++)
        {
            objective.SetCoefficient(fillRates[i], 1);
            withinSupply.SetCoefficient(fillRates[i], problem.Demands[i] / unit);
            solver.AddRow(double.NegativeInfinity, 0, (1, fillRates[i]), (-1, highest));
        }
    }

    /// <summary>
    /// A policy's allocation as GLOP finds it. The frontier gives the policy's θ and picks among equal optima, and its objective must be GLOP's.
    /// A utopian problem is not solved: the paper takes the equal split.
    /// </summary>
    public static Solution Solve(Frontier frontier, Policy policy)
    {
        Solution exact = frontier.Solve(policy);
        Problem problem = frontier.Problem;
        if (frontier.Regime == Regime.Utopian || problem.Count == 0)
        {
            return exact;
        }

        // Past θ^U the optimum stays put, and a huge θ would only magnify rounding in the objectives.
        double theta = Math.Min(exact.Theta, problem.Count);
        using var lp = new PaperLp(problem, theta);
        double[] pounds = lp.Solve();
        double found = problem.Objective(pounds, theta), expected = problem.Objective(exact.Pounds, theta);
        if (Math.Abs(found - expected) > Tolerance * (1 + theta) * problem.Count)
        {
            throw new PlanningException($"GLOP's objective is {found:R} but the exact engine's is {expected:R}. Please report this with the file.");
        }

        if (Math.Abs(lp.highest.SolutionValue() - exact.Ceiling) > 1e-9 * exact.Ceiling)
        {
            lp.highest.SetBounds(exact.Ceiling, exact.Ceiling);
            pounds = lp.Solve();
        }

        Filling.LevelEqualDemands(problem, pounds);
        return exact with { Pounds = pounds, Allocated = Math.Min(CompensatedSum.Of(pounds), problem.Supply) };
    }

    /// <summary>The pounds of one optimum. GLOP overshoots bounds a little, so they are brought back within the capacities and the supply.</summary>
    public double[] Solve()
    {
        solver.SolveToOptimum("the allocation model");
        double[] pounds = [.. fillRates.Select((rate, i) => Math.Clamp(rate.SolutionValue() * problem.Demands[i], 0, problem.EffectiveDemand(i)))];
        double total = CompensatedSum.Of(pounds);
        return total > problem.Supply ? [.. pounds.Select(share => share * (problem.Supply / total))] : pounds;
    }

    public void Dispose() => solver.Dispose();
}
