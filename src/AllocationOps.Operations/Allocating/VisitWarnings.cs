using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;
using AllocationOps.Operations.Runs;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Allocating;

/// <summary>Tells staff what passed and moved visits mean for a run or a cancellation.</summary>
internal static class VisitWarnings
{
    public static IEnumerable<Message> OfRun(Installation bank, Period period, RunInputs inputs)
    {
        Promise promise = inputs.Promise;
        bool isFirst = promise.Run is not { Status: RunStatus.Released, HasFood: true };
        Participant[] taking = [.. inputs.Participants.Where(participant => participant.Standing is null)];
        Participant[] missed = Array.FindAll(taking, one => one is { Visits.Count: > 0, ForPlanning: { Visits: [], Kept: [] } });
        if (isFirst && missed.Length > 0)
        {
            string who = Words.Series([.. missed.Select(one => $"{one.Agency.Name} ({bank.Format.Day(one.Visits[^1])})")], most: 10);
            yield return $"This run misses {who}, whose last visit in {period} has passed. {new RunRemedy.RunNextPeriod(period.Next.ToString())}";
        }

        if (!isFirst && period.IsOver(bank.Today) && inputs.Participants.Any(participant => participant.Visits.Count > 0))
        {
            yield return $"{period} is over, so the food of its visits stays as it was. Only agencies with no calendar were planned again.";
        }

        string[] moved =
        [
            .. from one in taking
               from visit in one.ForPlanning.Kept.Select(line => line.Visit).OfType<DateOnly>().Distinct()
               where promise.IsOpen(one.Agency.Id, visit) && one.Figures.Visits?.Contains(visit) == false
               select $"{one.Agency.Name} ({bank.Format.Day(visit)})",
        ];
        if (moved.Length > 0)
        {
            yield return $"Food is still promised for visits that are off the calendar: {Words.Series(moved)}. {new RunRemedy.ReviseToMoveFood(period.ToString())}";
        }
    }

    /// <summary>For a released run that has just been cancelled.</summary>
    public static IEnumerable<Message> OfCancellation(Installation bank, FoodBankDb db, Run run)
    {
        BookedVisit[] presumed = [.. VisitBook.In(bank, db, run.Period).Where(visit => visit is { Day: not null, State: VisitState.Passed })];
        if (presumed.Length > 0)
        {
            string who = Words.Series([.. presumed.Select(visit => visit.Share.Name).Distinct()]);
            yield return $"{presumed.Total(visit => visit.Pounds)} for visits that have passed is presumed collected by {who}, and is not back in stock. " +
                $"If any of it is still here, record a receipt for that visit.";
        }

        if (MayHaveCome(bank, db, run) is [_, ..] names)
        {
            yield return $"The collection day of {Words.Series(names)} has passed, but this run planned no visits for them, " +
                $"so their food is back in stock. If they came, record their receipts now.";
        }
    }

    private static string[] MayHaveCome(Installation bank, FoodBankDb db, Run run)
    {
        IQueryable<string> unreceipted = db.Allocations
            .Where(row => row.RunId == run.Id && row.Visits == "" && row.Pounds > Pounds.Zero && row.Collected == null)
            .Select(row => row.AgencyId);
        return
        [
            .. db.Agencies.AsNoTracking().Include(agency => agency.Overrides).Where(agency => unreceipted.Contains(agency.Id)).AsEnumerable()
                .Where(agency => VisitCalendar.Between(agency, run.FirstDay, run.LastDay).Any(visit => visit < bank.Today))
                .Select(agency => agency.Name).Order(StringComparer.Ordinal),
        ];
    }
}
