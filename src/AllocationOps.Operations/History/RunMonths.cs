using AllocationOps.Data.Records;

namespace AllocationOps.Operations.History;

/// <summary>Some runs, as the months all of whose runs are among them, and the ids of the rest.</summary>
internal sealed record RunCover(IReadOnlyList<string> Months, IReadOnlyList<long> RunIds);

/// <summary>Which released runs each month's stored sums hold.</summary>
internal sealed class RunMonths(ILookup<string, (long Id, DateOnly FirstDay)> months)
{
    /// <summary>Every run that shares a month with another starts within this many days of it.</summary>
    private const int Margin = 35;

    /// <summary>Enough to cover any stretch within these days.</summary>
    public static RunMonths Around(FoodBankDb db, DateOnly firstDay, DateOnly lastDay)
    {
        (DateOnly from, DateOnly to) = (firstDay.AddDays(-Margin), lastDay.AddDays(Margin));
        return new RunMonths(db.Runs.Where(run => run.Status == RunStatus.Released && run.FirstDay >= from && run.FirstDay <= to)
            .Select(run => new { run.Id, run.Month, run.FirstDay }).ToLookup(run => run.Month, run => (run.Id, run.FirstDay)));
    }

    /// <summary>The runs that start on the days given.</summary>
    public RunCover Cover(DateOnly firstDay, DateOnly lastDay)
    {
        bool Wanted((long Id, DateOnly FirstDay) run) => run.FirstDay >= firstDay && run.FirstDay <= lastDay;
        return new RunCover(
            [.. months.Where(runs => runs.All(Wanted)).Select(runs => runs.Key)],
            [.. months.Where(runs => !runs.All(Wanted)).SelectMany(runs => runs.Where(Wanted)).Select(run => run.Id)]);
    }
}
