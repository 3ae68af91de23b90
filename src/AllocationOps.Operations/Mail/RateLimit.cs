using System.Text.Json;
using AllocationOps.Data;
using AllocationOps.Data.Records;

namespace AllocationOps.Operations.Mail;

/// <summary>Keeps the attempts of all senders within Mail:PerMinute. A repeat counts like any other attempt.</summary>
internal static class RateLimit
{
    /// <summary>A row holds only its last attempt, so its earlier ones of the same minute are kept under this key.</summary>
    private const string EarlierAttemptsKey = "mail-earlier-attempts";

    private static readonly TimeSpan Minute = TimeSpan.FromMinutes(1);

    /// <summary>How many more may go within the minute that ends now, and when the oldest of that minute leaves it.</summary>
    public static (int Room, TimeSpan Wait) Room(Installation bank, FoodBankDb db)
    {
        int rate = bank.Settings.Mail.Rate;
        if (rate == 0)
        {
            return (int.MaxValue, TimeSpan.Zero);
        }

        (DateTime from, DateTime to) = Window(bank);
        IQueryable<DateTime> lastAttempts = db.Set<OutboxMessage>()
            .Where(message => message.TriedAt > from && message.TriedAt < to)
            .Select(message => message.TriedAt!.Value);
        List<DateTime> recent = [.. lastAttempts, .. EarlierAttempts(bank, db)];
        int room = Math.Max(0, rate - recent.Count);
        return (room, room > 0 ? TimeSpan.Zero : recent.Min() - from);
    }

    /// <summary>Notes that an attempt at this message begins now.</summary>
    public static void Count(Installation bank, FoodBankDb db, OutboxMessage message)
    {
        if (bank.Settings.Mail.Rate > 0 && message.TriedAt is DateTime earlier && earlier > Window(bank).From)
        {
            db.Remember(EarlierAttemptsKey, JsonSerializer.Serialize(EarlierAttempts(bank, db).Append(earlier)));
        }

        message.TriedAt = bank.UtcNow;
    }

    /// <summary>The upper end keeps a clock that was put back from stopping the mail.</summary>
    private static (DateTime From, DateTime To) Window(Installation bank) => (bank.UtcNow - Minute, bank.UtcNow + Minute);

    private static IEnumerable<DateTime> EarlierAttempts(Installation bank, FoodBankDb db)
    {
        (DateTime from, DateTime to) = Window(bank);
        DateTime[] stored = JsonSerializer.Deserialize<DateTime[]>(db.Recall(EarlierAttemptsKey) ?? "[]") ?? [];
        return stored.Where(time => time > from && time < to);
    }
}
