using AllocationOps.Data;
using AllocationOps.Data.Configuration;
using AllocationOps.Data.Records;
using AllocationOps.Model.Text;
using AllocationOps.Operations.Agencies;

namespace AllocationOps.Operations.Mail;

/// <summary>Messages to send now; or none, and how long until the rate limit allows more; or neither, when nothing is due.</summary>
internal sealed record Batch(IReadOnlyList<OutboxMessage> Messages, TimeSpan? Wait = null);

/// <summary>Hands due messages to senders. Writers take turns, so no two senders get the same row or overrun the rate limit.</summary>
internal static class OutboxClaims
{
    private const int MostAtOnce = 250;

    /// <summary>After this long, a recall's notice that keeps failing takes its turn, so that it cannot stop all other mail for good.</summary>
    private static readonly TimeSpan UrgentRetries = TimeSpan.FromDays(1);

    /// <summary>A look without writing, cheap enough to take every second or two.</summary>
    public static bool AnyWork(Installation bank, FoodBankDb db) =>
        db.Set<OutboxMessage>().Any(message => message.State == MailState.Failed && !message.Reported)
        || Sending(db).Any(message => Claimant.HasGone(bank, message))
        || (Due(bank, db).Any() && !MailPause.Holds(bank, db));

    /// <summary>Frees the rows of dead senders, and those of this one that it did not try.</summary>
    public static void Recover(Installation bank, FoodBankDb db, Claimant me)
    {
        foreach (IGrouping<string?, OutboxMessage> held in Sending(db).GroupBy(message => message.ClaimedBy)
            .Where(held => held.Key == me.Name || Claimant.HasGone(bank, held.First())))
        {
            foreach (OutboxMessage message in held)
            {
                (message.State, message.ClaimedBy) = (MailState.Pending, null);
                if (held.Key != me.Name)
                {
                    OutboxResults.Abandoned(bank, message);
                }
            }
        }

        db.SaveChanges();
    }

    public static Batch Take(Installation bank, FoodBankDb db, Claimant me, bool many)
    {
        // An agency's next message waits for the one on its way, so that the newer never arrives first.
        List<string> busy = [.. db.Set<OutboxMessage>().Where(message => message.State == MailState.Sending && message.AgencyId != null)
            .Select(message => message.AgencyId!)];
        IQueryable<OutboxMessage> due = Due(bank, db).Where(message => message.AgencyId == null || !busy.Contains(message.AgencyId));
        (int room, TimeSpan wait) = RateLimit.Room(bank, db);
        while (!MailPause.Holds(bank, db)
            && RecallsFirst(bank, due).OrderBy(message => message.DueAt).ThenBy(message => message.Id)
                .Take(Math.Clamp(room, 1, many ? MostAtOnce : 1)).ToList() is [_, ..] next)
        {
            if (room == 0)
            {
                return new Batch([], wait);
            }

            Readdress(bank, db, next);
            DropStale(db, next);
            next.RemoveAll(message => message.State != MailState.Pending);
            foreach (OutboxMessage message in next)
            {
                (message.State, message.ClaimedBy) = (MailState.Sending, me.Name);
                RateLimit.Count(bank, db, message);
                message.Redirected = bank.Settings.Mail.RedirectTo.Length > 0;
            }

            if (next.Count > 0)
            {
                return new Batch(next);
            }

            db.SaveChanges();
            db.ChangeTracker.Clear();
        }

        return new Batch([]);
    }

    private static List<OutboxMessage> Sending(FoodBankDb db) => [.. db.Set<OutboxMessage>().Where(message => message.State == MailState.Sending)];

    private static IQueryable<OutboxMessage> Due(Installation bank, FoodBankDb db)
    {
        DateTime now = bank.UtcNow;
        return db.Set<OutboxMessage>().Where(message => message.State == MailState.Pending && message.DueAt <= now);
    }

    private static IQueryable<OutboxMessage> RecallsFirst(Installation bank, IQueryable<OutboxMessage> due)
    {
        DateTime since = bank.UtcNow - UrgentRetries;
        IQueryable<OutboxMessage> urgent = due
            .Where(message => message.RecallId != null && (message.DueAt == OutboxMessage.AtOnce || message.QueuedAt > since));
        return urgent.Any() ? urgent : due;
    }

    /// <summary>Mail goes to the addresses on file now, which may have been corrected while it waited.</summary>
    private static void Readdress(Installation bank, FoodBankDb db, List<OutboxMessage> messages)
    {
        List<string> ids = [.. messages.Select(message => message.AgencyId).OfType<string>()];
        var merges = new Merges(db);
        Dictionary<string, string> ofActive = merges.AddressesOf(db, ids);
        Dictionary<string, string> ofAll = messages.Exists(message => message.RecallId is not null) ? merges.AddressesOf(db, ids, inactiveToo: true) : [];
        foreach (OutboxMessage message in messages)
        {
            Dictionary<string, string> onFile = message.RecallId is null ? ofActive : ofAll;
            if ((message.AgencyId is null ? bank.Settings.Mail.Staff : onFile.GetValueOrDefault(message.AgencyId)) is not string current)
            {
                message.Drop($"The agency was made inactive.");
            }
            else if (Addresses.Bare(current).Except(Lists.Split(message.Except), StringComparer.OrdinalIgnoreCase).ToList() is [_, ..] addresses)
            {
                message.Recipients = Lists.Join(addresses);
            }
            else if (current.Length > 0 && message.Except.Length == 0)
            {
                message.State = MailState.Failed;
                message.Problem = $"The address on file is not one that mail can go to.";
            }
            else if (current.Length == 0 && message.RecallId is not null)
            {
                message.State = MailState.Failed;
                message.Problem = $"Its address was removed.";
            }
            else
            {
                message.Drop($"Its address was removed.");
            }
        }
    }

    /// <summary>Catches the mail that was on its way, and so was not dropped, when its run was replaced.</summary>
    private static void DropStale(FoodBankDb db, List<OutboxMessage> messages)
    {
        foreach (IGrouping<long?, OutboxMessage> ofRun in messages.Where(message => message.RunId is not null).GroupBy(message => message.RunId))
        {
            var run = db.Runs.Where(run => run.Id == ofRun.Key)
                .Select(run => new { run.Status, Overtaken = db.Runs.Any(later => later.Period == run.Period && later.Revision > run.Revision && later.ReleasedAt != null) })
                .Single();
            foreach (OutboxMessage message in ofRun)
            {
                RunStatus announced = message.Kind switch
                {
                    MailKind.Draft => RunStatus.Draft,
                    MailKind.Cancelled => RunStatus.Cancelled,
                    _ => RunStatus.Released,
                };
                if (run.Overtaken || run.Status != announced)
                {
                    message.Drop($"Its run changed before it was sent.");
                }
            }
        }
    }
}
