using AllocationOps.Model;
using AllocationOps.Optimization.Planning;
using Google.OrTools.LinearSolver;

namespace AllocationOps.Optimization.Tests.Planning;

/// <summary>The model as a plain LP with a variable for each agency, lot and visit. It shares nothing with the planner's flows.</summary>
internal sealed class ReferenceLp : IDisposable
{
    private readonly Solver solver = Solver.CreateSolver("GLOP");
    private readonly List<(PlanAgency Agency, double Exact, LinearExpr Pounds)> rows = [];
    private readonly List<(string Agency, PlanLot Lot, Variable Pounds)> cells = [];

    /// <summary>Agencies whose visits rule out any more food. Like pinned ones, they are no part of the objective.</summary>
    private readonly HashSet<string> outOfTime = [];

    public ReferenceLp(PlanRequest request, Plan plan)
    {
        Dictionary<long, LinearExpr> taken = request.Lots.ToDictionary(lot => lot.Id, _ => Zero());
        foreach ((PlanAgency agency, PlanShare share) in request.Agencies.Zip(plan.Shares).Where(pair => pair.Second.Reason.TakesPart()))
        {
            LinearExpr[] stored = [Zero(), Zero(), Zero()];
            PlanLot[] allowed =
                [.. request.Lots.Where(lot => (lot.Program == "" || agency.Programs.Contains(lot.Program)) && !agency.Excludes.Contains(lot.Category))];
            foreach (DateOnly? visit in agency.Visits?.Cast<DateOnly?>() ?? [null])
            {
                LinearExpr[] atVisit = [Zero(), Zero(), Zero()];
                foreach (PlanLot lot in allowed.Where(lot => !(visit < lot.Arrives || visit > lot.GoodUntil)))
                {
                    Variable pounds = solver.MakeNumVar(0, double.PositiveInfinity, "");
                    cells.Add((agency.Id, lot, pounds));
                    taken[lot.Id] += pounds;
                    stored[(int)lot.Storage] += pounds;
                    atVisit[(int)lot.Storage] += pounds;
                }

                solver.Add(atVisit[1] <= Math.Max(0, (agency.RefrigeratedAtVisit?.Value ?? 1e6) - Kept(Storage.Refrigerated, visit)));
                solver.Add(atVisit[2] <= Math.Max(0, (agency.FrozenAtVisit?.Value ?? 1e6) - Kept(Storage.Frozen, visit)));
            }

            double Kept(Storage? storage, DateOnly? visit = null) => agency.Kept
                .Where(line => visit is null || line.Visit == visit)
                .Where(line => storage is null || request.Lots.Single(lot => lot.Id == line.LotId).Storage == storage)
                .Sum(line => line.Pounds.Value);
            LinearExpr total = stored[0] + stored[1] + stored[2] + Kept(null);
            solver.Add(stored[1] <= Math.Max(0, (agency.Refrigerated?.Value ?? 1e6) - Kept(Storage.Refrigerated)));
            solver.Add(stored[2] <= Math.Max(0, (agency.Frozen?.Value ?? 1e6) - Kept(Storage.Frozen)));
            solver.Add(agency.Pinned is Pounds pin ? total == pin.Value
                : total <= Math.Max(Kept(null), Math.Min(agency.Demand.Value, agency.Capacity?.Value ?? 1e6)));
            rows.Add((agency, share.ExactPounds, total));

            PlanLot[] suitable = [.. allowed.Where(lot => Free(lot) > 0 && lot.Storage switch
            {
                Storage.Refrigerated => agency.Refrigerated != Pounds.Zero && agency.RefrigeratedAtVisit != Pounds.Zero,
                Storage.Frozen => agency.Frozen != Pounds.Zero && agency.FrozenAtVisit != Pounds.Zero,
                _ => true,
            })];
            if (agency.Visits is [] || (suitable.Length > 0 && !cells.Any(cell => cell.Agency == agency.Id && suitable.Contains(cell.Lot))))
            {
                outOfTime.Add(agency.Id);
            }
        }

        foreach (PlanLot lot in request.Lots)
        {
            solver.Add(taken[lot.Id] <= Free(lot));
        }

        double Free(PlanLot lot)
        {
            long free = lot.Pounds.Hundredths - request.Agencies.SelectMany(agency => agency.Kept).Where(line => line.LotId == lot.Id)
                .Sum(line => line.Pounds.Hundredths);
            return (free - (free % (lot.CasePounds?.Hundredths ?? 1))) / 100.0;
        }
    }

    private IEnumerable<(PlanAgency Agency, double Exact, LinearExpr Pounds)> Unpinned =>
        rows.Where(row => row.Agency.Pinned is null && !outOfTime.Contains(row.Agency.Id));

    public void Dispose() => solver.Dispose();

    public double MaximumFlow() => Maximum(rows.Aggregate(Zero(), (sum, row) => sum + row.Pounds));

    /// <summary>The paper's objective. A fill rate counts up to the ceiling, which only kept food can pass.</summary>
    public double Optimum(double theta)
    {
        Variable ceiling = solver.MakeNumVar(0, 1, "");
        LinearExpr objective = Zero();
        foreach ((PlanAgency agency, _, LinearExpr pounds) in Unpinned)
        {
            Variable fill = solver.MakeNumVar(0, 1, "");
            solver.Add(fill <= ceiling);
            solver.Add(fill * agency.Demand.Value <= pounds);
            objective += fill - (theta * (ceiling - fill));
        }

        return Maximum(objective);
    }

