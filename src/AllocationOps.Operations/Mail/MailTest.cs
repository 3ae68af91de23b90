using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Mail;

/// <summary>A test message that a member of staff sends, which is audited and counts as a step of the set-up.</summary>
internal static class MailTest
{
    private const string Key = "mail-tested";

    public static bool WasSent(FoodBankDb db) => db.Recall(Key) is not null;

    /// <summary>Returns where it went.</summary>
    public static async Task<string> SendAsync(Installation bank, string to, string actor, CancellationToken cancellation)
    {
        string sentTo = await Postman.SendTestAsync(bank, to, cancellation);
        string what = bank.Settings.Mail.Transport == MailTransport.Smtp
            ? $"Sent a test message to {sentTo}."
            : $"Saved a test message for {sentTo} in the outbox folder.";
        bank.Store.Write(db =>
        {
            db.Remember(Key, bank.Today.ToString("O"));
            AuditLog.Record(bank, db, actor, what);
        });
        return sentTo;
    }
}
