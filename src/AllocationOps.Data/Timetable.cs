using AllocationOps.Model.Periods;
using Quartz;

namespace AllocationOps.Data;

/// <summary>An instant, in UTC, at which the worker fires, and the period that it then allocates.</summary>
internal sealed record Firing(DateTime At, Period Period);

internal static class Timetable
{
    /// <summary>Fewer than asked for only when the cron expression names years that run out.</summary>
    public static IReadOnlyList<Firing> Next(Installation bank, int count) => [.. After(bank, bank.UtcNow).Take(count)];

    public static IEnumerable<Firing> After(Installation bank, DateTime utc)
    {
        CronExpression cron = bank.Settings.Schedule.CronIn(bank.Zone);
        for (DateTimeOffset? next = cron.GetNextValidTimeAfter(utc); next is DateTimeOffset at; next = cron.GetNextValidTimeAfter(at))
        {
            yield return At(bank, at.UtcDateTime);
        }
    }

    /// <summary>The periods of a firing and of those after it, up to an instant. Oldest first, each once.</summary>
    public static IReadOnlyList<Period> PeriodsFrom(Installation bank, DateTime first, DateTime until)
    {
        var periods = new List<Period>();
        for (Firing? firing = At(bank, first); firing?.At <= until; firing = After(bank, Later(bank, firing.At)).FirstOrDefault())
        {
            periods.Add(firing.Period);
        }

        return [.. periods.Distinct()];
    }

    private static Firing At(Installation bank, DateTime utc) => new(utc, bank.Settings.Schedule.PeriodFor(DateOnly.FromDateTime(bank.Local(utc))));

    /// <summary>The last second of its hour on the local clock: no day ends sooner, and a cron that fires every second is walked quickly.</summary>
    private static DateTime Later(Installation bank, DateTime utc) => utc.AddSeconds(3599 - ((int)bank.Local(utc).TimeOfDay.TotalSeconds % 3600));
}
