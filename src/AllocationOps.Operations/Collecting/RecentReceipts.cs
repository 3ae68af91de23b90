using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Operations.Runs;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Collecting;

/// <summary>How the visits of some days were recorded.</summary>
internal sealed class RecentReceipts
{
    private const int HabitDays = 7;

    private readonly ILookup<(Period, string), Receipt> ofAgency;
    private readonly HashSet<DateOnly> daysWithACollection;

    public RecentReceipts(FoodBankDb db, DateOnly first, DateOnly last)
    {
        DateOnly earliest = first.AddDays(-HabitDays);
        IQueryable<Period> periods = db.Runs.Where(run => run.LastDay >= earliest && run.FirstDay <= last).Select(run => run.Period);
        List<Receipt> receipts = [.. db.Receipts.AsNoTracking().Where(receipt => periods.Contains(receipt.Period))];
        ofAgency = receipts.ToLookup(receipt => (receipt.Period, receipt.AgencyId));
        daysWithACollection =
        [
            .. receipts.Where(receipt => !receipt.ByAgency && receipt.Pounds > Pounds.Zero)
                .Select(receipt => receipt.Visit ?? receipt.Date ?? receipt.Period.FirstDay),
        ];
    }

    /// <summary>
    /// Whether staff recorded a collection on this day or in the week before it. If they did not, a visit with no receipt is
    /// normal, and says nothing about whether the agency came.
    /// </summary>
    public bool WereKeptOn(DateOnly day) => daysWithACollection.Any(other => day.AddDays(-HabitDays) <= other && other <= day);

    public bool AreOnlyAMark(BookedVisit visit) =>
        ofAgency[(visit.Run.Period, visit.Share.AgencyId)].Where(receipt => receipt.Visit == visit.Day).ToList()
            is [{ LotId: null, Date: null, SignedBy: "", ByAgency: false }];
}
