using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

/// <summary>A run with all that it stored, read once for showing, printing or mailing.</summary>
internal sealed record StoredRun(
    Run Run,
    IReadOnlyList<Allocation> Allocations,
    ILookup<string, AllocationLine> Lines,
    IReadOnlyDictionary<long, RunLot> Lots,
    IReadOnlyList<Adjustment> Adjustments,
    ILookup<string, VisitLine> VisitLines)
{
    /// <summary>The largest first.</summary>
    public IEnumerable<RunLot> ReservedLots =>
        Lots.Values.Where(lot => lot.Reserved > Pounds.Zero).OrderByDescending(lot => lot.Reserved).ThenBy(lot => lot.LotId);

    /// <summary>An agency's food by visit, and then by lot. What belongs to no visit comes first.</summary>
    public IReadOnlyList<PlanLine> LinesByVisit(string agencyId) => Split(Lines[agencyId], VisitLines[agencyId]);

    /// <summary>As <see cref="LinesByVisit"/>, given one agency's rows.</summary>
    public static IReadOnlyList<PlanLine> Split(IEnumerable<AllocationLine> lines, IEnumerable<VisitLine> visitLines)
    {
        ILookup<long, VisitLine> ofLot = visitLines.ToLookup(line => line.LotId);
        IEnumerable<PlanLine> atVisits = visitLines.Select(line => new PlanLine(line.LotId, line.Pounds, line.Visit));
        IEnumerable<PlanLine> atNoVisit = lines
            .Select(line => new PlanLine(line.LotId, line.Pounds - ofLot[line.LotId].Total(part => part.Pounds)))
            .Where(line => line.Pounds > Pounds.Zero);
        return [.. atNoVisit.Concat(atVisits).OrderBy(line => line.Visit).ThenBy(line => line.LotId)];
    }

    /// <summary>Allocations come in order of name. With an agency's id, only its allocation, lines and adjustment are read.</summary>
    public static StoredRun Load(FoodBankDb db, Run run, string? agencyId = null) => new(
        run,
        [
            .. db.Allocations.AsNoTracking().Where(row => row.RunId == run.Id && (agencyId == null || row.AgencyId == agencyId)).AsEnumerable()
                .OrderBy(row => row.Name, StringComparer.InvariantCultureIgnoreCase).ThenBy(row => row.AgencyId, StringComparer.Ordinal),
        ],
        db.AllocationLines.AsNoTracking().Where(row => row.RunId == run.Id && (agencyId == null || row.AgencyId == agencyId)).AsEnumerable()
            .OrderBy(row => row.LotId).ToLookup(row => row.AgencyId),
        db.RunLots.AsNoTracking().Where(row => row.RunId == run.Id).ToDictionary(row => row.LotId),
        [.. db.Adjustments.AsNoTracking().Where(row => row.RunId == run.Id && (agencyId == null || row.AgencyId == agencyId))],
        db.VisitLines.AsNoTracking().Where(row => row.RunId == run.Id && (agencyId == null || row.AgencyId == agencyId))
            .ToLookup(row => row.AgencyId));
}
