using AllocationOps.Model;
using AllocationOps.Optimization.Solvers;
using Google.OrTools.LinearSolver;

namespace AllocationOps.Optimization.Studies;

/// <summary>The benchmark at one K. It has many optima, all shipping the same pounds.</summary>
/// <param name="Pick">The one that GLOP returns.</param>
/// <param name="Narrowest">The one with the narrowest range of fill rates.</param>
internal sealed record OrgutOptimum(double K, double[] Pick, double[] Narrowest);

/// <summary>
/// The paper's benchmark, from Orgut et al. (2016): ship as much as possible while each agency's share of the shipped food stays within K
/// of its share of the demand. Only capacity limits an agency, so it may be sent more than its demand.
/// </summary>
internal sealed class OrgutModel
{
    /// <summary>The paper cuts each model's range into 50 pieces.</summary>
    public const int Steps = 50;

    private readonly Problem problem;
    private readonly double[] fairShares;

    // The unit of the linear programmes, which keeps their figures near 1.
    private readonly double shippable;

    /// <summary>The problem needs an agency and some supply.</summary>
    public OrgutModel(Problem problem)
    {
        this.problem = problem;
        double demand = CompensatedSum.Of(problem.Demands);
        fairShares = [.. problem.Demands.Select(own => own / demand)];
        shippable = Math.Min(problem.Supply, CompensatedSum.Of(problem.Capacities));
        KUpper = LeastKThatShipsAll();
    }

    /// <summary>K^U, the least K that ships the whole supply; or, where that is more than all capacity, that fills every agency.</summary>
    public double KUpper { get; }

    /// <summary>False where the supply exceeds all capacity, so that the paper's K^U does not exist.</summary>
    public bool CanShipAll => shippable >= problem.Supply;

    /// <summary>The optima from K = 0 to K^U in equal steps.</summary>
    public IEnumerable<OrgutOptimum> Sweep()
    {
        using Solver solver = Glop.Create();
        Variable total = solver.MakeNumVar(0, 1, "");
        Variable[] shipped = Shipments(solver, total);
        Constraint[] notTooMuch = [.. shipped.Select(own => solver.AddRow(double.NegativeInfinity, 0, (1, own)))];
        Constraint[] notTooLittle = [.. shipped.Select(own => solver.AddRow(0, double.PositiveInfinity, (1, own)))];
        solver.Objective().SetCoefficient(total, 1);
        solver.Objective().SetMaximization();
        for (int step = 0; step <= Steps; step++)
        {
            double k = KUpper * step / Steps;
            for (int i = 0; i < shipped.Length; i++)
            {
                notTooMuch[i].SetCoefficient(total, -(fairShares[i] + k));
                notTooLittle[i].SetCoefficient(total, -Math.Max(0, fairShares[i] - k));
            }

            solver.SolveToOptimum("the benchmark model");
            double[] pick = [.. shipped.Select((own, i) => Math.Clamp(own.SolutionValue() * shippable, 0, problem.Capacities[i]))];
            yield return new OrgutOptimum(k, pick, Narrowest(k, total.SolutionValue() * shippable));
        }
    }

    private Variable[] Shipments(Solver solver, Variable total)
    {
        Variable[] shipped = [.. problem.Capacities.Select(capacity => solver.MakeNumVar(0, Math.Min(1, capacity / shippable), ""))];
        solver.AddRow(0, 0, [(-1, total), .. shipped.Select(own => (1.0, own))]);
        return shipped;
    }

    private double LeastKThatShipsAll()
    {
        using Solver solver = Glop.Create();
        Variable k = solver.MakeNumVar(0, 1, "");
        foreach ((Variable own, double fair) in Shipments(solver, solver.MakeNumVar(1, 1, "")).Zip(fairShares))
        {
            solver.AddRow(double.NegativeInfinity, fair, (1, own), (-1, k));
            solver.AddRow(fair, double.PositiveInfinity, (1, own), (1, k));
        }

        solver.Objective().SetCoefficient(k, 1);
        solver.Objective().SetMinimization();
        solver.SolveToOptimum("the benchmark model's upper bound");
        return Math.Max(0, k.SolutionValue());
    }

    /// <summary>
    /// Once the total is fixed, K only bounds each agency. One fill rate for all, pushed inside those bounds, then has both the lowest maximum
    /// and the highest minimum.
    /// </summary>
    private double[] Narrowest(double k, double total)
    {
        double[] most = [.. fairShares.Select((fair, i) => Math.Min(problem.Capacities[i], (fair + k) * total))];
        double[] least = [.. fairShares.Select((fair, i) => Math.Clamp((fair - k) * total, 0, most[i]))];
        double[] pounds = new double[most.Length];
        double low = least.Zip(problem.Demands, (own, demand) => own / demand).Min(), high = most.Zip(problem.Demands, (own, demand) => own / demand).Max();
        do
        {
            double level = (low + high) / 2, sum = 0;
            for (int i = 0; i < pounds.Length; i++)
            {
                sum += pounds[i] = double.ClampNative(level * problem.Demands[i], least[i], most[i]);
            }

            (low, high) = sum < total ? (level, high) : (low, level);
        }
        while (high - low > 1e-14 * high);

        return pounds;
    }
}
