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
    /// <summary>The run's own agencies, lots, dates, policy and pins. What was collected or owed at the time is not part of it.</summary>
    public static PlanRequest Request(StoredRun stored)
    {
        Dictionary<string, Pounds?> pins = stored.Adjustments.ToDictionary(row => row.AgencyId, row => row.Pinned);
        IEnumerable<PlanAgency> agencies = stored.Allocations
            .Where(row => row.Reason is not (ShareReason.Inactive or ShareReason.Merged or ShareReason.LeftOutByStaff or ShareReason.NotCollectionDay))
            .Select(row => new PlanAgency(row.AgencyId, row.Name, row.Demand, row.CapacityStated ? row.Capacity : null)
            {
                Refrigerated = row.Refrigerated,
                Frozen = row.Frozen,
                Visits = Visits(stored, row),
                RefrigeratedAtVisit = row.RefrigeratedAtVisit,
                FrozenAtVisit = row.FrozenAtVisit,
                Programs = Lists.Split(row.Programs),
                Excludes = Lists.Split(row.Excludes),
                More = Lists.Split(row.More),
                Less = Lists.Split(row.Less),
                Pinned = IsHeld(row) ? row.Pounds : null,
                Kept = IsHeld(row) ? stored.LinesByVisit(row.AgencyId) : [.. Passed(stored, row)],
            });
        IEnumerable<PlanLot> lots = stored.Lots.Values.Where(lot => lot.Offered > Pounds.Zero).OrderBy(lot => lot.LotId).Select(lot =>
            new PlanLot(lot.LotId, lot.Offered, lot.GoodUntil)
            {
                Arrives = lot.Arrives ?? DateOnly.MinValue,
                Storage = lot.Storage,
                Program = lot.Program,
                Category = lot.Category,
                Product = lot.Product,
                CasePounds = lot.CasePounds,
            });
        return new PlanRequest(Policy.Parse(stored.Run.Policy), [.. agencies], [.. lots]);

        bool IsHeld(Allocation row) => row.Reason == ShareReason.Declined || pins.GetValueOrDefault(row.AgencyId) is not null;
    }

    private static DateOnly[]? Visits(StoredRun stored, Allocation share) =>
        share.Visits.Length == 0 ? null : [.. DateLists.Split(share.Visits).Where(visit => visit >= stored.Run.FirstOpenDay)];

    /// <summary>No policy could have changed the visits that had passed when the run was made.</summary>
    private static IEnumerable<PlanLine> Passed(StoredRun stored, Allocation share)
    {
        var order = Order.Of(stored, share);
        return order.Lines.Where(line => order.VisitOf(line) < stored.Run.FirstOpenDay);
    }
}
