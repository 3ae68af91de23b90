using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Runs;

/// <summary>A period's question, put again for analysis.</summary>
internal static class RunSnapshot
{
    /// <summary>The run's own agencies, lots, policy and pins. What was collected or owed at the time is not part of it.</summary>
    public static PlanRequest Request(StoredRun stored)
    {
        Dictionary<string, Pounds?> pins = stored.Adjustments.ToDictionary(row => row.AgencyId, row => row.Pinned);
        IEnumerable<PlanAgency> agencies = stored.Allocations
            .Where(row => row.Reason is not (ShareReason.Inactive or ShareReason.Merged or ShareReason.LeftOutByStaff or ShareReason.NotCollectionDay))
            .Select(row => new PlanAgency(row.AgencyId, row.Name, row.Demand, row.CapacityStated ? row.Capacity : null)
            {
                Refrigerated = row.Refrigerated,
                Frozen = row.Frozen,
                Programs = Lists.Split(row.Programs),
                Excludes = Lists.Split(row.Excludes),
                Pinned = IsHeld(row) ? row.Pounds : null,
                Kept = IsHeld(row) ? [.. stored.Lines[row.AgencyId].Select(line => new PlanLine(line.LotId, line.Pounds))] : [],
            });
        IEnumerable<PlanLot> lots = stored.Lots.Values.OrderBy(lot => lot.LotId).Select(lot =>
            new PlanLot(lot.LotId, lot.Offered, lot.GoodUntil)
            {
                Storage = lot.Storage,
                Program = lot.Program,
                Category = lot.Category,
                Product = lot.Product,
                CasePounds = lot.CasePounds,
            });
        return new PlanRequest(Policy.Parse(stored.Run.Policy), [.. agencies], [.. lots]);

        bool IsHeld(Allocation row) => row.Reason == ShareReason.Declined || pins.GetValueOrDefault(row.AgencyId) is not null;
    }
}
