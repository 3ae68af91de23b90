using AllocationOps.Optimization.Planning;
using Google.OrTools.LinearSolver;

namespace AllocationOps.Optimization.Solvers;

internal static class Glop
{
    public static Solver Create() => Solver.CreateSolver("GLOP") ?? throw new PlanningException($"OR-Tools has no GLOP solver on this machine.");

    public static Constraint AddRow(this Solver solver, double least, double most, params ReadOnlySpan<(double Times, Variable Variable)> terms)
    {
        Constraint row = solver.MakeConstraint(least, most);
        foreach ((double times, Variable variable) in terms)
        {
            row.SetCoefficient(variable, times);
        }

        return row;
    }

    /// <summary>Solves from scratch, so that the pick among equal optima never depends on an earlier solve.</summary>
    public static void SolveToOptimum(this Solver solver, string model)
    {
        using var parameters = new MPSolverParameters();
        parameters.SetIntegerParam(MPSolverParameters.IntegerParam.INCREMENTALITY, (int)MPSolverParameters.IncrementalityValues.INCREMENTALITY_OFF);
        Solver.ResultStatus status = solver.Solve(parameters);
        if (status != Solver.ResultStatus.OPTIMAL)
        {
            throw new PlanningException(
                $"GLOP found no optimum of {model} (it says {status}). Demands that differ a billionfold cause this: check their units.");
        }
    }
}
