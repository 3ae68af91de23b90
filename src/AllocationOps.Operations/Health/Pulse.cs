using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Scheduling;
using Microsoft.Extensions.Logging;

namespace AllocationOps.Operations.Health;

/// <summary>What anyone may know of the worker's health: fixed words only, with no name, figure or error text.</summary>
internal sealed record Pulse(string Status, string Database, string Run, string Mail)
{
    /// <summary>Alerts cannot be mailed while the mail is stuck, so after this long the monitor is told.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(1);

    public static Pulse Of(Installation bank)
    {
        try
        {
            return bank.Store.Read(db =>
            {
                bool overdue = DueFiring.Read(db)?.IsOverdue(bank.UtcNow) == true;
                MailPause? pause = Outbox.Waiting(db) > 0 ? MailPause.Current(bank, db) : null;
                bool stuck = pause?.Since + LongestPause < bank.UtcNow;
                return new Pulse(overdue || stuck ? "unhealthy" : "ok", "ok", overdue ? "overdue" : "ok", stuck ? "stuck" : pause is null ? "ok" : "paused");
            });
        }
        catch (Exception error)
        {
            bank.Logs.CreateLogger<Pulse>().LogError("The health check could not read the database: {Problem}", error.Message);
            return new Pulse("unhealthy", "unavailable", "unknown", "unknown");
        }
    }

    public bool IsHealthy() => Status == "ok";
}
