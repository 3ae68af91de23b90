using AllocationOps.Data;
using AllocationOps.Data.Records;
using AllocationOps.Model.Errors;
using AllocationOps.Model.Remedies;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Voices;
using Microsoft.EntityFrameworkCore;
using Microsoft.Extensions.Logging;

namespace AllocationOps.Operations.Alerting;

internal static class Alerts
{
    /// <summary>Stores the alert and queues it for the staff. False when its key has been raised before.</summary>
    public static bool Raise(Installation bank, FoodBankDb db, string key, string subject, Message text)
    {
        bool isNew = Record(bank, db, key, subject, text);
        if (isNew && bank.Settings.Mail.ReachesStaff)
        {
            db.Add(new OutboxMessage { Kind = MailKind.Alert, AlertKey = key, Recipients = bank.Settings.Mail.Staff, QueuedAt = bank.UtcNow });
            db.SaveChanges();
        }

        return isNew;
    }

    /// <summary>Stores the alert without mailing it. False when its key has been raised before.</summary>
    public static bool Record(Installation bank, FoodBankDb db, string key, string subject, Message text)
    {
        if (db.Set<Alert>().Any(alert => alert.Key == key))
        {
            return false;
        }

        db.Add(new Alert { Key = key, Subject = subject, Text = text, RaisedAt = bank.UtcNow });
        db.SaveChanges();
        string said = FrontEnds.CommandLine(bank.Format).Say(text);
        bank.Logs.CreateLogger(typeof(Alerts)).LogWarning("Alert {Key}: {Subject}. {Text}", key, subject, said);
        return true;
    }

    /// <summary>Closes the open alerts whose key starts so, because their cause has passed.</summary>
    public static void Resolve(Installation bank, FoodBankDb db, string keyStart) =>
        db.Set<Alert>().Where(alert => alert.ClosedAt == null && alert.Key.StartsWith(keyStart))
            .ExecuteUpdate(set => set.SetProperty(alert => alert.ClosedAt, bank.UtcNow));

    /// <summary>Newest first.</summary>
    public static IReadOnlyList<Alert> Open(FoodBankDb db) =>
        [.. db.Set<Alert>().Where(alert => alert.ClosedAt == null).OrderByDescending(alert => alert.Id)];

    /// <summary>Closes one alert, or with no id all of them. Returns how many were open.</summary>
    public static int Dismiss(Installation bank, long? id, string actor) => bank.Store.Write(db =>
    {
        List<Alert> chosen = [.. db.Set<Alert>().Where(alert => id == null ? alert.ClosedAt == null : alert.Id == id)];
        if (id is not null && chosen.Count == 0)
        {
            throw new InputException($"There is no alert {id}. {new UpkeepRemedy.FindAlert()}");
        }

        chosen.RemoveAll(alert => alert.ClosedAt is not null);
        foreach (Alert alert in chosen)
        {
            alert.ClosedAt = bank.UtcNow;
            AuditLog.Record(bank, db, actor, $"Dismissed the alert \"{alert.Subject}\".");
        }

        return chosen.Count;
    });
}
