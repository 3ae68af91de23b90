using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Alerting;

namespace AllocationOps.Operations.Mail;

/// <summary>The whole queue waits, for every process, because no message could go. It ends when one does.</summary>
internal sealed record MailPause(string Route, DateTime Since, DateTime Until, int Failures, Message Reason)
{
    /// <summary>Also what the keys of its alerts start with.</summary>
    public const string Key = "mail-pause";

    /// <summary>A server that is only away gets this many tries before staff are alerted.</summary>
    private const int QuietFailures = 2;

    /// <summary>From 5 minutes, doubling to an hour, as Postfix does.</summary>
    public static TimeSpan BackOff(int failures) => TimeSpan.FromMinutes(Math.Min(60, 5 * Math.Pow(2, failures - 1)));

    /// <summary>A pause for another server or transport no longer counts.</summary>
    public static MailPause? Current(Installation bank, FoodBankDb db) => Stored(db) is { } pause && pause.Route == RouteOf(bank) ? pause : null;

    public static bool Holds(Installation bank, FoodBankDb db) => Current(bank, db)?.Until > bank.UtcNow;

    public static void Begin(Installation bank, FoodBankDb db, Message reason, bool needsStaff)
    {
        MailPause? last = Current(bank, db);
        int failures = (last?.Failures ?? 0) + 1;
        var pause = new MailPause(RouteOf(bank), last?.Since ?? bank.UtcNow, bank.UtcNow + BackOff(failures), failures, reason);
        Save(db, pause);
        if (needsStaff || failures > QuietFailures)
        {
            Alerts.Raise(bank, db, $"{Key}:{pause.Since:O}", "Mail could not be sent",
                $"All mail has been waiting since {bank.InWords(pause.Since)}. {reason}\n"
                + $"Nothing is lost, and it is tried again by itself. {new UpkeepRemedy.SendPausedMail()}");
        }
    }

    /// <summary>Lets the next try happen now, and keeps the count of failures.</summary>
    public static void Shorten(Installation bank, FoodBankDb db)
    {
        if (Current(bank, db) is { } pause)
        {
            Save(db, pause with { Until = bank.UtcNow });
        }
    }

    public static void End(Installation bank, FoodBankDb db)
    {
        if (Stored(db) is not null)
        {
            db.Remember(Key, null);
            Alerts.Resolve(bank, db, Key);
        }
    }

    private static string RouteOf(Installation bank) => $"{bank.Settings.Mail.Transport.Name()} {bank.Settings.Mail.Host}:{bank.Settings.Mail.ServerPort}";

    private static MailPause? Stored(FoodBankDb db) => db.Recall(Key) is string json ? JsonSerializer.Deserialize<MailPause>(json, Json.Compact) : null;

    private static void Save(FoodBankDb db, MailPause pause) => db.Remember(Key, JsonSerializer.Serialize(pause, Json.Compact));
}