    /// <summary>The same objective for the plan's exact shares, at the best ceiling that no new food passes.</summary>
    public double Objective(double theta)
    {
        double[] fills = [.. Unpinned.Select(row => Math.Min(1, row.Exact / row.Agency.Demand.Value))];
        double lowest = Unpinned.Where(row => row.Exact > row.Agency.Kept.Sum(line => line.Pounds.Value) + 1e-6)
            .Select(row => row.Exact / row.Agency.Demand.Value).Append(0).Max();
        return fills.Where(fill => fill > lowest).Append(lowest)
            .Max(ceiling => fills.Sum(fill => Math.Min(fill, ceiling) - (theta * Math.Max(0, ceiling - fill))));
    }

    public bool CarriesTheExactShares() => Holding(rows, () => solver.Solve() == Solver.ResultStatus.OPTIMAL);

    /// <summary>The most that any agency could gain without taking from one that is filled no better. It is 0 only for the max-min shares.</summary>
    public double LargestFairGain() => Unpinned.Select(row => Holding(
        Unpinned.Where(other => other.Exact / other.Agency.Demand.Value <= (row.Exact / row.Agency.Demand.Value) + 1e-7),
        () => Maximum(row.Pounds) - row.Exact)).Append(0).Max();

    /// <summary>The same for fill rates over the catch-up window, with no agency below its floor and no more pounds in all.</summary>
    public double LargestFairGain(CatchUpTerms terms, Plan usual)
    {
        double Fill(PlanAgency agency, double exact) =>
            (terms.Standings[agency.Id].Had.Value + agency.Owed.Value + exact) / (terms.Standings[agency.Id].Need + agency.Demand).Value;

        solver.Add(rows.Aggregate(Zero(), (sum, row) => sum + row.Pounds) <= rows.Sum(row => row.Exact) + 1e-7);
        foreach ((PlanAgency agency, double exact, LinearExpr pounds) in Unpinned)
        {
            double floor = terms.Floor * usual.Shares.Single(share => share.AgencyId == agency.Id).ExactPounds;
            solver.Add(pounds >= Math.Min(floor, exact) - 1e-8);
        }

        return Unpinned.Select(row => Holding(
            Unpinned.Where(other => Fill(other.Agency, other.Exact) <= Fill(row.Agency, row.Exact) + 1e-7),
            () => Maximum(row.Pounds) - row.Exact)).Append(0).Max();
    }

    /// <summary>What an agency could gain without taking from anyone.</summary>
    public double FreeGain(string id) => Holding(rows, () => rows.Where(row => row.Agency.Id == id).Sum(row => Maximum(row.Pounds) - row.Exact));

    /// <summary>The pounds that agencies lack of the common mix: in the plan, and at least, with the same totals from the same lots.</summary>
    public (double Planned, double Least) PoundsOffTheMix(PlanRequest request, Plan plan)
    {
        PlanLine[] all = [.. plan.Shares.SelectMany(share => share.Lines)];
        (double planned, LinearExpr lacking) = (0, Zero());
        foreach (PlanLot lot in request.Lots)
        {
            solver.Add(Sum(cells.Where(cell => cell.Lot == lot)) == all.Where(line => line.LotId == lot.Id).Sum(line => line.Pounds.Value));
        }

        foreach (PlanShare share in plan.Shares.Where(share => share.Reason.TakesPart() && all.Length > 0))
        {
            solver.Add(Sum(cells.Where(cell => cell.Agency == share.AgencyId)) == share.Pounds.Value);
            foreach (string category in request.Lots.Select(lot => lot.Category).Distinct())
            {
                double fair = share.Pounds.Value * Of(category, all) / all.Sum(line => line.Pounds.Value);
                Variable lacks = solver.MakeNumVar(0, double.PositiveInfinity, "");
                solver.Add(lacks + Sum(cells.Where(cell => cell.Agency == share.AgencyId && cell.Lot.Category == category)) >= fair);
                (planned, lacking) = (planned + Math.Max(0, fair - Of(category, share.Lines)), lacking + lacks);
            }
        }

        return (planned, -Maximum(-lacking));

        double Of(string category, IEnumerable<PlanLine> lines) =>
            lines.Where(line => request.Lots.Single(lot => lot.Id == line.LotId).Category == category).Sum(line => line.Pounds.Value);

        LinearExpr Sum(IEnumerable<(string, PlanLot, Variable Pounds)> some) => some.Aggregate(Zero(), (sum, cell) => sum + cell.Pounds);
    }

    private T Holding<T>(IEnumerable<(PlanAgency Agency, double Exact, LinearExpr Pounds)> held, Func<T> solve)
    {
        Constraint[] floors = [.. held.Select(row => solver.Add(row.Pounds >= row.Exact - 1e-8))];
        T result = solve();
        Array.ForEach(floors, floor => floor.SetLb(double.NegativeInfinity));
        return result;
    }

    private LinearExpr Zero() => 0 * solver.MakeNumVar(0, 0, "");

    private double Maximum(LinearExpr objective)
    {
        solver.Maximize(objective);
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
