using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Operations.Alerting;
using AllocationOps.Operations.Mail;
using AllocationOps.Operations.Scheduling;
using Microsoft.Extensions.Logging;

namespace AllocationOps.Operations.Health;

/// <summary>What anyone may know of the worker's health: fixed words only, with no name, figure or error text.</summary>
internal sealed record Pulse(string Status, string Database, string Run, string Mail)
{
    /// <summary>A pause, or an alert that is put off, may pass by itself. After this long the monitor is told.</summary>
    private static readonly TimeSpan LongestPause = TimeSpan.FromHours(1);

    public static Pulse Of(Installation bank)
    {
        try
        {
            return bank.Store.Read(db =>
            {
                bool overdue = DueFiring.Read(db)?.IsOverdue(bank.UtcNow) == true;
                string mail = MailHealth(bank, db);
                bool healthy = !overdue && mail is "ok" or "paused";
                return new Pulse(healthy ? "ok" : "unhealthy", "ok", overdue ? "overdue" : "ok", mail);
            });
        }
        catch (Exception error)
        {
            bank.Logs.CreateLogger<Pulse>().LogError("The health check could not read the database: {Problem}", error.ForLog(bank));
            return new Pulse("unhealthy", "unavailable", "unknown", "unknown");
        }
    }

    public bool IsHealthy() => Status == "ok";

    private static string MailHealth(Installation bank, FoodBankDb db)
    {
        MailPause? pause = Outbox.Waiting(db) > 0 ? MailPause.Current(bank, db) : null;
        return pause?.Since + LongestPause < bank.UtcNow ? "stuck"
            : AnyAlertUndelivered(bank, db, paused: pause is not null) ? "alert-undelivered"
            : pause is null ? "ok" : "paused";
    }

    /// <summary>Whether an open alert has reached none of the staff, and is not about to.</summary>
    private static bool AnyAlertUndelivered(Installation bank, FoodBankDb db, bool paused)
    {
        DateTime longAgo = bank.UtcNow - LongestPause;
        IQueryable<OutboxMessage> outbox = db.Set<OutboxMessage>();
        List<string?> troubled =
        [
            .. from message in outbox
               where message.State == MailState.Failed || message.State == MailState.Pending
               join alert in db.Set<Alert>() on message.AlertKey equals alert.Key
               where alert.ClosedAt == null
               where message.State == MailState.Failed
                   || (message.Attempts > 0 && message.QueuedAt < longAgo)
                   || (paused && alert.Key.StartsWith(MailPause.Key))
               select message.AlertKey,
        ];
        return troubled.Exists(key => !outbox.Any(copy => copy.AlertKey == key && copy.State == MailState.Sent));
    }
}
