using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Operations.Runs;

namespace AllocationOps.Operations.History;

/// <summary>The pounds of one agency's allocation that went back to stock.</summary>
internal sealed record AgencyReturn(long RunId, string AgencyId, Pounds Pounds);

/// <summary>Splits each run's returned pounds among its agencies.</summary>
internal static class AgencyReturns
{
    /// <summary>For the released runs that start on the days given, and for one agency if it is named.</summary>
    public static List<AgencyReturn> Over(FoodBankDb db, DateOnly firstDay, DateOnly lastDay, string? agencyId = null)
    {
        IQueryable<Run> runs = db.Runs.Where(run =>
            run.Status == RunStatus.Released && run.FirstDay >= firstDay && run.FirstDay <= lastDay && run.Returned > Pounds.Zero);
        IQueryable<Allocation> collectedLess = db.Allocations.Where(row => row.Collected < row.Pounds);
        if (agencyId is not null)
        {
            runs = runs.Where(run => collectedLess.Any(row => row.RunId == run.Id && row.AgencyId == agencyId));
        }

        IQueryable<long> runIds = runs.Select(run => run.Id);
        ILookup<long, AgencyReturn> shortfalls = collectedLess.Where(row => runIds.Contains(row.RunId))
            .Select(row => new { row.RunId, row.AgencyId, row.Pounds, row.Collected }).AsEnumerable()
            .ToLookup(row => row.RunId, row => new AgencyReturn(row.RunId, row.AgencyId, row.Pounds - (row.Collected ?? row.Pounds)));

        // Usually every shortfall came back whole, and the run's lines need not be read.
        return
        [
            .. runs.ToList()
                .SelectMany(run => shortfalls[run.Id].Total(row => row.Pounds) == run.Returned ? shortfalls[run.Id] : FromReceipts(db, run))
                .Where(row => agencyId is null || row.AgencyId == agencyId),
        ];
    }

    private static IEnumerable<AgencyReturn> FromReceipts(FoodBankDb db, Run run)
    {
        List<Receipt> receipts = [.. db.Receipts.Where(row => row.Period == run.Period)];
        bool settled = receipts.TrueForAll(receipt => receipt.Settled);
        Dictionary<string, Order> orders = Order.AllIn(db, run.Id);
        return Pickup.Of(db, receipts).Select(pickup => new AgencyReturn(
            run.Id, pickup.Key, orders.GetValueOrDefault(pickup.Key, Order.None).Lines.Total(line => pickup.Value.Returned(line, settled))));
    }
}
