using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Optimization.Planning;

namespace AllocationOps.Operations.Runs;

internal enum VisitState
{
    Expected,
    Collected,
    DidNotCome,

    /// <summary>Its day has passed with no receipt, so its food is presumed collected.</summary>
    Passed,
}

/// <summary>One agency's visit in one run.</summary>
/// <param name="Day">Null for an agency with no calendar, which may come on any day of the period.</param>
/// <param name="Lines">Empty for an agency that did not come, once a later revision has shared its food out again.</param>
/// <param name="Collected">What the receipts show.</param>
internal sealed record BookedVisit(Run Run, Allocation Share, DateOnly? Day, IReadOnlyList<BookedLine> Lines, VisitState State, Pounds Collected)
{
    public Pounds Pounds => Lines.Total(line => line.Pounds);
}

internal sealed record BookedLine(RunLot Lot, Pounds Pounds);

/// <summary>Who comes when, for what, and whether they have come. A visit with neither food nor a receipt is not listed.</summary>
internal static class VisitBook
{
    /// <summary>The visits of one day, and the agencies that may come on any day of its period.</summary>
    public static IReadOnlyList<BookedVisit> On(Installation bank, FoodBankDb db, DateOnly day) => Between(bank, db, day, day);

    /// <summary>As <see cref="On"/>, for several days.</summary>
    public static IReadOnlyList<BookedVisit> Between(Installation bank, FoodBankDb db, DateOnly first, DateOnly last)
    {
        List<Period> periods =
            [.. db.Runs.Where(run => run.ReleasedAt != null && run.FirstDay <= last && run.LastDay >= first).Select(run => run.Period).Distinct()];
        return
        [
            .. periods.OrderBy(period => period.FirstDay).SelectMany(period => In(bank, db, period))
                .Where(visit => visit.Day is null || (first <= visit.Day && visit.Day <= last)),
        ];
    }

    /// <summary>The visits of the run in force. Of a cancelled run, only those that it did not call off.</summary>
    public static IReadOnlyList<BookedVisit> In(Installation bank, FoodBankDb db, Period period) => RunLookup.LastReleased(db, period) is Run run
        ? [.. Of(bank, db, StoredRun.Load(db, run)).Where(visit => run.Status == RunStatus.Released || visit.State != VisitState.Expected)]
        : [];

    /// <summary>The visits of any run, by day and then by name. Those with no day come last.</summary>
    public static IReadOnlyList<BookedVisit> Of(Installation bank, FoodBankDb db, StoredRun stored)
    {
        Run run = stored.Run;
        Dictionary<string, Pickup> pickups = Pickup.In(db, run.Period);
        DateOnly passedBefore = Promise.StoodUntil(bank, run);

        IEnumerable<BookedVisit> VisitsOf(Allocation share)
        {
            var order = Order.Of(stored, share);
            Pickup pickup = pickups.GetValueOrDefault(share.AgencyId) ?? new Pickup();
            foreach (DateOnly? day in order.Lines.Select(order.VisitOf).Union(pickup.Visits.Cast<DateOnly?>()))
            {
                PlanLine[] lines = [.. order.At(day)];
                Pounds collected = lines.Total(pickup.CollectedOf);
                bool hasPassed = (day ?? run.LastDay) < passedBefore;
                bool hasReceipt = day is DateOnly visit && pickup.Visits.Contains(visit);
                bool allComesBack = lines.All(line => pickup.Returned(line, periodIsOver: hasPassed || hasReceipt) == line.Pounds);
                VisitState state = collected > Pounds.Zero ? VisitState.Collected
                    : allComesBack ? VisitState.DidNotCome
                    : hasPassed ? VisitState.Passed
                    : VisitState.Expected;
                IEnumerable<BookedLine> byLot = lines.GroupBy(line => line.LotId)
                    .Select(same => new BookedLine(stored.Lots[same.Key], same.Total(line => line.Pounds)));
                yield return new BookedVisit(run, share, day, [.. byLot], state, collected);
            }
        }

        return [.. stored.Allocations.SelectMany(VisitsOf).OrderBy(visit => visit.Day ?? DateOnly.MaxValue)];
    }
}
