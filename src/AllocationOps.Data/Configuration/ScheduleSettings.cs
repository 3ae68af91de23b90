using AllocationOps.Model.Periods;
using Quartz;

namespace AllocationOps.Data.Configuration;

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

    /// <summary>The longest that a firing waits for an inbox file that is still being written.</summary>
    public int InboxWaitSeconds { get; init; }

    /// <summary>Schedule:Cron, or else 02:00 on each period's first day.</summary>
    public CronExpression CronIn(TimeZoneInfo zone) => new(Cron.Length > 0 ? Cron : Cadence switch
    {
        Cadence.Daily => "0 0 2 * * ?",
        Cadence.Weekly => "0 0 2 ? * MON",
        _ => "0 0 2 1 * ?",
    }, zone);

    /// <summary>The period that a run on this day allocates.</summary>
    public Period PeriodFor(DateOnly day) =>
        Allocates == AllocatedPeriod.Next ? Period.Holding(day, Cadence).Next : Period.Holding(day, Cadence);

    public IEnumerable<SettingProblem> Problems()
    {
        if (Cron.Length > 0 && !CronExpression.TryParse(Cron, out _))
        {
            // Quartz's fields differ from crontab's, and so does its numbering of weekdays.
            string remedy = CronExpression.TryParse(Cron, CronFormat.Unix, out CronExpression? same)
                ? $"Quartz writes that schedule as \"{same.CronExpressionString}\"."
                : "Write six fields, such as \"0 0 2 ? * MON\".";
            yield return SettingProblem.InValue("Schedule:Cron",
                $"\"{Cron}\" is not a Quartz cron expression. {remedy}");
        }

        if (InboxWaitSeconds is < 0 or > 900)
        {
            yield return new("Schedule:InboxWaitSeconds",
                $"is {InboxWaitSeconds}. Use a number from 0 to 900, such as 120.");
        }
    }
}
