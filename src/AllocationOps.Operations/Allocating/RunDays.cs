using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Periods;
using AllocationOps.Model.Text;
using AllocationOps.Operations.History;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Runs;
using Microsoft.EntityFrameworkCore;

namespace AllocationOps.Operations.Allocating;

/// <summary>Keeps periods with live runs from overlapping.</summary>
internal static class RunDays
{
    public static void RefuseOverlap(FoodBankDb db, Period period)
    {
        string[] others = [.. Overlapping(db, period).Where(run => run.HasFood).Select(run => run.Period.ToString()).Distinct()];
        if (others.Length > 0)
        {
            throw new InputException(
                $"{period} shares days with {Words.Series(others)}, which {(others.Length == 1 ? "has a run" : "have runs")}. " +
                $"A day is allocated only once: choose another period, or cancel what it overlaps.");
        }
    }

    /// <summary>Overlapping runs that had no food give way.</summary>
    public static void Take(Installation bank, FoodBankDb db, Period period)
    {
        foreach (Run empty in Overlapping(db, period).Where(run => !run.HasFood))
        {
            RunLifecycle.End(bank, db, empty, RunStatus.Superseded);
            RunMail.Cancelled(bank, db, empty, mail: false);
            RollUpTables.Refresh(db, empty);
            FreeUnlessLive(db, empty.Period);
        }

        if (!Days(db, period).Any())
        {
            db.InsertAll(period.Days.Select(day => new RunDay { Day = day, Period = period }));
        }
    }

    public static void FreeUnlessLive(FoodBankDb db, Period period)
    {
        if (RunLookup.Current(db, period) is not { IsLive: true })
        {
            Days(db, period).ExecuteDelete();
        }
    }

    private static IQueryable<RunDay> Days(FoodBankDb db, Period period) => db.Set<RunDay>().Where(day => day.Period == period);

    private static List<Run> Overlapping(FoodBankDb db, Period period)
    {
        (DateOnly first, DateOnly last) = (period.FirstDay, period.LastDay);
        List<Period> taken = [.. db.Set<RunDay>().Where(day => day.Day >= first && day.Day <= last && day.Period != period).Select(day => day.Period).Distinct()];

        // Asked period by period, so that years of other runs are not scanned.
        return [.. taken.SelectMany(other => db.Runs.Where(run => run.Period == other).ToList()).Where(run => run.IsLive).OrderBy(run => run.FirstDay)];
    }
}
