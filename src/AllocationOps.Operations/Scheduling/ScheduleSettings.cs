using AllocationOps.Operations.Periods;

namespace AllocationOps.Operations.Scheduling;

internal enum AllocatedPeriod
{
    Current,
    Next,
}

internal sealed class ScheduleSettings
{
    public Cadence Cadence { get; init; }

    public string Cron { get; init; } = "";

    public AllocatedPeriod Allocates { get; init; }

    /// <summary>The period that a run on this day allocates.</summary>
    public Period PeriodFor(DateOnly day) =>
        Allocates == AllocatedPeriod.Next ? Period.Holding(day, Cadence).Next : Period.Holding(day, Cadence);

    public IEnumerable<string> Problems()
    {
        if (Cron.Length > 0 && !Quartz.CronExpression.TryParse(Cron, out _))
        {
            yield return $"Schedule:Cron: \"{Cron}\" is not a Quartz cron expression. Write six fields, such as \"0 0 2 ? * MON\".";
        }
    }
}
