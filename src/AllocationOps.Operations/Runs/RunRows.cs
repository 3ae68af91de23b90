using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Runs;

/// <summary>A plan's lines and lots as a run stores them.</summary>
internal static class RunRows
{
    public static IEnumerable<AllocationLine> Lines(long runId, string agencyId, IEnumerable<PlanLine> lines) =>
        from line in lines
        group line by line.LotId into ofLot
        select new AllocationLine { RunId = runId, AgencyId = agencyId, LotId = ofLot.Key, Pounds = ofLot.Total(part => part.Pounds) };

    public static IEnumerable<VisitLine> VisitLines(long runId, string agencyId, IEnumerable<PlanLine> lines)
    {
        foreach (PlanLine line in lines)
        {
            if (line.Visit is DateOnly visit)
            {
                yield return new VisitLine { RunId = runId, AgencyId = agencyId, LotId = line.LotId, Visit = visit, Pounds = line.Pounds };
            }
        }
    }

    public static RunLot Lot(long runId, OfferedLot offer, Pounds heldLater, Pounds allocated, LeftoverReason? leftover) => new()
    {
        RunId = runId,
        LotId = offer.Lot.Id,
        Code = offer.Lot.Code,
        Product = offer.Lot.Product,
        Category = offer.Lot.Category,
        Storage = offer.Lot.Storage,
        Program = offer.Lot.Program,
        Arrives = offer.Lot.Date,
        GoodUntil = offer.GoodUntil,
        DateStated = offer.Lot.Expires is not null,
        CasePounds = offer.Lot.CasePounds,
        Received = offer.Lot.Received,
        Offered = offer.Pounds,
        Reserved = offer.Reserved,
        HeldLater = heldLater,
        Allocated = allocated,
        LeftoverReason = leftover,
    };
}
