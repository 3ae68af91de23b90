using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Runs;

/// <summary>A run with all that it stored, read once for showing, printing or mailing.</summary>
internal sealed record StoredRun(
    Run Run,
    IReadOnlyList<Allocation> Allocations,
    ILookup<string, AllocationLine> Lines,
    IReadOnlyDictionary<long, RunLot> Lots,
    IReadOnlyList<Adjustment> Adjustments)
{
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
        [.. db.Adjustments.AsNoTracking().Where(row => row.RunId == run.Id && (agencyId == null || row.AgencyId == agencyId))]);
}
