using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Mail;

/// <summary>
/// The messages whose refusal may be their own fault or a block on the sender. One is at fault when it is refused, other
/// mail then goes, and it is refused again. The list is stored, because a pause or a restart may come in between.
/// </summary>
internal static class Suspects
{
    /// <summary>What the keys of alerts about suspects start with.</summary>
    public const string Alert = "mail-refused:";

    private const string Key = "mail-suspects";

    /// <summary>Notes an unclear refusal. True when it proves the message to be at fault.</summary>
    public static bool Refused(FoodBankDb db, long id)
    {
        Dictionary<long, bool> otherMailWent = Load(db);
        bool atFault = otherMailWent.Remove(id, out bool went) && went;
        if (!atFault)
        {
            otherMailWent[id] = false;
        }

        Save(db, otherMailWent);
        return atFault;
    }

    /// <summary>The server took a message, so each suspect is tried again at once.</summary>
    public static void OtherMailWent(Installation bank, FoodBankDb db)
    {
        List<long> ids = [.. Load(db).Keys];
        if (ids.Count > 0)
        {
            List<OutboxMessage> waiting = Waiting(db, ids);
            waiting.ForEach(message => message.DueAt = bank.UtcNow);
            Save(db, waiting.ToDictionary(message => message.Id, _ => true));
        }
    }

    /// <summary>The queue has paused, so mail that went before it proves nothing about a refusal after it.</summary>
    public static void ForgetEvidence(FoodBankDb db) => Save(db, Load(db).ToDictionary(suspect => suspect.Key, _ => false));

    public static List<OutboxMessage> Waiting(FoodBankDb db, List<long> ids) =>
        [.. db.Set<OutboxMessage>().Where(message => ids.Contains(message.Id) && message.State == MailState.Pending)];

    private static Dictionary<long, bool> Load(FoodBankDb db) =>
        JsonSerializer.Deserialize<Dictionary<long, bool>>(db.Recall(Key) ?? "{}") ?? [];

    private static void Save(FoodBankDb db, Dictionary<long, bool> otherMailWent)
    {
        db.Remember(Key, otherMailWent.Count > 0 ? JsonSerializer.Serialize(otherMailWent) : null);
        db.SaveChanges();
    }
}
